package kit.jvm.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Set;

/** Records what the running job of a worker reads, on any thread. A worker runs one job at a time. */
public final class JobObserver extends FileListener {
    private static final JobObserver INSTANCE = new JobObserver();

    private volatile Observations current;
    private volatile Set<File> hidden = Collections.emptySet();
    private Instrumentation instrumentation;
    private boolean patched;
    private String obstacle;

    private JobObserver() {}

    /**
     * Begins a job.
     *
     * @param instrumentation null if the JVM has no agent
     * @param observe whether to patch the JDK, if no earlier job has
     */
    public static void begin(Instrumentation instrumentation, Path root, boolean observe) {
        INSTANCE.instrumentation = instrumentation;
        Observations observations = new Observations(root, (kind, path) -> false);
        if (observe) {
            INSTANCE.patch();
        }
        if (INSTANCE.obstacle != null) {
            observations.failed(INSTANCE.obstacle);
        }
        INSTANCE.current = observations;
    }

    /**
     * Observes the JVM's whole life as one job. The file holds the root's path, and is overwritten with the report at
     * exit.
     */
    public static void observeUntilExit(Instrumentation instrumentation, String reportFile) throws IOException {
        Path file = Paths.get(reportFile);
        begin(instrumentation, Paths.get(new String(Files.readAllBytes(file), UTF_8)), true);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                byte[] report = end().getBytes(UTF_8);
                Files.write(file, report);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
    }

    /** Called by a job: until it ends, no listing of a directory shows these files. */
    public static void hide(Set<File> files) {
        INSTANCE.patch();
        INSTANCE.hidden = files;
    }

    /** The text of a {@link Report} on the job so far. */
    public static String report() {
        Observations observations = INSTANCE.current;
        return INSTANCE.unobserved(() -> observations.report().text());
    }

    /** Ends the job, and returns its {@link #report}. */
    public static String end() {
        String report = report();
        INSTANCE.current = null;
        INSTANCE.hidden = Collections.emptySet();
        return report;
    }

    private void patch() {
        if (patched) {
            return;
        }
        patched = true;
        if (instrumentation == null) {
            obstacle = "a worker's JVM was started without kit's agent";
            return;
        }
        try {
            ListingFilter.install(
                    instrumentation,
                    path -> hidden.contains(path.toFile()) && !isInCall(),
                    () -> JdkHooks.listen(instrumentation, hooks()));
        } catch (ReflectiveOperationException | IllegalStateException | UnsupportedOperationException e) {
            obstacle = "kit's agent failed in a worker: " + e.getMessage();
        }
    }

    @Override
    protected boolean isListening() {
        return current != null;
    }

    @Override
    protected void file(Access access, Path path) {
        Observations observations = current;
        if (observations != null) {
            observations.note(access, path);
        }
    }

    @Override
    protected void variable(String name) {
        Observations observations = current;
        if (observations != null) {
            observations.variable(name);
        }
    }

    @Override
    protected void program(Program program) {
        Observations observations = current;
        if (observations != null) {
            observations.program(program);
        }
    }

    @Override
    protected void failed(Throwable cause) {
        Observations observations = current;
        if (observations != null) {
            observations.failed(cause.toString());
        }
    }
}
