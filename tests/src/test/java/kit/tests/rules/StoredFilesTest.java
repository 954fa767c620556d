package kit.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import kit.maven.files.GoalResult;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What a release stored must open in every later one. A release's {@code stored.zip} holds a project and its cache as it
 * left them after {@code kit run :jar ship stamp --write-lock}. From 0.2.0 on, {@code kit ide} and {@code kit run :more:test}
 * came first, and the zip leaves out the programs that kit keeps in {@code .kit}.
 */
class StoredFilesTest {
    /** In the zip it names the jars of the release, below a directory kit-stored. */
    private static final String IDE_CLASSPATH = ".kit/ide/demo (Build)/.classpath";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private void unpack(String release) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(Releases.file(release, "stored.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    kit.write("../" + entry.getName(), zip.readAllBytes());
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kit.tests.rules.Releases#versions")
    void recordsLockFileCacheAndConventionJarOpenWhole(String release) throws IOException {
        unpack(release);
        String lock = kit.read("kit.lock");
        kit.kit("why", ":jar").says("executed");
        kit.kit("cache").exits(0).says(kit.list("../home/cache/v1").size() + " entries");

        Result result =
                kit.delete("notes/b.txt").write("shipped/mine.txt", "mine").run(":jar", "ship", "stamp");
        result.neverSays("warning").executed(":stamp", ":compileJava");
        assertThat(result.reasons(":stamp")).contains("kit or the Java version changed");
        assertThat(kit.list("shipped"))
                .as("the record says which files are the task's")
                .containsExactly("a.txt", "mine.txt");
        assertThat(kit.read("build/stamp/file")).isEqualTo("stored");
        assertThat(kit.read("kit.lock")).isEqualTo(lock);
        assertThat(kit.file(".kit").toFile().list()).noneMatch(name -> name.endsWith(".old"));
    }

    @ParameterizedTest
    @MethodSource("kit.tests.rules.Releases#versions")
    void theLocksSumsStillGuardItsLibraries(String release) throws IOException {
        unpack(release);
        kit.write("kit.lock", kit.read("kit.lock").replaceFirst("(fx:lib:1.0) \\w{64}", "$1 " + "0".repeat(64)));
        kit.tryRun(":jar").exits(1).says("fx:lib:1.0", "kit.lock");
    }

    static List<String> sinceTheSecondRelease() {
        return Releases.versions().stream().skip(1).toList();
    }

    @ParameterizedTest
    @MethodSource("sinceTheSecondRelease")
    void testHistoryGoalResultsAndIdeStateOpenWhole(String release) throws IOException {
        unpack(release);
        String lock = kit.read("kit.lock");
        assertThat(kit.read(IDE_CLASSPATH)).contains("kit-stored");
        assertThat(GoalResult.in(kit.file("more/build/maven/goals/extra")).changes())
                .anyMatch(change -> change.kind() == GoalResult.Kind.SOURCES
                        && change.fields().get(0).endsWith("extra"));

        Result result = kit.tryRun(":more:test", "--show-output").exits(1).neverSays("warning");
        assertThat(result.out().lines().toList())
                .as("the history says that MTest failed, so it runs first")
                .startsWith("ran M")
                .contains("ran A", "ran Z");
        Sandbox.await(
                "the IDE's files are written again, since the state says that another kit wrote them",
                () -> kit.read(IDE_CLASSPATH).contains("kit-api.jar")
                        && !kit.read(IDE_CLASSPATH).contains("kit-stored"));
        assertThat(kit.read("kit.lock")).isEqualTo(lock);
    }
}
