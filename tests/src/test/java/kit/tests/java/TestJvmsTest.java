package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** How test JVMs are divided and set up. */
class TestJvmsTest {
    private static final String LIBRARY = """
            var lib = project.apply(JavaLibrary.class);
            lib.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
            """;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private void test(String path, String body) {
        String name = path.replaceAll(".*/", "");
        kit.write(
                path.substring(0, path.length() - name.length()) + "src/test/java/p/" + name + ".java",
                "package p; import java.nio.file.*; class " + name
                        + " { static int runs; @org.junit.jupiter.api.Test void t() throws Exception { " + body
                        + " } }");
    }

    @Test
    void aClassOfTheProjectWinsOverALibrarysOfTheSameName() {
        kit.build(LIBRARY)
                .write(
                        "src/main/java/org/opentest4j/TestAbortedException.java",
                        "package org.opentest4j; public class TestAbortedException extends RuntimeException { public int own = 1; }");
        test("ATest", "assert new org.opentest4j.TestAbortedException().own == 1;");
        kit.run("test");
        kit.run("test", "--rerun");
    }

    @Test
    void forkEveryGivesEachClassItsOwnJvm() {
        kit.build(LIBRARY).write("src/test/java/p/Shared.java", "package p; class Shared { static int users; }");
        Stream.of("A", "B", "C").forEach(name -> test(name, "assert ++Shared.users == 1;"));
        assertThat(kit.run("test", "--fork-every=1", "--forks=2").detail(":test", "passed"))
                .isEqualTo(3);
        assertThat(kit.tryRun("test", "--fork-every=2").exits(1).detail(":test", "failed"))
                .isEqualTo(1);
        kit.build(LIBRARY + "lib.test.configure(t -> t.forkEvery.set(-1)); // HERE");
        kit.tryRun("test").exits(1).says(kit.line("HERE"), "'forkEvery' is -1");
    }

    @Test
    void flakyTestsPassWithAWarningAndIgnoredFailuresAreNeverUpToDate() {
        kit.build(LIBRARY);
        test("ShakyTest", "assert ++runs > 1 : \"not yet\";");
        kit.run("test", "--retries=1").says("p.ShakyTest > t() is flaky: it passed on attempt 2", "1 passed (1 flaky)");
        kit.run("test", "--ignore-failures").says("ignores its failures: 1 of 1 test failed");
        kit.run("test", "--ignore-failures", "--affected").executed(":test");
        kit.tryRun("test").exits(1);
        test("ShakyTest", "System.exit(0);");
        kit.tryRun("test", "--ignore-failures").exits(1);
    }

    @Test
    void testsRunInTheMainModuleOrInTheirOwn() {
        String check = "assert m.Api.class.getModule().getName().equals(\"demo\") && m.Api.text() != null;"
                + " System.out.println(\"in \" + getClass().getModule().getName());";
        kit.write("src/main/java/module-info.java", "module demo { exports m; }")
                .write("src/main/resources/m/text", "")
                .write(
                        "src/main/java/m/Api.java",
                        "package m; public class Api { public static Object text() { return Api.class.getResource(\"text\"); } }")
                .build(LIBRARY + "lib.test.configure(t -> t.useModulePath.set(true));");
        test("ATest", check);
        kit.run("test", "--show-output").says("in demo").neverSays("WARNING");
        kit.build(LIBRARY)
                .write(
                        "src/test/java/module-info.java",
                        "module checks { requires demo; requires org.junit.jupiter.api; }");
        test("BTest", "");
        kit.run("test", "--show-output").says("in checks").neverSays("WARNING");
        kit.write("src/main/resources/m/text", "new")
                .run("test", "--show-output", "--affected")
                .says("1 of 2 classes ran");
    }

    @Test
    void oneReportCoversAllProjectsAlsoWhenTestsFail() {
        kit.build("""
                project.apply(kit.quality.AggregateReports.class);
                for (String name : List.of("a", "b")) {
                    project.subproject(name).apply(JavaLibrary.class).dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
                    project.project(":" + name).apply(Coverage.class);
                }
                project.project(":b").apply(JavaLibrary.class).dependencies.implementation(project.project(":a"));
                """)
                .write("a/src/main/java/p/A.java", "package p; public class A {\n public int n() { return 1; } }")
                .write("b/src/main/java/p/B.java", "package p; public class B {}");
        test("a/ATest", "");
        test("b/BTest", "new A().n();");
        Result result = kit.run("testReport", "coverageReport")
                .says("All tests: 2 passed, 0 failed")
                .neverSays("warning");
        assertThat(result.detail(":coverageReport", "coveredLines")).isEqualTo(2);
        assertThat(result.detail(":coverageReport", "lines")).isEqualTo(3);
        test("a/ATest", "assert false : \"a <problem>\";");
        kit.tryRun("testReport", "--continue").exits(1).says("All tests: 1 passed, 1 failed");
        assertThat(kit.read("build/reports/all-tests/index.html"))
                .contains("a &lt;problem&gt;", "href=\"../../../b/build/reports/tests/test/index.html\"");
    }
}
