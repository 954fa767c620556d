package kit.jvm.worker;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.net.URISyntaxException;
import java.nio.file.Paths;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The agent of a program under {@code --hot-swap}. It follows the file {@link #REQUESTS} in its directory, and answers in
 * {@link #REPLIES}. kit sends a {@link #CLASS} frame for each changed class, and then {@link #SWAP}. It has no nested class, since kit packs its jar by name.
 */
public final class SwapAgent implements Runnable, FrameFile.Sink, ClassFileTransformer {
    public static final String REQUESTS = "requests";
    public static final String REPLIES = "replies";

    /** Fields: the class's name, its classpath entry, the bytes in that entry, the new bytes, and the names of the changed methods. */
    public static final String CLASS = "class";

    /** As a reply, its field is empty, or says why nothing was swapped. */
    public static final String SWAP = "swap";

    private static final long POLL_MILLIS = 15;
    private static final int STACK_SAMPLES = 20;

    private final File dir;
    private final Instrumentation instrumentation;
    private final Map<String, Frame> pending = new HashMap<>();
    private final Map<String, Frame> swapped = new ConcurrentHashMap<>();

    private SwapAgent(File dir, Instrumentation instrumentation) {
        this.dir = dir;
        this.instrumentation = instrumentation;
    }

    /** Called by the JVM. */
    public static void premain(String dir, Instrumentation instrumentation) {
        Thread thread = new Thread(new SwapAgent(new File(dir), instrumentation), "kit-hot-swap");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        FrameFile requests = new FrameFile(new File(dir, REQUESTS).toPath());
        try {
            while (true) {
                requests.catchUp(this);
                Thread.sleep(POLL_MILLIS);
            }
        } catch (IOException | InterruptedException e) {
            // kit gets no reply, and restarts the program.
        }
    }

    @Override
    public void take(Frame frame) throws IOException {
        if (frame.kind().equals(CLASS)) {
            pending.put(frame.text(0), frame);
            return;
        }
        String refusal;
        try {
            refusal = swap();
        } catch (ClassNotFoundException
                | UnmodifiableClassException
                | InterruptedException
                | RuntimeException
                | LinkageError e) {
            refusal = "the JVM refused the new code (" + e + ")";
        }
        pending.clear();
        try (OutputStream out = new FileOutputStream(new File(dir, REPLIES), true)) {
            out.write(Frame.encode(SWAP, refusal));
        }
    }

    private String swap() throws ClassNotFoundException, UnmodifiableClassException, InterruptedException {
        Set<String> stuck = changedMethodsInUse();
        for (int sample = 1; sample < STACK_SAMPLES && !stuck.isEmpty(); sample++) {
            Thread.sleep(POLL_MILLIS);
            stuck.retainAll(changedMethodsInUse());
        }
        if (!stuck.isEmpty()) {
            return stuck.iterator().next() + " is still running, and would go on with its old code";
        }
        if (swapped.isEmpty()) {
            instrumentation.addTransformer(this);
        }
        swapped.putAll(pending);
        List<ClassDefinition> definitions = new ArrayList<>();
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            Frame change = pending.get(type.getName());
            if (change != null && !isFrom(type.getProtectionDomain(), change)) {
                return type.getName() + " was loaded from another place";
            } else if (change != null) {
                definitions.add(new ClassDefinition(type, change.bytes(3)));
            }
        }
        instrumentation.redefineClasses(definitions.toArray(new ClassDefinition[0]));
        return "";
    }

    /** Each as the method and its thread. */
    private Set<String> changedMethodsInUse() {
        Set<String> found = new HashSet<>();
        for (Map.Entry<Thread, StackTraceElement[]> stack :
                Thread.getAllStackTraces().entrySet()) {
            for (StackTraceElement call : stack.getValue()) {
                Frame change = pending.get(call.getClassName());
                if (change != null && Arrays.asList(change.text(4).split(" ")).contains(call.getMethodName())) {
                    found.add(call.getClassName() + "." + call.getMethodName() + " in the thread '"
                            + stack.getKey().getName() + "'");
                }
            }
        }
        return found;
    }

    /** The program's snapshot never changes, so a class that it loads later gets its new code here. */
    @Override
    public byte[] transform(
            ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
        Frame change = name == null || redefined != null ? null : swapped.get(name.replace('/', '.'));
        return change != null && (Arrays.equals(bytes, change.bytes(2)) || isFrom(domain, change))
                ? change.bytes(3)
                : null;
    }

    private static boolean isFrom(ProtectionDomain domain, Frame change) {
        CodeSource source = domain == null ? null : domain.getCodeSource();
        try {
            return source != null
                    && source.getLocation() != null
                    && Paths.get(source.getLocation().toURI())
                            .toRealPath()
                            .equals(Paths.get(change.text(1)).toRealPath());
        } catch (IOException | URISyntaxException | RuntimeException e) {
            return false;
        }
    }
}
