package kit.runner.server.session;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.File;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * Does at the end of a build what the JVM would do at the end of a process: it runs the shutdown hooks that the build
 * added, and deletes the files that the build marked with {@code deleteOnExit}. The JDK has no public way to list
 * either, so this reads its private collections, which also covers annotation processors and libraries.
 */
final class ExitHooks {
    private static final long PATIENCE_MILLIS = 10_000;

    private final Set<Thread> earlierHooks;
    private final Set<String> earlierFiles;

    /** Notes what was registered before the build. Throws if the JDK's collections are out of reach. */
    ExitHooks() throws ReflectiveOperationException {
        earlierHooks = Set.copyOf(hooks());
        earlierFiles = Set.copyOf(files());
    }

    /** Starts the build's hooks and waits for them. One that does not end is left as a running thread. */
    void runHooks() throws ReflectiveOperationException {
        List<Thread> added = hooks().stream()
                .filter(hook -> !earlierHooks.contains(hook) && !isTheJdks(hook))
                .filter(Runtime.getRuntime()::removeShutdownHook)
                .toList();
        added.forEach(Thread::start);
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PATIENCE_MILLIS);
        for (Thread hook : added) {
            Uninterruptibles.joinUninterruptibly(hook, Math.max(1, deadline - System.nanoTime()), TimeUnit.NANOSECONDS);
        }
    }

    /** The JDK's own hooks, such as that of java.util.logging, serve the whole process. */
    private static boolean isTheJdks(Thread hook) {
        return hook.getClass() != Thread.class && hook.getClass().getModule().isNamed();
    }

    /** Deletes in the reverse of the order of registration, as the JVM does. */
    void deleteFiles() throws ReflectiveOperationException {
        List<String> added = files();
        added.removeAll(earlierFiles);
        if (added.isEmpty()) {
            return;
        }
        Collections.reverse(added);
        added.forEach(name -> new File(name).delete());
        Class<?> owner = Class.forName("java.io.DeleteOnExitHook");
        synchronized (owner) {
            ((Set<?>) read(owner, "files")).removeAll(Set.copyOf(added));
        }
    }

    private static List<Thread> hooks() throws ReflectiveOperationException {
        Class<?> owner = Class.forName("java.lang.ApplicationShutdownHooks");
        synchronized (owner) {
            return ((Map<?, ?>) read(owner, "hooks"))
                    .keySet().stream().map(Thread.class::cast).toList();
        }
    }

    private static List<String> files() throws ReflectiveOperationException {
        Class<?> owner = Class.forName("java.io.DeleteOnExitHook");
        synchronized (owner) {
            return ((Set<?>) read(owner, "files"))
                    .stream().map(String.class::cast).collect(Collectors.toCollection(ArrayList::new));
        }
    }

    /** The JDK sets these fields to null once the process has begun to exit. */
    private static Object read(Class<?> owner, String name) throws ReflectiveOperationException {
        Field field = owner.getDeclaredField(name);
        Object value = field.trySetAccessible() ? field.get(null) : null;
        if (value == null) {
            throw new IllegalAccessException(owner.getName() + "." + name + " cannot be read");
        }
        return value;
    }
}
