package kit.jvm.worker;

import java.io.IOException;
import java.nio.file.Paths;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The main class of a test JVM. Its argument is the file that describes its job. */
public final class TestWorker {
    private TestWorker() {}

    public static void main(String[] arguments) throws IOException {
        TestRun run = new TestRun(Paths.get(arguments[0]));
        endWith(Long.parseLong(run.job.text("parent")));
        Shutdown shutdown = new Shutdown(run);
        shutdown.install();
        try {
            run.run(shutdown::exit);
        } finally {
            // If the run could not write its last event, the task fails for the lack of it.
            shutdown.exit();
        }
    }

    /** If kit is killed, nothing else would end this JVM. */
    private static void endWith(long parent) {
        try {
            Class<?> handles = Class.forName("java.lang.ProcessHandle");
            Optional<?> handle =
                    (Optional<?>) handles.getMethod("of", long.class).invoke(null, parent);
            if (handle.isPresent()) {
                ((CompletableFuture<?>) handles.getMethod("onExit").invoke(handle.get()))
                        .thenRun(() -> Runtime.getRuntime().halt(1));
            }
        } catch (ReflectiveOperationException e) {
            // Java 8 cannot watch a process, so there the tests run to their end.
        }
    }
}
