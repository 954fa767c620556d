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
import java.util.function.Supplier;

/**
 * Turns the hooks for files, programs and environment variables into typed calls. What a subclass itself does with files during a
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

    /** The program has not started yet. */
    protected abstract void program(Program program);

    /** An event could not be recorded. */
    protected abstract void failed(Throwable cause);

    /** The listeners to pass to {@link JdkHooks#listen}. */
    public final Map<Hook, BiConsumer<Object, Object>> hooks() {
        Map<Hook, BiConsumer<Object, Object>> hooks = new EnumMap<>(Hook.class);
        for (Hook hook : EnumSet.range(Hook.PROBE, Hook.VARIABLE)) {
            hooks.put(hook, (first, second) -> take(hook, first, second));
        }
        // Loading a class reads files, so the classes that a call needs are loaded now.
        Access.of(Hook.READ);
        inCall.get();
        return hooks;
    }

    /** Whether this thread is within one of the listener's own calls. */
    protected final boolean isInCall() {
        return inCall.get()[0];
    }

    /** Does work whose accesses are not reported. */
    public final <T> T unobserved(Supplier<T> work) {
        boolean[] busy = inCall.get();
        boolean outer = busy[0];
        busy[0] = true;
        try {
            return work.get();
        } finally {
            busy[0] = outer;
        }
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
        } else if (hook == Hook.PROCESS) {
            Program program = new Program(((ProcessBuilder) first).command(), ((ProcessBuilder) first).directory());
            if (!program.isAccountedFor()) {
                program(program);
            }
        } else {
            Path given = first instanceof Path ? (Path) first : Paths.get(first.toString());
            if (given.getFileSystem() == FileSystems.getDefault()) {
                access(hook, given.toAbsolutePath().normalize(), second);
            }
        }
    }

    private void access(Hook hook, Path path, Object how) {
        if (hook != Hook.OPEN) {
            file(Access.of(hook), path);
        } else if (how instanceof Boolean) {
            file((Boolean) how ? Access.UPDATE : Access.WRITE, path);
        } else if (how instanceof Integer) {
            file(Access.READ, path);
            if (((Integer) how & READ_ONLY) == 0) {
                file(Access.UPDATE, path);
            }
        } else if (how != null) {
            open(path, (Set<?>) how);
        }
    }

    private void open(Path path, Set<?> options) {
        boolean writes = options.contains(StandardOpenOption.WRITE) || options.contains(StandardOpenOption.APPEND);
        boolean replaces = writes
                && options.contains(StandardOpenOption.TRUNCATE_EXISTING)
                && !options.contains(StandardOpenOption.CREATE_NEW);
        if (!writes || (options.contains(StandardOpenOption.READ) && !replaces)) {
            file(Access.READ, path);
        }
        if (writes) {
            file(replaces ? Access.WRITE : Access.UPDATE, path);
        }
        if (options.contains(StandardOpenOption.DELETE_ON_CLOSE)) {
            file(Access.DELETE, path);
        }
    }
}
