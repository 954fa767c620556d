package kit.jvm.worker;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Ends the test JVM. It reports who called {@code System.exit}, and halts the JVM if a shutdown hook does not return. */
final class Shutdown {
    private static final int SHOWN_FRAMES = 8;

    private final TestRun run;
    private final int seconds = Integer.getInteger("kit.test.exitSeconds", 30);
    private volatile Set<Thread> earlierThreads = Thread.getAllStackTraces().keySet();

    Shutdown(TestRun run) {
        this.run = run;
    }

    void install() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::begin, "kit exit reporter"));
    }

    /** Exits whatever threads the tests left running, and also if they filled the heap or forbade exiting. */
    void exit() {
        try {
            earlierThreads = Thread.getAllStackTraces().keySet();
        } finally {
            try {
                System.exit(run.exitCode());
            } finally {
                Runtime.getRuntime().halt(1);
            }
        }
    }

    private void begin() {
        Thread watchdog = new Thread(this::haltLater, "kit exit watchdog");
        watchdog.setDaemon(true);
        watchdog.start();
        // The thread that called exit is still inside it while the hooks run.
        for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
            for (int i = 0; i + 1 < stack.length; i++) {
                if (isExit(stack[i]) && !isExit(stack[i + 1])) {
                    run.events.write("exit", stack[i + 1].getFileName() + ":" + stack[i + 1].getLineNumber());
                }
            }
        }
        run.flush();
    }

    private static boolean isExit(StackTraceElement frame) {
        return frame.getMethodName().equals("exit") && frame.getClassName().matches("java\\.lang\\.(System|Runtime)");
    }

    /**
     * Halts the JVM if its shutdown hooks run too long. It reports the threads that started after the JVM began to
     * exit, since those are the hooks.
     */
    private void haltLater() {
        try {
            long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
            while (end - System.nanoTime() > 0) {
                LockSupport.parkNanos(end - System.nanoTime());
                Thread.interrupted();
            }
            run.events.write("halted", seconds);
            for (Map.Entry<Thread, StackTraceElement[]> entry :
                    Thread.getAllStackTraces().entrySet()) {
                Thread thread = entry.getKey();
                if (!earlierThreads.contains(thread) && thread != Thread.currentThread()) {
                    String frames = Arrays.stream(entry.getValue())
                            .limit(SHOWN_FRAMES)
                            .map(frame -> "\n  at " + frame)
                            .collect(Collectors.joining());
                    run.events.write("stuck", run.creatorOf(thread), thread.getName(), frames);
                }
            }
        } finally {
            Runtime.getRuntime().halt(run.exitCode());
        }
    }
}
