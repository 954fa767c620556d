package kit.tests.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import kit.tests.harness.Installed;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Kills, stalls or empties a server at a seeded moment of each build. The build must end, with the right result. */
class FailingServersTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @TempDir
    Path workers;

    @Test
    void aBuildWithEachFaultEndsWell() throws Exception {
        build(3);
    }

    @Test
    @Soak
    void aHundredBuildsEndWell() throws Exception {
        build(100);
    }

    private void build(int rounds) throws Exception {
        Installed.require(BazelWorker.isInstalled(), "bazel-bootstrap-source is not installed");
        kit.build("""
                var lib = project.apply(JavaLibrary.class);
                lib.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
                lib.compileJava.configure(t -> t.remote.set(true));
                lib.test.configure(t -> t.jvmArgs.add("-XX:TieredStopAtLevel=1"));
                tasks.register("copy", Exec.class, t -> {
                    t.commandLine("sh", "-c", "for i in 1 2 3; do sleep 0.2; cat data $0 > build/copy/$i; done", "src/main/java/A.java").remote.set(true);
                    t.inputs().file("data").file("src/main/java/A.java");
                    t.outputs().dir("build/copy");
                });
                """);
        kit.write(
                "src/test/java/ATest.java",
                "class ATest { @org.junit.jupiter.api.Test void even() { assert A.n() % 2 == 0 : \"odd \" + A.n(); } }");
        Random random = new Random(rounds);
        int warned = 0;
        try (BazelWorker worker = new BazelWorker(workers.resolve("one"))) {
            kit.write("kit.properties", "kit.remote.url=" + worker.url() + "\nkit.remote.timeoutSeconds=1\n");
            for (int round = -1; round < rounds; round++) {
                int n = 2 * (round + 1) + random.nextInt(2);
                String source = "class A { static int n() { return " + n + "; } }";
                String data = (n + " ").repeat(500_000);
                kit.write("src/main/java/A.java", source).write("data", data);
                Result result = round < 0
                        ? kit.tryRun("test", "copy", "--continue")
                        : disturbed(worker, round % 3, random.nextInt(2000));
                result.exits(n % 2).says(n % 2 == 0 ? "1 passed" : "odd " + n);
                assertThat(kit.contents("build/copy")
                                .equals(Map.of("1", data + source, "2", data + source, "3", data + source)))
                        .as("the copies of round %d", round)
                        .isTrue();
                long warnings = result.err()
                        .lines()
                        .filter(line -> line.startsWith("warning"))
                        .count();
                assertThat(warnings).as(result.err()).isLessThan(2);
                warned += (int) warnings;
            }
        }
        System.out.println(warned + " of " + rounds + " builds lost their server");
        assertThat(warned).isPositive();
    }

    private Result disturbed(BazelWorker worker, int fault, int millis) throws Exception {
        try (Running build = kit.start("run", "test", "copy", "--continue")) {
            Thread.sleep(millis);
            switch (fault) {
                case 0 -> worker.close();
                case 1 -> worker.signal("STOP");
                default ->
                    kit.list(worker.store().toString())
                            .forEach(blob ->
                                    worker.store().resolve(blob).toFile().delete());
            }
            Result result = build.await();
            if (fault == 0) {
                worker.start();
            } else if (fault == 1) {
                worker.signal("CONT");
            }
            return result;
        }
    }
}
