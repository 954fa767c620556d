package kit.jvm.worker;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Loads kit's agent and ASM from resources of the jar that kit adds to a test JVM, apart from the tests' classes. All
 * bytes are read at once, since the agent's classes load in the middle of the JDK's file operations. They get no code
 * source, so JaCoCo leaves them alone.
 */
public final class AgentLoader extends ClassLoader {
    private static final String BUNDLE = "/kit/jvm/worker/agent.bin";
    private static final AtomicReference<Instrumentation> INSTRUMENTATION = new AtomicReference<>();

    static {
        registerAsParallelCapable();
    }

    private final Map<String, byte[]> classes = new HashMap<>();

    /** The bundle has a frame for each class, with its name and its bytes. */
    private AgentLoader() throws IOException {
        super(null);
        for (Frame frame : Frame.readAll(AgentLoader.class.getResourceAsStream(BUNDLE))) {
            classes.put(frame.kind(), frame.bytes(0));
        }
    }

    /** Called by the JVM. With options, the JVM runs a tool and no tests, and they name the file for its report. */
    public static void premain(String options, Instrumentation instrumentation)
            throws IOException, ReflectiveOperationException {
        INSTRUMENTATION.set(instrumentation);
        if (options != null && !options.isEmpty()) {
            new AgentLoader()
                    .loadClass("kit.jvm.agent.JobObserver")
                    .getMethod("observeUntilExit", Instrumentation.class, String.class)
                    .invoke(null, instrumentation, options);
        }
    }

    /** Null if the JVM was started without the agent. */
    static Observer load() throws IOException, ReflectiveOperationException {
        Instrumentation instrumentation = INSTRUMENTATION.get();
        return instrumentation == null
                ? null
                : (Observer) new AgentLoader()
                        .loadClass("kit.jvm.agent.TestAgent")
                        .getConstructor(Instrumentation.class)
                        .newInstance(instrumentation);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (name.equals(Observer.class.getName())) {
            return Observer.class;
        }
        byte[] bytes = classes.get(name);
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
    }
}
