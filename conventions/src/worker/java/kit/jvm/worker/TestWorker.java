package kit.jvm.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;

/** The main class of a test JVM. Its argument is a properties file that describes its job. */
public final class TestWorker {
    private TestWorker() {}

    public static void main(String[] arguments) throws IOException {
        Properties job = new Properties();
        try (Reader in = Files.newBufferedReader(Paths.get(arguments[0]), UTF_8)) {
            job.load(in);
        }
        Events events = new Events(job.getProperty("events"));
        endWith(Long.parseLong(job.getProperty("parent")));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> reportExit(events), "kit exit reporter"));
        try {
            Class.forName("org.junit.platform.launcher.core.LauncherFactory");
        } catch (ClassNotFoundException e) {
            events.finish("noLauncher");
        }
        try {
            new Recorder(job, events).run();
        } catch (Throwable e) {
            events.finish("broken", Recorder.describe(e));
        }
        events.finish("done");
    }

    /** If kit is killed, nothing else would end this JVM. Java 8 has no way to watch a process. */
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
            // The tests run to their end.
        }
    }

    /** The thread that called exit is still inside it while the hooks run. */
    private static void reportExit(Events events) {
        for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
            for (int i = 0; i + 1 < stack.length; i++) {
                if (stack[i].getClassName().equals("java.lang.System")
                        && stack[i].getMethodName().equals("exit")) {
                    events.write("exit", stack[i + 1].getFileName() + ":" + stack[i + 1].getLineNumber());
                }
            }
        }
    }
}
