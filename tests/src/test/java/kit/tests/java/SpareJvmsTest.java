package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The test JVMs and class-data archives that the resident process prepares. Each test starts with none. */
class SpareJvmsTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.fresh();

    @BeforeEach
    void library() {
        kit.userProperties("")
                .build(
                        "project.apply(JavaLibrary.class).dependencies.testImplementation(\"org.junit.jupiter:junit-jupiter:5.14.5\");");
    }

    private void test(String body) {
        kit.write(
                "src/test/java/p/ATest.java",
                "package p; class ATest { static int runs; @org.junit.jupiter.api.Test void t() throws Exception { "
                        + body + " } }");
    }

    private boolean poolHas(String ending) {
        return kit.list(".kit/test-jvms").stream().anyMatch(file -> file.endsWith(ending));
    }

    private List<ProcessHandle> spares() {
        return kit.resident(".")
                .orElseThrow()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("kit.test.outputDir=" + kit.dir()))
                .filter(child -> poolHas("/out"))
                .toList();
    }

    private ProcessHandle awaitSpare() {
        Sandbox.await("a spare JVM waits", () -> spares().size() == 1);
        return spares().get(0);
    }

    @Test
    void aSpareJvmRunsTheNewClassesAndOnlyWithTheSameEnvironment() {
        String body = "System.out.println(ProcessHandle.current().pid() + \" one \" + System.getenv(\"DEMO\") + ++runs"
                + " + (getClass().getResource(\"/\").getPath().endsWith(\"classes/test/\")) + System.in.read());";
        test(body);
        kit.run("test");
        ProcessHandle spare = awaitSpare();
        test(body.replace("one", "two"));
        kit.run("test", "--show-output").says(spare.pid() + " two null1true-1");

        ProcessHandle unfit = awaitSpare();
        kit.env("DEMO", "x").run("test", "--show-output").says(" two x1").neverSays(unfit.pid() + " two");
        Sandbox.await("the unfit JVM has ended", () -> !Sandbox.isRunning(unfit));

        ProcessHandle last = awaitSpare();
        kit.resident(".").orElseThrow().destroyForcibly();
        Sandbox.await("the spare JVM has ended with kit", () -> !Sandbox.isRunning(last));
    }

    @Test
    void aSpareJvmWhoseDirectoryWasMadeAgainIsNotUsed() {
        kit.edit(
                "Build.java",
                "5.14.5\");",
                "5.14.5\"); tasks.withType(Test.class).configureEach(t -> t.workingDir.set(\"work\"));");
        test("new java.io.FileInputStream(\"data\").close();");
        kit.write("work/data", "one").run("test");
        awaitSpare();
        kit.delete("work").write("work/data", "two").run("test").executed(":test");
    }

    @Test
    void aSignalToKitEndsThePoolsProcessesFirst() {
        test("");
        kit.run("test");
        ProcessHandle resident = kit.resident(".").orElseThrow();
        Sandbox.await("a spare JVM waits", () -> poolHas("/out"));
        List<ProcessHandle> children = resident.children().toList();

        resident.destroy();
        Sandbox.await("kit has ended", () -> !Sandbox.isRunning(resident));
        assertThat(children).noneMatch(Sandbox::isRunning);
        assertThat(kit.file(".kit/test-jvms").toFile().list())
                .allMatch(name -> name.equals("class-data") || name.startsWith("worker-"));
    }

    @Test
    void theSpareJvmEndsWhenKitIsIdleAndTheNextJvmUsesTheArchive() {
        // Binding a handle makes the JDK generate a class, which must stay out of the archive.
        test("""
                System.out.println(java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments());
                var type = java.lang.invoke.MethodType.methodType(void.class, double.class, float.class, long.class);
                java.lang.invoke.MethodHandles.insertArguments(java.lang.invoke.MethodHandles.empty(type), 0, 1d, 2f, 3L);
                """);
        kit.run("test");
        ProcessHandle spare = awaitSpare();
        Sandbox.await("the spare JVM has ended", () -> !Sandbox.isRunning(spare));
        assertThat(kit.resident(".")).isPresent();
        Sandbox.await("there is an archive", () -> poolHas(".jsa"));
        kit.run("test", "--show-output").says("-XX:SharedArchiveFile");
    }
}
