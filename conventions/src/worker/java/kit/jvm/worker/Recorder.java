package kit.jvm.worker;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the selected tests, and writes an event as each starts, prints and ends. */
final class Recorder implements TestExecutionListener {
    private final Properties job;
    private final Events events;
    private final Selection selection;
    private final Set<String> testClasses;
    private final File stopFile;
    private final Map<String, Long> started = new ConcurrentHashMap<>();
    private final Deque<String> running = new ConcurrentLinkedDeque<>();
    private final ThreadLocal<String> current = new ThreadLocal<>();
    private final List<Capture> captures = new ArrayList<>();
    private volatile TestPlan plan;

    Recorder(Properties job, Events events) {
        this.job = job;
        this.events = events;
        selection = new Selection(job);
        testClasses = new HashSet<>(selection.list("classes"));
        stopFile = Boolean.parseBoolean(job.getProperty("failFast")) ? new File(job.getProperty("stop")) : null;
    }

    void run() throws IOException {
        System.setOut(captured("out", System.out));
        System.setErr(captured("err", System.err));
        selection.unloadable().forEach((name, failure) -> {
            events.write("start", name, name, "initializationError", "(loading the class)");
            events.write(
                    "end", name, "FAILED", "0", failure.getClass().getName(), describe(failure), "", traceOf(failure));
        });
        Launcher launcher = LauncherFactory.create();
        launcher.execute(selection.share(launcher, events), this);
        captures.forEach(Capture::drain);
    }

    /** Text belongs to the test of the thread that prints it, or else to the one that started last. */
    private PrintStream captured(String kind, PrintStream original) throws IOException {
        boolean show = Boolean.parseBoolean(job.getProperty("showOutput"));
        Capture capture = new Capture(text -> {
            String owner = current.get() == null ? running.peekLast() : current.get();
            events.write(kind, owner == null ? "" : owner, text);
            if (show) {
                original.print(text);
                original.flush();
            }
        });
        captures.add(capture);
        return new PrintStream(capture, true, "UTF-8");
    }

    @Override
    public void testPlanExecutionStarted(TestPlan testPlan) {
        plan = testPlan;
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        if (stopFile != null && stopFile.exists()) {
            events.finish("stopped");
        }
        captures.forEach(Capture::drain);
        announce(test);
        started.put(test.getUniqueId(), System.nanoTime());
        running.add(test.getUniqueId());
        current.set(test.getUniqueId());
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        for (TestIdentifier child : plan.getChildren(test)) {
            executionSkipped(child, reason);
        }
        if (plan.getChildren(test).isEmpty()) {
            announce(test);
            events.write("end", test.getUniqueId(), "SKIPPED", "0", "", reason == null ? "" : reason, "", "");
        }
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        captures.forEach(Capture::drain);
        running.remove(test.getUniqueId());
        current.remove();
        String millis = String.valueOf(TimeUnit.NANOSECONDS.toMillis(
                System.nanoTime() - started.getOrDefault(test.getUniqueId(), System.nanoTime())));
        Throwable thrown = result.getThrowable().orElse(new AssertionError("it failed for no given reason"));
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            events.write(
                    "end",
                    test.getUniqueId(),
                    thrown instanceof AssertionError ? "FAILED" : "BROKEN",
                    millis,
                    thrown.getClass().getName(),
                    describe(thrown),
                    lineOf(thrown, classOf(test)),
                    traceOf(thrown));
            stopAll();
        } else if (result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
            events.write("end", test.getUniqueId(), test.isTest() ? "PASSED" : "", millis, "", "", "", "");
        } else {
            String reason = String.valueOf(thrown.getMessage());
            events.write(
                    "end",
                    test.getUniqueId(),
                    plan.getChildren(test).isEmpty() ? "SKIPPED" : "",
                    millis,
                    "",
                    reason,
                    "",
                    "");
            plan.getChildren(test).stream()
                    .filter(child -> !started.containsKey(child.getUniqueId()))
                    .forEach(child -> executionSkipped(child, reason));
        }
    }

    /** The file tells the other JVMs. */
    private void stopAll() {
        if (stopFile != null) {
            try {
                stopFile.createNewFile();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void announce(TestIdentifier test) {
        String title = "";
        for (TestIdentifier next = test;
                next != null && next.getParentId().isPresent() && !(isClass(next) && !next.isTest());
                next = plan.getParent(next).orElse(null)) {
            title = next.getDisplayName() + (title.isEmpty() ? "" : " > " + title);
        }
        events.write(
                "start",
                test.getUniqueId(),
                classOf(test),
                title.isEmpty() ? "initializationError" : test.getLegacyReportingName(),
                title.isEmpty() ? "(outside its tests)" : title);
    }

    private static boolean isClass(TestIdentifier test) {
        return test.getSource().orElse(null) instanceof ClassSource;
    }

    /** The nearest class around the test; for one that has none, what its engine calls its outermost container. */
    private String classOf(TestIdentifier test) {
        String fallback = classOf(test.getSource().orElse(null));
        String outermost = test.getDisplayName();
        for (Optional<TestIdentifier> next = Optional.of(test); next.isPresent(); next = plan.getParent(next.get())) {
            if (isClass(next.get())) {
                return classOf(next.get().getSource().orElse(null));
            }
            outermost = next.get().getParentId().isPresent() ? next.get().getDisplayName() : outermost;
        }
        return fallback.isEmpty() ? outermost : fallback;
    }

    static String classOf(TestSource source) {
        return source instanceof ClassSource
                ? ((ClassSource) source).getClassName()
                : source instanceof MethodSource ? ((MethodSource) source).getClassName() : "";
    }

    /** The innermost line in the test's own class, or else in any class of the test sources. */
    private String lineOf(Throwable failure, String testClass) {
        String other = "";
        for (Throwable cause : chain(failure)) {
            for (StackTraceElement frame : cause.getStackTrace()) {
                String line = frame.getFileName() + ":" + frame.getLineNumber();
                if (frame.getClassName().equals(testClass)
                        || frame.getClassName().startsWith(testClass + "$")) {
                    return line;
                }
                other = other.isEmpty() && testClasses.contains(frame.getClassName()) ? line : other;
            }
        }
        return other;
    }

    /** An assertion's message says all; of any other failure the type and the causes matter too. */
    static String describe(Throwable failure) {
        StringBuilder text = new StringBuilder(
                failure instanceof AssertionError && failure.getMessage() != null
                        ? failure.getMessage()
                        : failure.toString());
        for (Throwable cause : chain(failure)) {
            if (cause != failure && text.indexOf(cause.toString()) < 0) {
                text.append("\ncaused by ").append(cause);
            }
        }
        return text.toString();
    }

    private static List<Throwable> chain(Throwable first) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable next = first; next != null && !chain.contains(next); next = next.getCause()) {
            chain.add(next);
        }
        return chain;
    }

    private static String traceOf(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }
}
