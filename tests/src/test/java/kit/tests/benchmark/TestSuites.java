package kit.tests.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The benchmark's projects with tests, for kit and Mill. */
final class TestSuites {
    static final String ONE_CLASS = "src/main/java/p/A.java";
    static final String LEAF_CLASS = "src/main/java/org/apache/commons/text/similarity/HammingDistance.java";
    private static final String JUPITER = "org.junit.jupiter:junit-jupiter:5.14.5";

    /** Mill's own launcher is older than this JUnit. */
    private static final String MILLS_LAUNCHER = "\n      mvn\"org.junit.platform:junit-platform-launcher:1.14.5\",";

    private static final String TEXT = "org.apache.commons:commons-text:1.12.0:jar:";
    /** These reach for a network, need a script engine, or are JMH benchmarks. */
    private static final Pattern LEFT_OUT = Pattern.compile(
            "META-INF/.*|.*/jmh/.*|.*/(Dns|Url|Script|InetAddress|LocalHost)\\w*Test\\.java|.*WithInterpolator\\w*Test\\.java");

    private TestSuites() {}

    static void oneTest(Path dir) throws IOException {
        Shell.write(
                dir.resolve(ONE_CLASS),
                "package p; public class A { public static String text() { return \"start\"; } }");
        Shell.write(
                dir.resolve("src/test/java/p/ATest.java"),
                "package p; class ATest { @org.junit.jupiter.api.Test void starts() { "
                        + "org.junit.jupiter.api.Assertions.assertTrue(A.text().startsWith(\"start\")); } }");
        writeBuilds(dir, List.of(), List.of(JUPITER));
    }

    static void commonsText(Path dir, Tools tools) throws IOException {
        for (String set : List.of("main", "test")) {
            try (ZipFile jar = new ZipFile(tools.fetch(TEXT + (set.equals("main") ? "sources" : "test-sources"))
                    .toFile())) {
                for (ZipEntry entry : Collections.list(jar.entries())) {
                    String name = entry.getName();
                    if (!entry.isDirectory() && !LEFT_OUT.matcher(name).matches()) {
                        Path file =
                                dir.resolve("src/" + set + (name.endsWith(".java") ? "/java/" : "/resources/") + name);
                        Files.createDirectories(file.getParent());
                        byte[] bytes = jar.getInputStream(entry).readAllBytes();
                        // The library's sources are in ISO 8859-1, and both tools default to UTF-8.
                        Files.write(
                                file, name.endsWith(".java") ? new String(bytes, ISO_8859_1).getBytes(UTF_8) : bytes);
                    }
                }
            }
        }
        writeBuilds(
                dir,
                List.of("org.apache.commons:commons-lang3:3.14.0"),
                List.of(
                        JUPITER,
                        "org.assertj:assertj-core:3.27.7",
                        "commons-io:commons-io:2.16.1",
                        "org.mockito:mockito-inline:4.11.0",
                        "org.apache.commons:commons-rng-simple:1.5"));
    }

    /** Changes the text of an exception that no test compares. */
    static void editLeaf(Path dir) throws IOException {
        Projects.replace(
                dir.resolve(LEAF_CLASS),
                "must have the same length[0-9]*",
                "must have the same length" + System.nanoTime());
    }

    private static void writeBuilds(Path dir, List<String> main, List<String> test) throws IOException {
        BiFunction<List<String>, String, String> each =
                (libraries, form) -> libraries.stream().map(form::formatted).collect(Collectors.joining());
        Projects.kitBuild(
                dir,
                "project.apply(JavaLibrary.class).dependencies" + each.apply(main, ".implementation(\"%s\")")
                        + each.apply(test, ".testImplementation(\"%s\")") + ";",
                "");
        Shell.write(
                dir.resolve("build.mill"),
                Projects.MILL
                        + """
                object `package` extends MavenModule {
                  def mvnDeps = Seq(%s
                  )
                  object test extends MavenTests, TestModule.Junit5 {
                    def testSandboxWorkingDir = false
                    def mvnDeps = Seq(%s
                    )
                  }
                }
                """.formatted(
                                        each.apply(main, "\n      mvn\"%s\","),
                                        each.apply(test, "\n      mvn\"%s\",") + MILLS_LAUNCHER));
    }
}
