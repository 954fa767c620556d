package kit.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import kit.tests.limits.TestProcesses;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs tests that hang, in a JVM of their own. Surefire does not run nested classes. */
class TimeLimitTest {
    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    static class StuckBuild {
        @RegisterExtension
        final Sandbox kit = Sandbox.fresh();

        private Running build;

        /** The resident process is started by an earlier client, so it is no descendant of this JVM. */
        @BeforeEach
        void start() {
            kit.build("""
                    tasks.register("hang", t -> t.doLast(x -> hangForEver()));
                    // types
                    static void hangForEver() throws Exception {
                        var program = new ProcessBuilder("sleep", "600").start();
                        System.out.println("hanging");
                        program.waitFor();
                    }
                    """).kit("projects").exits(0);
            build = kit.start("run", "hang").awaitOutput("hanging");
        }

        @Test
        @Timeout(1)
        void waits() {
            build.await();
        }
    }

    static class Spinning {
        @Test
        @Timeout(1)
        void ignoresInterrupts() throws Exception {
            new ProcessBuilder("sleep", "600").start();
            while (true) {
                Thread.onSpinWait();
            }
        }
    }

    public static void main(String[] arguments) {
        SummaryGeneratingListener results = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(arguments[0]))
                                .build(),
                        results);
        results.getSummary()
                .getFailures()
                .forEach(failure -> failure.getException().printStackTrace());
        System.exit((int) results.getSummary().getTotalFailureCount());
    }

    private Result run(Class<?> hanging, int graceSeconds) {
        Installed.require(Files.exists(Path.of("/proc/self/environ")), "the system has no /proc");
        String mark = System.getenv(TestProcesses.MARK) + " " + box.dir();
        Result result = box.env(TestProcesses.MARK, mark)
                .launch(
                        ".",
                        Sandbox.java(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dkit.checkout=" + Sandbox.CHECKOUT,
                        "-Dkit.tests.graceSeconds=" + graceSeconds,
                        "-cp",
                        System.getProperty("java.class.path"),
                        TimeLimitTest.class.getName(),
                        hanging.getName())
                .await();
        assertThat(TestProcesses.ofRun(mark)).isEmpty();
        return result;
    }

    @Test
    void aTestThatOverrunsFailsWithTheThreadsOfItsProcessesAndLeavesNone() {
        run(StuckBuild.class, 60)
                .exits(1)
                .says("waits() timed out", "StuckBuild.waits", "ResidentMain", "Build.hangForEver", "sleep 600")
                .neverSays("its JVM ends now");
    }

    @Test
    void aTestThatIgnoresItsInterruptEndsItsJvm() {
        run(Spinning.class, 1).exits(1).says("Spinning.ignoresInterrupts", "sleep 600", "its JVM ends now");
    }
}
