package kit.runner.engine.observe;

import java.lang.instrument.Instrumentation;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The Java agent of the resident process and of workers. It only keeps the JVM's instrumentation, so a build that executes nothing pays nothing. */
public final class ObserverAgent {
    private static final AtomicReference<@Nullable Instrumentation> INSTRUMENTATION = new AtomicReference<>();

    private ObserverAgent() {}

    /** Called by the JVM. */
    public static void premain(@Nullable String options, Instrumentation instrumentation) {
        INSTRUMENTATION.set(instrumentation);
    }

    /** Empty if the JVM was started without the agent. */
    public static Optional<Instrumentation> instrumentation() {
        return Optional.ofNullable(INSTRUMENTATION.get());
    }
}
