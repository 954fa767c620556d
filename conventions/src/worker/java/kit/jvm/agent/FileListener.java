package kit.jvm.agent;

import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Turns the hooks for files and environment variables into typed calls. What a subclass itself does with files during a
 * call is not reported again.
 */
public abstract class FileListener {
    /** {@code RandomAccessFile}'s flag for the mode "r". */
    private static final int READ_ONLY = 1;

    private final ThreadLocal<boolean[]> inCall = ThreadLocal.withInitial(() -> new boolean[1]);

    /** Whether anything is to be recorded on this thread. It is called very often. */
    protected abstract boolean isListening();

    /** The path is absolute and normalized. The operation has not happened yet. */
    protected abstract void file(Access access, Path path);

    /** Called for every request, whichever class makes it. */
    protected abstract void variable(String name);

    /** An event could not be recorded. */
    protected abstract void failed(Throwable cause);

    /** The listeners to pass to {@link JdkHooks#listen}. */
    public final Map<Hook, BiConsumer<Object, Object>> hooks() {
        Map<Hook, BiConsumer<Object, Object>> hooks = new EnumMap<>(Hook.class);
        for (Hook hook : EnumSet.range(Hook.READ, Hook.VARIABLE)) {
            hooks.put(hook, (first, second) -> take(hook, first, second));
        }
        // Loading a class reads files, so the classes that a call needs are loaded now.
        Access.of(Hook.READ);
        inCall.get();
        return hooks;
    }

    private void take(Hook hook, Object first, Object second) {
        if (first == null || !isListening()) {
            return;
        }
        boolean[] busy = inCall.get();
        if (busy[0]) {
            return;
        }
        busy[0] = true;
        try {
            dispatch(hook, first, second);
        } catch (InvalidPathException e) {
            // No file can have this name, and the JDK is about to say so.
        } catch (RuntimeException | LinkageError e) {
            failed(e);
        } finally {
            busy[0] = false;
        }
    }

    private void dispatch(Hook hook, Object first, Object second) {
        if (hook == Hook.VARIABLE) {
            variable(first.toString());
            return;
        }
        Path given = first instanceof Path ? (Path) first : Paths.get(first.toString());
        if (given.getFileSystem() != FileSystems.getDefault()) {
            return;
        }
        Path path = given.toAbsolutePath().normalize();
        if (hook != Hook.OPEN) {
            file(Access.of(hook), path);
            return;
        }
        boolean writes;
        boolean reads = true;
        if (second instanceof Set) {
            Set<?> options = (Set<?>) second;
            writes = options.contains(StandardOpenOption.WRITE) || options.contains(StandardOpenOption.APPEND);
            reads = !writes
                    || (options.contains(StandardOpenOption.READ)
                            && !options.contains(StandardOpenOption.TRUNCATE_EXISTING));
        } else {
            writes = second instanceof Integer && ((Integer) second & READ_ONLY) == 0;
        }
        if (reads) {
            file(Access.READ, path);
        }
        if (writes) {
            file(Access.WRITE, path);
        }
    }
}
