package kit.jvm.worker;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs one job in one launcher session. It replaces the standard streams, and leaves ending the JVM to its caller. */
public final class TestRun implements Closeable {
    private static final byte[] HEAP_FULL = Frame.encode(
            "aborted", false, "java.lang.OutOfMemoryError", "java.lang.OutOfMemoryError: the heap is full", "", "");

    final Job job;
    final Events events;
    private final Observer observer;

    /** Released after an error, so that there is room to report it if the tests filled the heap. */
    private byte[] reserve = new byte[1 << 20];

    private volatile Recorder recorder;
    private AutoCloseable session;

    /** Without an observer, nothing is recorded of what the tests use. */
    public TestRun(Path jobFile, Observer observer) throws IOException {
        this.observer = observer;
        job = new Job(jobFile);
        events = new Events(job.text("events"));
    }

    /** With fail-fast, {@code exit} is called in the middle of the run, and must not return. */
    public void run(Runnable exit) {
        try {
            if (!exists("org.junit.platform.launcher.core.LauncherFactory")) {
                events.write("noLauncher");
                return;
            }
            if (observer != null) {
                observer.begin(
                        job.paths("root").get(0), job.paths("entries"), job.list("classes"), job.list("otherClasses"));
            }
            publishIntoOutputDir();
            recorder = new Recorder(job, events, observer, () -> stop(exit));
            System.setOut(recorder.capture("out", System.out));
            System.setErr(recorder.capture("err", System.err));
            Discovery discovery = new Discovery(job, events, openLauncher());
            Map<String, List<String>> own = discovery.execute(recorder);
            closeSession();
            if (observer != null) {
                observer.report(own, discovery.withTests(), events::write);
            }
            events.write("done");
        } catch (Throwable e) {
            abort(e);
        }
    }

    /** Left alone, JUnit puts the files that tests publish into the working directory, where they are no output of the task. */
    private static void publishIntoOutputDir() throws IOException {
        String key = "junit.platform.reporting.output.dir";
        String dir = System.getProperty("kit.test.outputDir");
        Properties own = new Properties();
        try (InputStream in = ClassLoader.getSystemResourceAsStream("junit-platform.properties")) {
            if (in != null) {
                own.load(in);
            }
        }
        if (dir != null && System.getProperty(key) == null && !own.containsKey(key)) {
            System.setProperty(key, dir);
        }
    }

    /** Platform 1.8 added sessions. Without an explicit one, each call to the launcher would open its own. */
    private synchronized Launcher openLauncher() {
        if (!exists("org.junit.platform.launcher.LauncherSession")) {
            return LauncherFactory.create();
        }
        LauncherSession opened = LauncherFactory.openSession();
        session = opened;
        return opened.getLauncher();
    }

    private synchronized void closeSession() throws Exception {
        AutoCloseable open = session;
        session = null;
        if (open != null) {
            open.close();
        }
        flush();
    }

    private void stop(Runnable exit) {
        try {
            closeSession();
            events.write("stopped");
        } catch (Throwable e) {
            abort(e);
        }
        exit.run();
    }

    private void abort(Throwable thrown) {
        reserve = null;
        try {
            flush();
            Failure failure = new Failure(thrown);
            events.write(
                    "aborted",
                    failure.isCausedBy(LinkageError.class),
                    failure.type(),
                    failure.message(),
                    failure.line("", new HashSet<>(job.list("classes"))),
                    failure.trace());
        } catch (OutOfMemoryError e) {
            events.send(HEAP_FULL);
        }
        try {
            closeSession();
        } catch (Throwable e) {
            events.write("warning", "closing the launcher session failed: " + new Failure(e).message());
        }
    }

    /** On a server a failed test gives the code 3, so that the server does not cache the result. */
    int exitCode() {
        return job.isRemote() && recorder != null && recorder.retries().anyFailed() ? 3 : 0;
    }

    void flush() {
        if (recorder != null) {
            recorder.flush();
        }
    }

    /** The id of the test that created the thread, or an empty string. */
    String creatorOf(Thread thread) {
        return recorder == null ? "" : recorder.creatorOf(thread);
    }

    static boolean exists(String className) {
        try {
            Class.forName(className, false, TestRun.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        events.close();
    }
}
