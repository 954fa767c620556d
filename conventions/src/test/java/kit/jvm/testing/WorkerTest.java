package kit.jvm.testing;

import static kit.jvm.testing.Samples.ALL;
import static kit.jvm.testing.Samples.outcomes;
import static kit.jvm.testing.Samples.patterns;
import static kit.jvm.testing.Samples.verdict;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WorkerTest {
    private static final String SOURCE = """
            import org.junit.jupiter.api.*;
            class Odd {
                static class NoMessage extends RuntimeException { public String getMessage() { throw new IllegalStateException(); } }
                static class Silent extends RuntimeException {
                    public String toString() { return null; }
                    public void printStackTrace(java.io.PrintWriter out) { throw new StackOverflowError(); }
                }
                @Test void noMessage() { throw new NoMessage(); }
                @Test void asCause() { throw new AssertionError("outer", new NoMessage()); }
                @Test void silent() { throw new Silent(); }
            }
            class Outer {
                @Test void own() {}
                @Nested class Inner { @Test void inner() {} }
                static class Sample { @Test void fails() { throw new AssertionError(); } }
            }
            class Shaky {
                static int a, b, c;
                @Test void steady() { if (++a > 1) throw new AssertionError("a test that passed ran again"); }
                @Test void third() { if (++b < 3) throw new IllegalStateException(); }
                @Test void never() { throw new AssertionError("attempt " + ++c); }
            }
            class ShakySetUp { static int n; @BeforeAll static void up() { if (n++ == 0) throw new AssertionError(); } @Test void inside() {} }
            class AbsentType {}
            abstract class AbsentBase { @Test void inherited() {} }
            @Test @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface Check {}
            class LoadFine { @Test void fine() {} }
            class LoadSpec { @Check void checks() {} AbsentType type() { return null; } }
            class LoadHeir extends AbsentBase {}
            class LoadHelper extends AbsentType {}
            class Ignored { @Test void runs() {} @Test private void hidden() {} class Forgotten { @Test void never() {} } }
            class SetUpFails { @BeforeAll static void no() { throw new AssertionError(); } @Test void never() {} }
            @Disabled class SetUpOff { @Test void a() {} @RepeatedTest(2) void b() {} }
            @TestMethodOrder(MethodOrderer.MethodName.class)
            class Greedy { @Test void a() {} @Test void b() { throw new OutOfMemoryError("heap"); } @Test void c() {} }
            @TestMethodOrder(MethodOrderer.MethodName.class)
            class Printing {
                @Test void a() { System.out.print("\\u044f".repeat(20_001)); System.out.close(); }
                @Test void b() { System.out.print("<&\\u001b"); System.err.print('e'); }
            }
            class Session implements org.junit.platform.launcher.LauncherSessionListener {
                public static class Listener extends Session {}
                public void launcherSessionOpened(org.junit.platform.launcher.LauncherSession s) { System.out.print("up "); }
                public void launcherSessionClosed(org.junit.platform.launcher.LauncherSession s) { System.out.print("down"); }
            }
            """;

    private Samples samples;

    @BeforeAll
    void compile(@TempDir Path dir) throws IOException {
        samples = new Samples(dir, SOURCE);
        Path services = Files.createDirectories(samples.classes().resolve("META-INF/services"));
        Files.writeString(services.resolve("org.junit.platform.launcher.LauncherSessionListener"), "Session$Listener");
    }

    @Test
    void aTestFailsHoweverItsExceptionBehaves() throws IOException {
        TestResults results = samples.run("Odd", ALL);
        assertThat(outcomes(results))
                .containsExactlyInAnyOrder(
                        "Odd > noMessage() BROKEN", "Odd > asCause() FAILED", "Odd > silent() BROKEN");
        assertThat(verdict(results))
                .contains("noMessage() (Samples.java:8)", "Odd$NoMessage (its message cannot be read)");
    }

    @Test
    void aClassPatternCoversNestedClassesButNotStaticOnes() throws IOException {
        assertThat(outcomes(samples.run("Outer", patterns(List.of("*ter"), List.of()))))
                .containsExactly("Outer > own() PASSED", "Outer$Inner > inner() PASSED");
        assertThat(outcomes(samples.run("Outer", patterns(List.of(), List.of("Outer$*")))))
                .containsExactly("Outer > own() PASSED");
        assertThat(outcomes(samples.run("Outer", patterns(List.of(), List.of("Outer")))))
                .containsExactly("Outer$Sample > fails() FAILED");
    }

    @Test
    void anUnloadableTestClassFailsAndAnUnloadableHelperWarns() throws IOException {
        TestResults results = samples.run("Load", ALL);
        assertThat(outcomes(results))
                .containsExactly(
                        "LoadFine > fine() PASSED",
                        "LoadHeir > (loading the class) BROKEN",
                        "LoadSpec > (loading the class) BROKEN");
        assertThat(results.warnings()).singleElement().asString().startsWith("LoadHelper cannot be loaded");
    }

    @Test
    void aMethodPatternStillMeetsAnUnloadableClass() throws IOException {
        assertThat(outcomes(samples.run("Load", patterns(List.of("LoadSpec.checks", "*.fine"), List.of()))))
                .containsExactly("LoadFine > fine() PASSED", "LoadSpec > (loading the class) BROKEN");
    }

    @Test
    void whatJUnitIgnoresIsReported() throws IOException {
        TestResults results = samples.run("Ignored", ALL);
        assertThat(outcomes(results))
                .containsExactly("Ignored > runs() PASSED", "Ignored$Forgotten > (the whole class) SKIPPED");
        assertThat(String.join("\n", results.warnings()))
                .contains("hidden()", "must not be private", "Ignored$Forgotten is skipped");
    }

    @Test
    void theTestsOfAFailedOrDisabledClassAreSkipped() throws IOException {
        assertThat(outcomes(samples.run("SetUp", ALL)))
                .containsExactlyInAnyOrder(
                        "SetUpFails > (outside its tests) FAILED",
                        "SetUpFails > never() SKIPPED",
                        "SetUpOff > a() SKIPPED",
                        "SetUpOff > b() SKIPPED");
    }

    @Test
    void runningOutOfMemoryNamesTheTest() throws IOException {
        TestResults results = samples.run("Greedy", ALL);
        assertThat(outcomes(results))
                .containsExactly("Greedy > a() PASSED", "Greedy > b() BROKEN", "Greedy > c() SKIPPED");
        assertThat(verdict(results)).contains("ran out of memory", "1 test was not run, in Greedy");
    }

    @Test
    void allOutputReachesTheReportsAndThereIsOneSession(@TempDir Path dir) throws Exception {
        TestResults results = samples.run("Printing", ALL);
        XmlReport.write(results, dir);
        HtmlReport.write(results, "title", dir.resolve("index.html"));
        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(dir.resolve("TEST-Printing.xml").toFile());
        assertThat(xml.getElementsByTagName("system-out").item(0).getTextContent())
                .isEqualTo("\u044f".repeat(20_001) + "<&\ufffd");
        assertThat(xml.getElementsByTagName("system-err").item(0).getTextContent())
                .isEqualTo("e");
        assertThat(dir.resolve("other-output.txt")).hasContent("up down");
    }

    @Test
    void aTestThatPassesOnARetryIsFlakyAndOneThatNeverDoesKeepsItsFirstFailure(@TempDir Path dir) throws Exception {
        TestResults results = samples.run("Shaky", ALL, 2);
        assertThat(outcomes(results))
                .containsExactlyInAnyOrder(
                        "Shaky > steady() PASSED",
                        "Shaky > third() PASSED",
                        "Shaky > never() FAILED",
                        "ShakySetUp > (outside its tests) FAILED",
                        "ShakySetUp > inside() PASSED");
        assertThat(results.totals()).isEqualTo("3 passed (1 flaky), 2 failed");
        XmlReport.write(results, dir);
        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(dir.resolve("TEST-Shaky.xml").toFile());
        assertThat(xml.getDocumentElement().getAttribute("flakes")).isEqualTo("1");
        assertThat(Stream.of("flakyError", "failure", "rerunFailure", "stackTrace")
                        .map(name -> xml.getElementsByTagName(name).getLength()))
                .containsExactly(2, 1, 2, 4);
        assertThat(verdict(results)).contains("attempt 1").doesNotContain("attempt 2");
    }
}
