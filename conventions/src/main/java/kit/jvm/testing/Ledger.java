package kit.jvm.testing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.jvm.testing.TestCase.Status;
import org.jspecify.annotations.Nullable;

/**
 * Compares one JVM's plan with the results that it reports. When the JVM has ended, each planned test without a result
 * gets one:
 *
 * <table>
 *   <caption>The first row that fits applies</caption>
 *   <tr><td>It was running when the JVM died or JUnit threw<td>broken
 *   <tr><td>It never started, and something around it failed or was skipped<td>skipped
 *   <tr><td>The run ended early<td>skipped; the task fails anyway
 *   <tr><td>Anything else<td>broken
 * </table>
 */
final class Ledger {
    /** The class name under which a failure outside any test is reported. */
    static final String JVM = "test-jvm";

    /** The type of the cause of a test that kit ended. */
    static final String INTERRUPTED = "interrupted";

    private static final class Node {
        final Event.Planned planned;
        final @Nullable Node parent;
        final List<Node> children = new ArrayList<>(0);
        boolean running;
        long outStart;
        long errStart;
        Event.@Nullable Ended result;

        @Nullable
        TestCase reported;

        Node(Event.Planned planned, @Nullable Node parent) {
            this.planned = planned;
            this.parent = parent;
        }

        /** A test, or a container such as a parameterized test that has not yet produced its tests. */
        boolean isLeaf() {
            return children.isEmpty() && parent != null;
        }

        /** The top-level class whose run this node is part of. A suite owns the tests of its members. */
        String owner() {
            return parent == null
                    ? JVM
                    : parent.parent == null ? ClassFiles.topLevel(planned.className()) : parent.owner();
        }

        String label() {
            return planned.className() + " > " + planned.title();
        }
    }

    private final TestResults results;
    private final UnplannedClasses unplanned;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final StringBuilder halted = new StringBuilder();
    private Set<String> engines = Set.of();
    private Event.@Nullable Last last;
    private String exitLine = "";

    Ledger(TestResults results, UnplannedClasses unplanned) {
        this.results = results;
        this.unplanned = unplanned;
    }

    void take(Event event) throws IOException {
        if (event instanceof Event.Output output) {
            logOf(nodes.get(output.id()), output.isError()).append(output.bytes());
        } else if (event instanceof Event.Planned planned) {
            Node node = new Node(planned, nodes.get(planned.parent()));
            nodes.put(planned.id(), node);
            if (node.parent != null) {
                node.parent.children.add(node);
            }
        } else if (event instanceof Event.Started started) {
            Node node = node(started.id());
            node.running = true;
            node.outStart = logOf(node, false).size();
            node.errStart = logOf(node, true).size();
        } else if (event instanceof Event.Ended ended) {
            end(node(ended.id()), ended);
        } else if (event instanceof Event.Found found) {
            engines = found.engines();
            results.found(found.classes());
        } else if (event instanceof Event.Unmatched unmatched) {
            results.unmatched(unmatched.pattern());
        } else if (event instanceof Event.Warning warning) {
            results.warn(warning.text());
        } else if (event instanceof Event.Unloadable unloadable) {
            unplanned.unloadable(unloadable.className(), unloadable.cause());
        } else if (event instanceof Event.Unclaimed unclaimed) {
            unplanned.unclaimed(unclaimed.className(), engines);
        } else if (event instanceof Event.Lost lost) {
            Cause cause = Cause.of(
                    "no result", "the first test JVM found tests in it, and the one that was to run them found none");
            results.add(TestCase.ofWhole(lost.className(), "(the whole class)", Status.BROKEN, cause));
        } else if (event instanceof Event.Exit exit) {
            exitLine = exit.line();
        } else if (event instanceof Event.Halted after) {
            halted.append("the test JVM was halted, because a shutdown hook had not returned after " + after.seconds()
                    + " s");
        } else if (event instanceof Event.Stuck stuck) {
            Node creator = nodes.get(stuck.id());
            halted.append("\nThe thread '" + stuck.thread() + "'"
                    + (creator == null ? "" : ", created by " + creator.label() + ",") + " was still running:"
                    + stuck.frames());
        } else {
            last = (Event.Last) event;
        }
    }

    private Node node(String id) {
        Node node = nodes.get(id);
        if (node == null) {
            throw new IllegalStateException("the test JVM reported a test that it had not announced: " + id);
        }
        return node;
    }

    private Spool.Log logOf(@Nullable Node node, boolean isError) {
        if (node == null) {
            return results.otherOutput();
        }
        TestResults.Suite suite = results.suite(node.planned.className());
        return isError ? suite.err() : suite.out();
    }

    private void end(Node node, Event.Ended ended) {
        boolean counts = switch (ended.status()) {
            case PASSED -> node.planned.isTest() || node.reported != null;
            case SKIPPED -> node.isLeaf();
            case FAILED, BROKEN -> true;
        };
        if (counts) {
            add(node, ended.status(), ended.millis(), ended.cause());
        }
        if (node.parent != null && node.parent.parent == null) {
            results.ran(node.owner(), ended.millis());
        }
        node.running = false;
        node.result = ended;
    }

    private void add(Node node, Status status, long millis, Cause cause) {
        List<StoredText> output = status.isFailure() && node.running
                ? List.of(
                        logOf(node, false).since(node.outStart),
                        logOf(node, true).since(node.errStart))
                : List.of();
        Event.Planned test = node.planned;
        TestCase attempt =
                new TestCase(test.className(), test.name(), test.title(), status, millis, cause, output, List.of());
        TestCase earlier = node.reported;
        if (earlier != null) {
            results.remove(earlier);
        }
        TestCase result = earlier == null ? attempt : earlier.after(attempt);
        node.reported = result;
        results.add(node.owner(), result);
    }

    /**
     * Gives each remaining test a result, after the JVM has ended by itself. {@code lastOutput} is what the JVM printed
     * natively. Returns whether the JVM ran its whole plan, with no failure outside the test classes.
     */
    boolean close(int exitCode, String lastOutput) {
        String exited = "the test JVM exited with code " + exitCode;
        String output = lastOutput.isBlank()
                ? ""
                : "\nIts last output:\n" + lastOutput.stripTrailing().indent(2).stripTrailing();
        if (!halted.isEmpty()) {
            results.warn(halted.toString());
        }
        if (last == null) {
            results.trouble(exited + " before its tests had ended"
                    + (!exitLine.isEmpty()
                            ? "\nSystem.exit was called at " + exitLine + ". Tests must not end their JVM."
                            : output.isEmpty()
                                    ? "\nIt crashed, was halted, or was killed, perhaps for want of memory."
                                    : output));
            endEarly(new Cause("exit", exited, exitLine, Optional.empty()));
        } else if (last instanceof Event.Aborted aborted) {
            results.trouble(describe(aborted));
            endEarly(aborted.cause());
        } else if (last instanceof Event.NoLauncher) {
            results.trouble(
                    "there are test sources, but no JUnit to run them\n"
                            + "Add it, as in dependencies.testImplementation(\"org.junit.jupiter:junit-jupiter:5.14.5\"). If JUnit or TestNG is given as files, add JUnit's launcher too.");
        } else {
            if (last instanceof Event.Stopped) {
                results.stopped();
                skipRest("not run, because another test had failed");
            } else {
                settleFinishedRun();
            }
            if (exitCode != 0) {
                results.trouble(exited + " after its tests" + output);
                results.add(TestCase.ofWhole(JVM, "(after the tests)", Status.BROKEN, Cause.of("exit", exited)));
            }
        }
        return last instanceof Event.Done
                && exitCode == 0
                && nodes.values().stream().noneMatch(node -> node.parent == null && node.reported != null);
    }

    /** Gives each remaining test a result, after kit has ended the JVM, as it does when the task times out. */
    void closeInterrupted() {
        if (last == null) {
            innermostRunning().forEach(node -> results.warn("the task was stopped during " + node.label()));
            endEarly(Cause.of(INTERRUPTED, "the task was interrupted or timed out"));
        } else {
            close(0, "");
        }
    }

    private static String describe(Event.Aborted aborted) {
        if (aborted.cause().type().equals(OutOfMemoryError.class.getName())) {
            return "the test JVM ran out of memory\nGive it more, as in jvmArgs.add(\"-Xmx2g\"), or find what holds it.";
        }
        return "JUnit could not run the tests: " + aborted.cause().message()
                + (aborted.isLinkageError()
                        ? "\nIf its parts have different versions, kit deps testRuntimeClasspath shows why."
                        : "");
    }

    private List<Node> innermostRunning() {
        return nodes.values().stream()
                .filter(node -> node.running && node.children.stream().noneMatch(child -> child.running))
                .toList();
    }

    private void endEarly(Cause cause) {
        List<Node> running = innermostRunning();
        if (running.isEmpty()) {
            results.add(TestCase.ofWhole(JVM, "(outside any test)", Status.BROKEN, cause));
        }
        running.forEach(node -> add(node, Status.BROKEN, 0, cause));
        running.forEach(node -> {
            node.running = false;
            node.result = new Event.Ended(node.planned.id(), Status.BROKEN, 0, cause);
        });
        skipRest("not run, because the test JVM ended early").forEach(node -> results.notRun(node.planned.className()));
    }

    private List<Node> unsettled() {
        return nodes.values().stream()
                .filter(node -> node.isLeaf() && (node.result == null || node.running))
                .toList();
    }

    /** Marks the tests without a result as skipped, and returns those that would otherwise have run. */
    private List<Node> skipRest(String reason) {
        List<Node> lost = new ArrayList<>();
        for (Node node : unsettled()) {
            Optional<Event.Ended> skipped = unsuccessfulAncestor(node).filter(end -> end.status() == Status.SKIPPED);
            add(node, Status.SKIPPED, 0, skipped.map(Event.Ended::cause).orElse(Cause.of("", reason)));
            if (skipped.isEmpty()) {
                lost.add(node);
            }
        }
        return lost;
    }

    private void settleFinishedRun() {
        Cause unfinished = Cause.of("no result", "it started, but its engine reported no result");
        List<Node> running = innermostRunning();
        running.forEach(node -> end(node, new Event.Ended(node.planned.id(), Status.BROKEN, 0, unfinished)));
        for (Node node : unsettled()) {
            Optional<Event.Ended> around = unsuccessfulAncestor(node);
            if (around.isPresent()) {
                add(
                        node,
                        Status.SKIPPED,
                        0,
                        around.get().status() == Status.SKIPPED
                                ? around.get().cause()
                                : Cause.of(
                                        "",
                                        "not run, because "
                                                + node(around.get().id()).label() + " failed"));
            } else if (node.planned.isTest()) {
                add(
                        node,
                        Status.BROKEN,
                        0,
                        Cause.of("no result", "it was planned, but its engine neither ran nor skipped it"));
            } else {
                add(node, Status.SKIPPED, 0, Cause.of("", "its engine produced no test from it"));
            }
        }
    }

    private static Optional<Event.Ended> unsuccessfulAncestor(Node node) {
        for (Node next = node.parent; next != null; next = next.parent) {
            if (next.result != null && next.result.status() != Status.PASSED) {
                return Optional.of(next.result);
            }
        }
        return Optional.empty();
    }
}
