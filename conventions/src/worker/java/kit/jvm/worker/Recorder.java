package kit.jvm.worker;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Writes an event as each test is planned, starts, prints and ends. JUnit swallows what a listener throws, so this class
 * draws no conclusions: the task compares the plan with the results, and fails for any test that has none.
 */
final class Recorder implements TestExecutionListener {
    private final Events events;
    private final Set<String> testClasses;
    private final List<String> otherClasses;
    private final boolean showOutput;
    private final File stopFile;
    private final Observer observer;
    private final Runnable stop;
    private final Retries retries;
    private final Map<String, String> ids = new ConcurrentHashMap<>();
    private final Map<String, Long> started = new ConcurrentHashMap<>();
    private final Deque<String> running = new ConcurrentLinkedDeque<>();
    private final ThreadLocal<String> current = new ThreadLocal<>();
    private final NavigableMap<Long, String> ownersByFirstThread = new ConcurrentSkipListMap<>();
    private final List<Capture> captures = new CopyOnWriteArrayList<>();
    private volatile TestPlan plan;

    /** With fail-fast, {@code stop} is called when a test is about to start after a failure in any JVM. */
    Recorder(Job job, Events events, Observer observer, Runnable stop) {
        this.observer = observer;
        retries = new Retries(job.number("retries"));
        this.events = events;
        this.stop = stop;
        testClasses = new HashSet<>(job.list("classes"));
        otherClasses = job.list("otherClasses");
        showOutput = job.flag("showOutput");
        stopFile = job.flag("failFast") ? new File(job.text("stop")) : null;
    }

    /** Text belongs to the test of the thread that prints it, or else to the one that started last. */
    PrintStream capture(String kind, PrintStream original) throws IOException {
        Capture capture = new Capture(original, bytes -> {
            events.write(kind, current.get() == null ? startedLast() : current.get(), bytes);
            if (showOutput) {
                original.write(bytes, 0, bytes.length);
                original.flush();
            }
        });
        captures.add(capture);
        return capture;
    }

    void flush() {
        captures.forEach(Capture::flush);
    }

    private String startedLast() {
        String id = running.peekLast();
        return id == null ? "" : id;
    }

    /** The id of the test that was running when the thread was created, or an empty string. */
    String creatorOf(Thread thread) {
        Map.Entry<Long, String> owner = ownersByFirstThread.floorEntry(thread.getId());
        return owner == null ? "" : owner.getValue();
    }

    /** Thread ids count up, so the id of an unstarted thread separates earlier threads from later ones. */
    private void markThreads() {
        ownersByFirstThread.put(new Thread("kit marker").getId(), startedLast());
    }

    @Override
    public void testPlanExecutionStarted(TestPlan testPlan) {
        plan = testPlan;
        testPlan.getRoots().forEach(this::announceAll);
    }

    private void announceAll(TestIdentifier test) {
        idOf(test);
        plan.getChildren(test).forEach(this::announceAll);
    }

    @Override
    public void dynamicTestRegistered(TestIdentifier test) {
        idOf(test);
    }

    /** The short id that events use. The first call for a test announces it. */
    private synchronized String idOf(TestIdentifier test) {
        String id = ids.get(test.getUniqueId());
        if (id == null) {
            String parent = plan.getParent(test).map(this::idOf).orElse("");
            String title = Names.title(test, plan);
            id = String.valueOf(ids.size());
            events.write(
                    "planned",
                    id,
                    parent,
                    test.isTest() && !isEmptySuite(test),
                    Names.className(test, plan),
                    title.isEmpty() ? "initializationError" : test.getLegacyReportingName(),
                    title.isEmpty() ? "(outside its tests)" : title);
            ids.put(test.getUniqueId(), id);
        }
        return id;
    }

    /** JUnit 4 calls any description without children a test. A real one has the form {@code method(class)}. */
    private static boolean isEmptySuite(TestIdentifier test) {
        String id = test.getUniqueId();
        return id.contains("[engine:junit-vintage]") && id.indexOf('(', id.lastIndexOf("/[")) < 0;
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        if (stopFile != null && stopFile.exists()) {
            stop.run();
        }
        flush();
        String id = idOf(test);
        events.write("started", id);
        if (test.getParentId().isPresent()) {
            running.add(id);
            current.set(id);
            markThreads();
        }
        observed(test).ifPresent(name -> observer.classStarted(name));
        started.put(id, System.nanoTime());
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        events.write("ended", idOf(test), "SKIPPED", 0, "", reason == null ? "" : reason, "", "");
        retries.skipped(test, topLevelOf(test));
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        String id = idOf(test);
        Long start = started.remove(id);
        long millis = start == null ? 0 : TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        observed(test).ifPresent(name -> observer.classEnded(name));
        flush();
        running.remove(id);
        current.remove();
        markThreads();
        if (result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
            // A skipped attempt leaves the earlier result as it is.
            events.write("ended", id, retries.mayPass(test) ? "PASSED" : "SKIPPED", millis, "", "", "", "");
            return;
        }
        Throwable thrown = result.getThrowable().orElseGet(() -> new AssertionError("no reason was given"));
        Failure failure = new Failure(thrown);
        if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
            events.write("ended", id, "SKIPPED", millis, "", failure.reason(), "", "");
            retries.skipped(test, topLevelOf(test));
            return;
        }
        String line = failure.line(Names.className(test, plan), testClasses);
        Set<String> projectClasses = new HashSet<>(testClasses);
        projectClasses.addAll(otherClasses);
        events.write(
                "ended",
                id,
                thrown instanceof AssertionError ? "FAILED" : "BROKEN",
                millis,
                failure.type(),
                failure.message(),
                line,
                failure.trace(),
                failure.account(projectClasses, line));
        if (retries.failed(test, topLevelOf(test))) {
            tellOtherJvms();
        }
    }

    private String topLevelOf(TestIdentifier test) {
        return Observer.topLevel(Names.className(test, plan));
    }

    /** The top-level class, if uses are recorded and the node lies directly below its engine. */
    private Optional<String> observed(TestIdentifier test) {
        boolean top = observer != null
                && plan.getParent(test)
                        .filter(parent -> !parent.getParentId().isPresent())
                        .isPresent();
        return top ? Optional.of(topLevelOf(test)) : Optional.empty();
    }

    /** The nodes that are tried again keep their short ids. */
    Retries retries() {
        return retries;
    }

    private void tellOtherJvms() {
        if (stopFile != null) {
            try {
                stopFile.createNewFile();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
