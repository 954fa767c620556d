package kit.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a release stored must open in every later one. Each zip in {@code stored/} holds a project and its cache as the
 * release of that name left them after {@code kit run jar ship stamp --write-lock}.
 */
class StoredFilesTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private void unpack(String release) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream("/stored/" + release + ".zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    kit.write("../" + entry.getName(), zip.readAllBytes());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = "0.1.0")
    void recordsLockFileCacheAndConventionJarOpenWhole(String release) throws IOException {
        unpack(release);
        String lock = kit.read("kit.lock");
        kit.kit("why", "jar").says("executed");
        kit.kit("cache").exits(0).says("2 entries");

        Result result =
                kit.delete("notes/b.txt").write("shipped/mine.txt", "mine").run("jar", "ship", "stamp");
        result.neverSays("warning").executed(":stamp", ":compileJava");
        assertThat(result.reasons(":stamp")).contains("kit or the Java version changed");
        assertThat(kit.list("shipped"))
                .as("the record says which files are the task's")
                .containsExactly("a.txt", "mine.txt");
        assertThat(kit.read("build/stamp/file")).isEqualTo("stored");
        assertThat(kit.read("kit.lock")).isEqualTo(lock);
        assertThat(kit.file(".kit").toFile().list()).noneMatch(name -> name.endsWith(".old"));
    }
}
