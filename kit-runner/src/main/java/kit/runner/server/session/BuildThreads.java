package kit.runner.server.session;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kit.api.internal.Origin;
import kit.compiler.BuildClassLoader;
import kit.runner.storage.remote.GrpcLoader;

/** Finds the threads that a build started and left running. */
final class BuildThreads {
    private final Set<Thread> earlier = Set.copyOf(all());

    private static List<Thread> all() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread[] threads = new Thread[2 * root.activeCount() + 16];
        return Arrays.asList(threads).subList(0, root.enumerate(threads));
    }

    /** Waits until none of the chosen threads has work left, or the time is up. Returns all that are still alive. */
    List<Thread> await(Predicate<Thread> chosen, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            List<Thread> left = all().stream()
                    .filter(thread -> !earlier.contains(thread) || isBusyInCommonPool(thread))
                    .filter(BuildThreads::isTheBuilds)
                    .toList();
            if (left.stream().filter(chosen).allMatch(BuildThreads::isIdleInPool) || System.nanoTime() > deadline) {
                return left;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    /** Virtual threads cannot be listed, but the threads that carry them can. */
    static boolean usedVirtualThreads() {
        return all().stream().anyMatch(thread -> thread.getClass().getName().equals("jdk.internal.misc.CarrierThread"));
    }

    /**
     * kit names its own threads, except for gRPC's. An {@code HttpClient} has no {@code close} before Java 21, and its threads end by
     * themselves once it is unreachable. The JDK waits for each child process, such as a warm worker, in a "process reaper".
     */
    private static boolean isTheBuilds(Thread thread) {
        if (Stream.of("kit-", "HttpClient-", "process reaper").anyMatch(thread.getName()::startsWith)) {
            return false;
        }
        if (Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> GrpcLoader.NAME.equals(frame.getClassLoaderName()))) {
            return false;
        }
        if (thread instanceof ForkJoinWorkerThread worker && worker.getPool().equals(ForkJoinPool.commonPool())) {
            return runsForeignCode(thread);
        }
        return !thread.isDaemon()
                || thread.getContextClassLoader() instanceof BuildClassLoader
                || runsForeignCode(thread);
    }

    private static boolean isBusyInCommonPool(Thread thread) {
        return thread instanceof ForkJoinWorkerThread worker
                && worker.getPool().equals(ForkJoinPool.commonPool())
                && !worker.getPool().isQuiescent();
    }

    /** Whether the stack has a class that is neither the JDK's nor kit's, such as an annotation processor's. */
    private static boolean runsForeignCode(Thread thread) {
        return Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> frame.getModuleName() == null
                        && !"app".equals(frame.getClassLoaderName())
                        && Origin.isUsers(frame.getClassName()));
    }

    /** A pool's thread that waits for work will get none, so waiting for it is of no use. */
    private static boolean isIdleInPool(Thread thread) {
        List<String> frames = Arrays.stream(thread.getStackTrace())
                .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                .toList();
        return frames.contains("java.util.concurrent.ThreadPoolExecutor.getTask")
                && frames.stream().noneMatch(frame -> frame.contains("DelayedWorkQueue"));
    }
}
