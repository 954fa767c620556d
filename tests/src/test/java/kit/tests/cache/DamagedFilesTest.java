package kit.tests.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damages the files that kit keeps for itself. The next build must make or fetch them again. */
class DamagedFilesTest {
    enum Damage {
        CUT_SHORT,
        EMPTIED,
        DELETED;

        void applyTo(Path file) {
            Io.run(() -> {
                if (this == DELETED || !Files.isRegularFile(file)) {
                    Files.deleteIfExists(file);
                } else if (file.toFile().setWritable(true)) {
                    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
                        open.setLength(this == EMPTIED ? 0 : open.length() / 2);
                    }
                }
            });
        }
    }

    @RegisterExtension
    final Sandbox kit = Sandbox.fresh();

    private int edits;

    /** A library with a dependency that only its POM names, in a repository of the test's own. */
    private void publishLibraries() {
        for (String name : List.of("top", "below")) {
            String needs = name.equals("top")
                    ? "<dependencies><dependency><groupId>fx</groupId><artifactId>below</artifactId><version>1</version></dependency></dependencies>"
                    : "";
            String at = "../repo/fx/" + name + "/1/" + name + "-1";
            kit.write(
                    at + ".pom",
                    "<project><modelVersion>4.0.0</modelVersion><groupId>fx</groupId><artifactId>" + name
                            + "</artifactId><version>1</version>" + needs + "</project>");
            Io.run(() -> {
                try (var jar = new ZipOutputStream(Files.newOutputStream(kit.file(at + ".jar")))) {
                    jar.putNextEntry(new ZipEntry(name + ".txt"));
                }
            });
        }
    }

    private void projectWithLibraries() {
        publishLibraries();
        kit.write(
                "../repo/fx/top/maven-metadata.xml",
                "<metadata><versioning><versions><version>1</version></versions></versioning></metadata>");
        kit.userProperties("systemProp.maven.repo.local=" + kit.file("../local"))
                .build("""
                project.repositories().maven("company", "../repo");
                var libraries = project.dependencyScope("libraries").add("fx:top:[1,2)");
                tasks.register("unpack", t -> t.inputs().files(libraries)).configure(t -> t.doLast(x -> {
                    for (Path jar : project.files(libraries).files()) try (var zip = new java.util.zip.ZipFile(jar.toFile())) { System.out.println(zip.entries().nextElement()); }
                }));
                """)
                .run("unpack");
    }

    @Test
    void aDamagedJarOrPomInTheLocalRepositoryIsFetchedAgainOrNamed() {
        projectWithLibraries();
        for (Damage damage : Damage.values()) {
            for (String name : List.of("top/1/top-1.jar", "top/1/top-1.pom", "below/1/below-1.jar")) {
                Path file = kit.file("../local/fx/" + name);
                damage.applyTo(file);
                if (name.endsWith(".pom")) {
                    kit.delete(".kit/resolutions");
                }
                kit.run("unpack").says("top.txt", "below.txt");
                assertThat(file).hasSameBinaryContentAs(kit.file("../repo/fx/" + name));
            }
        }
        String versions = kit.list("../local/fx/top").stream()
                .filter(name -> name.matches("maven-metadata-.*\\.xml"))
                .findFirst()
                .orElseThrow();
        Damage.CUT_SHORT.applyTo(kit.file("../local/fx/top/" + versions));
        kit.delete(".kit/resolutions").run("unpack").says("top.txt", versions + " was damaged");
        Damage.CUT_SHORT.applyTo(kit.file("../local/fx/below/1/below-1.jar"));
        assertThat(kit.tryRun("unpack", "--offline")
                        .says("below-1.jar is damaged")
                        .exitCode())
                .isNotZero();
    }

    /** It uses a convention jar, a library, test JVMs, a worker and Maven, and kit is unpacked for it alone. */
    private void projectWithEverything() {
        Io.run(() -> Files.delete(kit.home().resolve("versions")));
        kit.userProperties("")
                .write(
                        "src/test/java/ATest.java",
                        "class ATest { @org.junit.jupiter.api.Test void t() { assert A.N > 0; } }")
                .build("""
                var lib = project.apply(JavaLibrary.class);
                lib.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
                project.apply(kit.maven.MavenPlugins.class)
                        .goal("sources", kit.maven.Phase.PACKAGE, "org.apache.maven.plugins:maven-source-plugin:3.3.1", "jar-no-fork");
                System.out.println(org.apache.commons.cli.Option.class.getSimpleName());
                """)
                .edit("Build.java", "public class", "@Uses(\"commons-cli:commons-cli:1.9.0\") public class");
        buildAfterAnEdit().exits(0);
    }

    private Result buildAfterAnEdit() {
        return kit.write("src/main/java/A.java", "class A { static int N = " + ++edits + "; }")
                .tryRun("build");
    }

    /** The files by kind, which is the path without its hashes and numbers. */
    private Map<String, List<Path>> kinds() {
        Map<String, List<Path>> kinds = new TreeMap<>();
        for (Path dir : List.of(kit.file(".kit"), kit.home())) {
            try (Stream<Path> files = Io.get(() -> Files.walk(dir))) {
                files.filter(file -> Files.isRegularFile(file) && !file.endsWith("kit.properties"))
                        .forEach(file -> kinds.computeIfAbsent(kindOf(file), unused -> new ArrayList<>())
                                .add(file));
            }
        }
        return kinds;
    }

    private String kindOf(Path file) {
        return kit.dir()
                .getParent()
                .relativize(file)
                .toString()
                .replaceAll("\\b[0-9a-f]{2}\\b|[0-9a-f]{6,}|\\d{4,}", "*")
                .replaceFirst("(apache-maven[^/]*/[^/]+|templates)/.*", "$1/*")
                .replaceFirst("(versions/\\*/)(?!kit-).*\\.jar", "$1*.jar");
    }

    @Test
    void allFilesCutShortAtOnceAreMadeAgain() {
        projectWithEverything();
        kit.kit("stop").exits(0);
        kinds().values().forEach(files -> files.forEach(Damage.CUT_SHORT::applyTo));
        buildAfterAnEdit().exits(0).says("1 passed");
    }

    @ParameterizedTest
    @Soak
    @EnumSource
    void eachKindOfFileIsMadeAgain(Damage damage) {
        projectWithEverything();
        kit.kit("cache", "--prepare").exits(0);
        kit.kit("stop").exits(0);
        buildAfterAnEdit().exits(0);
        buildAfterAnEdit().exits(0);
        List<String> faults = new ArrayList<>();
        for (String kind : kinds().keySet()) {
            ProcessHandle resident = kit.resident(".").orElseThrow();
            kinds().getOrDefault(kind, List.of()).forEach(damage::applyTo);
            Result result = buildAfterAnEdit();
            System.out.println(damage + " " + kind + ": " + result.exitCode());
            if (result.exitCode() != 0 || !result.err().contains("1 passed")) {
                faults.add(kind + ":\n" + result.err());
                kit.kit("stop");
                buildAfterAnEdit().exits(0);
            }
            if (!kit.resident(".").equals(Optional.of(resident))) {
                Sandbox.await("the process before ends", () -> !Sandbox.isRunning(resident));
            }
        }
        assertThat(faults).isEmpty();
    }

    /** A limit on the size of files stands for a full disk: a write fails partway. */
    @Test
    void aWriteThatFailsNamesTheFileAndLeavesNothingWrong() {
        kit.write("in", "x".repeat(200_000)).build("""
                tasks.register("t", t -> {
                    t.outputs().dir("build/t").cacheable();
                    t.doLast(x -> Files.writeString(Path.of("build/t/big"), Files.readString(Path.of("in"))));
                });
                """);
        kit.launch(
                        ".",
                        "sh",
                        "-c",
                        "ulimit -f 100; exec \"$@\"",
                        "sh",
                        Sandbox.java(),
                        "-jar",
                        Sandbox.KIT_JAR.toString(),
                        "run",
                        "t",
                        "--no-daemon")
                .await()
                .exits(1)
                .says("build/t/big", "File too large");
        kit.run("t", "--no-daemon").executed(":t");
        assertThat(kit.read("build/t/big")).isEqualTo(kit.read("in"));
    }
}
