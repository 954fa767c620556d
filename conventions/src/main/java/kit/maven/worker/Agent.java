package kit.maven.worker;

import java.lang.instrument.Instrumentation;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Keeps the JVM's instrumentation for the {@link Recorder}. It is the only class in the worker's agent jar. */
public final class Agent {
    private static final AtomicReference<@Nullable Instrumentation> INSTRUMENTATION = new AtomicReference<>();

    private Agent() {}

    /** Called by the JVM. */
    public static void premain(@Nullable String options, Instrumentation instrumentation) {
        INSTRUMENTATION.set(instrumentation);
    }

    public static @Nullable Instrumentation instrumentation() {
        return INSTRUMENTATION.get();
    }
}
