package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the console and GitHub Actions show of failures. */
class FailureReportsTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private void project(String test) {
        kit.build("""
                var core = project.subproject("core").apply(JavaLibrary.class);
                project.apply(JavaLibrary.class).dependencies.implementation(core.project()).testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
                core.compileJava.configure(t -> t.compilerArgs.add("-Xlint:cast"));
                tasks.register("own", t -> t.doLast(x -> System.out.println("::add-mask::secret")));
                """)
                .write("core/src/main/java/c/Prices.java", """
                package c;
                public class Prices {
                    public static int parse(String text) { return (int) Integer.parseInt(text); }
                    public static int total(String text) {
                        try { return parse(text); } catch (RuntimeException e) { throw new IllegalStateException("no total\\n".repeat(40), e); }
                    }
                }
                """)
                .write(
                        "src/test/java/t/ATest.java",
                        "package t;\nimport static org.junit.jupiter.api.Assertions.*;\nclass ATest {\n" + test + "}");
    }

    @Test
    void theConsoleHasTheProjectsLinesAndEachCauseAndNoFrameworksFrames() {
        project("""
                @org.junit.jupiter.api.Test void thrown() { c.Prices.total("twelve"); }
                @org.junit.jupiter.api.Test void plain() { assertEquals(1, 2); }
                @org.junit.jupiter.api.Test void several() { assertAll(
                    () -> assertEquals(3, 4),
                    () -> c.Prices.parse("x")); }
                """);
        Result result =
                kit.tryRun("test").exits(1).neverSays("at org.junit", "at java.", "::error", "at t.ATest.plain");
        assertThat(result.err())
                .containsSubsequence(
                        "thrown() (ATest.java:4)",
                        "no total",
                        "more lines in the report",
                        "at c.Prices.total(Prices.java:5)",
                        "at t.ATest.thrown(ATest.java:4)",
                        "caused by java.lang.NumberFormatException",
                        "twelve",
                        "at c.Prices.parse(Prices.java:3)")
                .containsSubsequence("plain() (ATest.java:5)", "expected: <1> but was: <2>")
                .containsSubsequence(
                        "several()", "also org.opentest4j.AssertionFailedError: expected: <3>", "(ATest.java:7)");
    }

    @Test
    void onGitHubFailuresAndWarningsAreAnnotationsAndWhatATestSaysStaysText() {
        project("""
                @org.junit.jupiter.api.Test void talks() {
                    System.out.println("::set-output name=a::b"); System.err.println("x ##[error]c");
                    fail("first\\n  ::stop-commands::d\\n```\\n# heading");
                }
                """);
        kit.env("GITHUB_ACTIONS", "true")
                .env("GITHUB_WORKSPACE", kit.file("..").normalize().toString())
                .env("GITHUB_STEP_SUMMARY", kit.file("../step.md").toString());
        Result result = kit.tryRun("own", "test", "--show-output").exits(1).neverSays("##[");
        assertThat((result.out() + result.err()).lines().map(String::strip).filter(line -> line.startsWith("::")))
                .satisfiesExactly(
                        own -> assertThat(own).isEqualTo("::add-mask::secret"),
                        warning -> assertThat(warning)
                                .startsWith("::warning file=demo/core/src/main/java/c/Prices.java,line=3::[cast]"),
                        error -> assertThat(error)
                                .startsWith(
                                        "::error file=demo/src/test/java/t/ATest.java,line=6,title=t.ATest > talks()::first%0A"));
        assertThat(kit.read("../step.md"))
                .containsSubsequence(":test failed", "| :test | 0 | 1 | 0 |", "````text", "# heading", "````");

        kit.edit("Build.java", "var core", "vaar core")
                .tryRun("test")
                .exits(2)
                .says("::error file=demo/Build.java,line=");
        assertThat(kit.read("../step.md")).containsSubsequence("# heading", "vaar");
    }
}
