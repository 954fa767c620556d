package kit.jvm.worker;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Loads kit's agent and ASM from resources of the worker's jar, apart from the tests' classes. All bytes are read at once,
 * since the agent's classes load in the middle of the JDK's file operations. They get no code source, so JaCoCo leaves
 * them alone.
 */
public final class AgentLoader extends ClassLoader {
    private static final String BUNDLE = "/kit/jvm/worker/agent.bin";
    private static final AtomicReference<Instrumentation> INSTRUMENTATION = new AtomicReference<>();

    static {
        registerAsParallelCapable();
    }

    private final Map<String, byte[]> classes = new HashMap<>();

    /** The bundle is a count, and for each class its name, its length and its bytes. */
    private AgentLoader() throws IOException {
        super(null);
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(AgentLoader.class.getResourceAsStream(BUNDLE), 1 << 16))) {
            for (int left = in.readInt(); left > 0; left--) {
                String name = in.readUTF();
                byte[] bytes = new byte[in.readInt()];
                in.readFully(bytes);
                classes.put(name, bytes);
            }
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
