package kit.jvm.worker;

import java.io.File;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The main class of a test JVM. Its arguments say whether it records what the tests read, and where its class list is. */
public final class TestWorker {
    private TestWorker() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Observer agent = AgentLoader.load();
        Observer observer = Boolean.parseBoolean(arguments[0]) ? agent : null;
        if (observer != null) {
            observer.prepare();
        }
        TestRun run = new TestRun(Standby.awaitJob(new File(arguments[1])), observer);
        if (!run.job.list("classpath").isEmpty()) {
            try {
                agent.setClasspath(run.job.list("classpath"));
            } catch (Exception e) {
                throw new IllegalStateException(
                        "kit cannot complete this JVM's classpath. Set kit.test.fastStart=false.", e);
            }
        }
        run.job.list("parent").forEach(pid -> endWith(Long.parseLong(pid)));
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
