package kit.tests.limits;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.PreInterruptCallback;
import org.junit.jupiter.api.extension.PreInterruptContext;

/**
 * What happens when a test reaches its time limit, which is in {@code junit-platform.properties} unless {@code @Timeout} sets
 * another. The test fails with thread dumps of its JVM and of its processes, and those are killed.
 */
public final class TimeLimit implements PreInterruptCallback {
    private static final long GRACE_SECONDS = Long.getLong("kit.tests.graceSeconds", 60);

    /** A test that has overrun. Closing it, when the test has ended, throws the failure. If that never comes, the JVM ends. */
    public static final class Overrun implements AutoCloseable {
        private final CompletableFuture<String> report = new CompletableFuture<>();
        private final CompletableFuture<Void> ended = new CompletableFuture<>();

        /** Takes the dumps, and kills the processes. */
        public Overrun stop(String test) {
            String text = test + " reached its time limit.\n\n";
            try {
                text += TestProcesses.describe(
                        Stream.concat(Stream.of(ProcessHandle.current()), TestProcesses.ofThisJvm().stream())
                                .toList());
            } finally {
                TestProcesses.kill(TestProcesses.ofThisJvm());
                report.complete(text);
                ended.orTimeout(GRACE_SECONDS, TimeUnit.SECONDS).exceptionally(timeout -> halt());
            }
            return this;
        }

        private Void halt() {
            new PrintStream(new FileOutputStream(FileDescriptor.err), true)
                    .println(report.join() + "\nThe test did not end when it was interrupted, so its JVM ends now.");
            TestProcesses.kill(TestProcesses.ofThisJvm());
            Runtime.getRuntime().halt(1);
            return null;
        }

        @Override
        public void close() {
            ended.complete(null);
            throw new AssertionError(report.join());
        }
    }

    /** The test may end as soon as its processes do, so the failure is in the store first. JUnit closes the store after the test. */
    @Override
    public void beforeThreadInterrupt(PreInterruptContext interrupt, ExtensionContext context) {
        Overrun overrun = new Overrun();
        context.getStore(ExtensionContext.Namespace.create(TimeLimit.class)).put(overrun, overrun);
        overrun.stop(context.getRequiredTestClass().getName() + " " + context.getDisplayName());
    }
}
