package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import kit.api.Outcome;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class TestTaskTest {
    private static final String JUPITER = "org.junit.jupiter:junit-jupiter:5.14.5";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private void build(String junit, String more) {
        kit.build(
                "var lib = project.apply(JavaLibrary.class);\nlib.dependencies.testImplementation(\"" + junit + "\");\n"
                        + "tasks.withType(Test.class).configureEach(t -> t.jvmArgs.add(\"-XX:TieredStopAtLevel=1\"));\n"
                        + more);
    }

    private void test(String name, String body) {
        source("test", name, body);
    }

    private void source(String set, String name, String body) {
        kit.write(
                "src/" + set + "/java/p/" + name + ".java",
                "package p; import org.junit.jupiter.api.*; import java.nio.file.*; import static org.junit.jupiter.api.Assertions.*;\nclass "
                        + name + " {\n" + body + "}");
    }

    private static List<Long> counts(Result result) {
        return Stream.of("passed", "failed", "skipped")
                .map(name -> result.detail(":test", name))
                .toList();
    }

    @Test
    void endsWithEachFailureAndWritesReports() {
        build(JUPITER, "");
        test("MixedTest", """
                @Test void sums() { System.out.println("a<b \\u001b[0m"); assertEquals(41, 42); }
                @Test void breaks() { throw new IllegalStateException("outer", new java.io.IOException("inner")); }
                @Test @Disabled("later") void off() {}
                @Test void assumes() { Assumptions.assumeTrue(false); }
                @RepeatedTest(2) void twice() {}
                @Nested class Inner { @Test void deep() {} }
                """);
        test("SetUpTest", "@BeforeAll static void no() { fail(\"no database\"); }\n@Test void never() {}");
        Result result = kit.tryRun("test")
                .exits(1)
                .says(
                        "3 of 6 tests failed",
                        "p.MixedTest > sums() (MixedTest.java:3)",
                        "expected: <41> but was: <42>",
                        "p.MixedTest > breaks() (MixedTest.java:4)",
                        "caused by java.io.IOException: inner")
                .neverSays("\tat ", "a<b");
        assertThat(result.err())
                .contains("p.SetUpTest > (outside its tests) (SetUpTest.java:3)\n    no database\n\nFailed in ");
        assertThat(counts(result)).containsExactly(3L, 3L, 3L);
        Element suite = Io.get(() -> DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(kit.file("build/test-results/test/TEST-p.MixedTest.xml")
                                .toFile()))
                .getDocumentElement();
        assertThat(Stream.of("tests", "failures", "errors", "skipped").map(suite::getAttribute))
                .containsExactly("6", "1", "1", "2");
        assertThat(suite.getElementsByTagName("system-out").item(0).getTextContent())
                .startsWith("a<b");
        assertThat(kit.read("build/reports/tests/test/index.html"))
                .contains("expected: &lt;41&gt;", "a&lt;b", "p.MixedTest$Inner");
    }

    @Test
    void selectsByPatternAndTagAndFailsWhenNothingIsLeft() {
        build(JUPITER, "");
        test(
                "OneTest",
                "@Test void a() { System.out.println(\"from a\"); } @Test @Tag(\"slow\") void b() {} @Nested class In { @Test void c() {} }");
        test("OtherOneTest", "@Test void a() {}");
        assertThat(counts(kit.run("test", "--tests=OneTest"))).containsExactly(3L, 0L, 0L);
        assertThat(kit.list("build/test-results/test")).containsExactly("TEST-p.OneTest$In.xml", "TEST-p.OneTest.xml");
        assertThat(counts(kit.run(
                                "test",
                                "--tests=p.*Test.a",
                                "--tests",
                                "OneTest#b",
                                "--exclude-tests=Other*",
                                "--show-output")
                        .says("from a")))
                .containsExactly(2L, 0L, 0L);
        assertThat(counts(kit.run("test", "--include-tags=slow"))).containsExactly(1L, 0L, 0L);
        kit.tryRun("test", "--tests=OneTest", "--tests=Typo").exits(1).says("no test matches 'Typo'");
        kit.tryRun("test", "--include-tags=none").exits(1).says("no test matches includeTags 'none'");
    }

    @Test
    void shardsAndForksRunEachClassOnce() {
        build(JUPITER, "");
        List.of("A", "B", "C")
                .forEach(name -> test(
                        name + "Test",
                        "@Test void t() { System.out.println(\"ran " + name
                                + " in \" + ProcessHandle.current().pid()); }"));
        test("AHelper", "");
        List<String> first = kit.run("test", "--shard=1/2", "--forks=2", "--show-output")
                .out()
                .lines()
                .toList();
        assertThat(first.stream().map(line -> line.split(" ")[1])).containsExactlyInAnyOrder("A", "C");
        assertThat(first.stream().map(line -> line.split(" ")[3])).doesNotHaveDuplicates();
        assertThat(kit.run("test", "--shard=2/2", "--show-output").out())
                .startsWith("ran B")
                .hasLineCount(1);
        assertThat(counts(kit.run("test", "--shard=5/5"))).containsExactly(0L, 0L, 0L);
        kit.tryRun("test", "--shard=0/2").exits(1).says("from 1 to n");
    }

    @Test
    void failFastStartsNoFurtherTest() {
        build(JUPITER, "");
        test("ManyTest", "@RepeatedTest(5) void no() { fail(); }");
        assertThat(counts(kit.tryRun("test", "--fail-fast").exits(1).says("the rest were not run")))
                .containsExactly(0L, 1L, 1L);
    }

    @Test
    void aJvmThatEndsEarlyOrNeverStartsIsAFailure() {
        build(
                JUPITER,
                "if (project.property(\"bad\").isPresent()) lib.test.configure(t -> t.jvmArgs.add(\"-XX:+NoSuchFlag\"));");
        test(
                "ExitTest",
                "@Test void exits() { System.exit(0); }\n@Test void halts() { Runtime.getRuntime().halt(0); }");
        kit.tryRun("test", "--tests=*.exits")
                .exits(1)
                .says("exited with code 0", "System.exit was called at ExitTest.java:3", "p.ExitTest > exits()");
        assertThat(kit.read("build/test-results/test/TEST-p.ExitTest.xml")).contains("errors=\"1\"");
        kit.tryRun("test", "--tests=*.halts").exits(1).says("exited with code 0", "p.ExitTest > halts()");
        kit.tryRun("test", "-Pbad").exits(1).says("NoSuchFlag");
    }

    @Test
    void testSourcesWithoutATestAreAFailureAndNoSourcesAreNot() {
        build(JUPITER, "");
        kit.run("test").outcome(Outcome.NO_SOURCE, ":test");
        kit.write("src/test/java/Plain.java", "class Plain { void notATest() {} }");
        kit.tryRun("test").exits(1).says("no test was found");
        kit.build("project.apply(JavaLibrary.class);");
        kit.tryRun("test").exits(1).says("no JUnit to run them", "testImplementation");
    }

    @ParameterizedTest
    @CsvSource({
        "junit:junit:4.13.2, org.junit.Test",
        "junit:junit:4.11, org.junit.Test",
        "org.junit.jupiter:junit-jupiter-api:5.9.3, org.junit.jupiter.api.Test",
        "org.junit.jupiter:junit-jupiter:6.1.3, org.junit.jupiter.api.Test"
    })
    void addsTheLauncherThatMatches(String junit, String annotation) {
        build(junit, "");
        kit.write(
                "src/test/java/SomeTest.java",
                "public class SomeTest { @%1$s public void good() {} @%1$s public void bad() { assert false : \"so it is\"; } @%1$s public void other() {} }"
                        .formatted(annotation));
        assertThat(counts(kit.tryRun("test", "--tests=SomeTest.good", "--tests=*.bad")
                        .exits(1)
                        .says("so it is", "SomeTest.java:1")))
                .containsExactly(1L, 1L, 0L);
    }

    @Test
    void aSuiteReadsWhatAnotherWroteAndCoverageCountsBoth() {
        build(JUPITER, """
                lib.testSuite("integration").configure(t -> t.reads("fixtures", lib.test.flatMap(unit -> unit.outputDir)));
                project.apply(Coverage.class).minimum.set(project.property("minimum").map(Integer::valueOf).orElse(0));
                """);
        kit.write(
                "src/main/java/p/M.java",
                "package p; interface M {\nstatic String a() { return \"a\"; }\nstatic String b() { return \"a\"; }\nstatic void unused() {} }");
        test(
                "WritingTest",
                "@Test void t() throws Exception { Files.writeString(Path.of(System.getProperty(\"kit.test.outputDir\"), \"f\"), M.a()); }");
        source(
                "integration",
                "ReadingTest",
                "@Test void t() throws Exception { assertEquals(M.b(), Files.readString(Path.of(System.getProperty(\"fixtures\"), \"f\"))); }");
        kit.run("integration").executed(":test", ":integration").before(":test", ":integration");
        kit.run("check").upToDate(":test", ":integration").says("2 of 3 lines (66%)");
        assertThat(kit.list("build/reports/coverage")).contains("index.html", "coverage.xml", "p/M.java.html");
        kit.tryRun("check", "-Pminimum=70").exits(1).says("the minimum is 70%");
        kit.tryRun("check", "-Pminimum=-1").exits(1).says("from 0 to 100");
    }

    @Test
    void aClasspathPastTheSystemsLimitWorksAlsoWhereThereAreNoArgumentFiles() {
        build(JUPITER, """
                lib.test.configure(t -> {
                    for (int i = 0; i < 900; i++) t.classpath.from("with space/" + "x".repeat(200) + i);
                    t.classpath.from("the last");
                    if (project.property("old").isPresent()) t.javaHome.set("../old");
                });
                """);
        kit.write("the last/found.txt", "");
        test(
                "FindTest",
                "@Test void t() { assertNotNull(getClass().getResource(\"/found.txt\")); System.out.println(System.getProperty(\"java.class.path\").length() > 180_000); }");
        kit.run("test", "--show-output").says("true");
        kit.write("../old/release", "JAVA_VERSION=\"1.8.0_400\"");
        Io.run(() -> Files.createSymbolicLink(
                kit.file("../old/bin"), Path.of(Sandbox.java()).getParent()));
        kit.run("test", "--show-output", "-Pold").says("false");
    }

    @Test
    void runsJUnit4sRunnersOnceEachBesideJupiter() {
        build(JUPITER, "lib.dependencies.testImplementation(\"junit:junit:4.13.2\");");
        test("NewTest", "@Test void t() {} static class Inside { @Test void t() {} }");
        kit.write("src/test/java/OldTest.java", """
                import org.junit.*; import org.junit.runner.*; import org.junit.runners.*;
                @RunWith(org.junit.experimental.runners.Enclosed.class) public class OldTest {
                    @RunWith(Parameterized.class) public static class Twice {
                        @Parameterized.Parameters public static Object[] values() { return new Object[] {1, 2}; }
                        @Parameterized.Parameter public int value;
                        @Test public void t() {}
                    }
                }
                """);
        assertThat(counts(kit.run("test"))).containsExactly(4L, 0L, 0L);
    }

    @Test
    void aTestJvmDoesNotOutliveAKilledBuild() {
        build(JUPITER, "");
        test("SlowTest", "@Test void t() throws Exception { System.out.println(\"asleep\"); Thread.sleep(600_000); }");
        try (Running running = kit.start("run", "test", "--show-output")) {
            running.awaitOutput("asleep");
            ProcessHandle resident = kit.resident(".").orElseThrow();
            List<ProcessHandle> jvms = resident.children().toList();
            assertThat(jvms).isNotEmpty();
            resident.destroyForcibly();
            try {
                Sandbox.await("the test JVM has ended", () -> jvms.stream().noneMatch(Sandbox::isRunning));
            } finally {
                jvms.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    @Test
    void waitsForADebuggerAndEndsItsJvmWhenInterrupted() {
        build(JUPITER, "");
        test("SomeTest", "@Test void t() {}");
        kit.run("test");
        try (Running running = kit.start("run", "test", "--debug-port=0")) {
            running.awaitOutput("Listening for transport dt_socket");
            List<ProcessHandle> jvms = kit.resident(".")
                    .orElseThrow()
                    .children()
                    .filter(child -> child.info().commandLine().orElse("").contains("jdwp"))
                    .toList();
            assertThat(jvms).hasSize(1);

            running.process().destroy();
            Sandbox.await("the test JVM has ended", () -> jvms.stream().noneMatch(Sandbox::isRunning));
        }
    }
}
