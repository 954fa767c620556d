package kit.api.platform;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Ends processes together with all that they started. */
public final class ProcessTrees {
    /** How long a process has to end by itself. */
    public static final long GRACE_MILLIS = 500;

    private ProcessTrees() {}

    /** Asks the processes to end, so that their shutdown hooks run, and kills those that have not after a moment. */
    public static void end(Stream<ProcessHandle> processes) {
        List<ProcessHandle> all = withDescendants(processes);
        all.forEach(ProcessHandle::destroy);
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
        while (all.stream().anyMatch(ProcessHandle::isAlive) && System.nanoTime() < deadline) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        all.forEach(ProcessHandle::destroyForcibly);
    }

    /** Kills the processes at once. */
    public static void kill(Stream<ProcessHandle> processes) {
        withDescendants(processes).forEach(ProcessHandle::destroyForcibly);
    }

    private static List<ProcessHandle> withDescendants(Stream<ProcessHandle> processes) {
        return processes
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
                .distinct()
                .toList();
    }
}
