package kit.jvm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the events of one test JVM, as {@code kit.jvm.worker.Events} wrote them. A crash may have cut them anywhere. */
final class EventReader {
    private record Started(String className, String name, String title, Printed output) {
        TestCase ended(TestCase.Status status, long millis, List<String> texts) {
            return new TestCase(
                    className,
                    name,
                    title,
                    status,
                    millis,
                    texts.get(0),
                    texts.get(1),
                    texts.get(2),
                    texts.get(3),
                    status.isFailure() ? output.toString() : "");
        }
    }

    private final TestResults results;
    private final Map<String, Started> open = new LinkedHashMap<>();
    private final Path file;
    private long position;
    private boolean finished;
    private String exitLine = "";

    EventReader(TestResults results, Path file) {
        this.results = results;
        this.file = file;
    }

    /** Takes in the whole events that were written since the last call. */
    void catchUp() throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(file.toFile())))) {
            in.skipNBytes(position);
            while (true) {
                List<String> event = new ArrayList<>();
                long size = Integer.BYTES;
                for (int left = in.readInt(); left > 0; left--) {
                    byte[] text = new byte[in.readInt()];
                    in.readFully(text);
                    event.add(new String(text, UTF_8));
                    size += Integer.BYTES + (long) text.length;
                }
                position += size;
                take(event);
            }
        } catch (EOFException e) {
            // The rest is yet to be written, or never will be.
        }
    }

    /** Called once the JVM has ended. */
    void finish(int exitCode, String lastOutput) throws IOException {
        catchUp();
        Files.deleteIfExists(file);
        if (!finished || exitCode != 0) {
            died(exitCode, lastOutput);
        }
    }

    private void take(List<String> event) {
        String kind = event.get(0);
        switch (kind) {
            case "found" -> results.found(Integer.parseInt(event.get(1)));
            case "unmatched" -> results.unmatched(event.get(1));
            case "start" ->
                open.put(event.get(1), new Started(event.get(2), event.get(3), event.get(4), new Printed()));
            case "out", "err" -> printed(open.get(event.get(1)), kind.equals("out"), event.get(2));
            case "end" -> {
                Started test = open.remove(event.get(1));
                if (test != null && !event.get(2).isEmpty()) {
                    results.suite(test.className())
                            .cases()
                            .add(test.ended(
                                    TestCase.Status.valueOf(event.get(2)),
                                    Long.parseLong(event.get(3)),
                                    event.subList(4, 8)));
                }
            }
            case "exit" -> exitLine = event.get(1);
            case "noLauncher" ->
                results.trouble(
                        "there are test sources, but no JUnit to run them\n"
                                + "Add it, as in dependencies.testImplementation(\"org.junit.jupiter:junit-jupiter:5.14.5\"). If JUnit is given as files, add its launcher too.");
            case "broken" ->
                results.trouble("JUnit could not run the tests: " + event.get(1)
                        + "\nIf its parts have different versions, kit deps testRuntimeClasspath shows why.");
            case "stopped" -> results.stopped();
            case "done" -> {}
            default -> throw new IllegalStateException("the test JVM sent an unknown event: " + kind);
        }
        finished |= List.of("done", "stopped", "broken", "noLauncher").contains(kind);
    }

    private void printed(@Nullable Started test, boolean toOut, String text) {
        if (test != null) {
            test.output().add(text);
            TestResults.Suite suite = results.suite(test.className());
            (toOut ? suite.out() : suite.err()).add(text);
        }
    }

    /** The test that was running counts as failed, so that a CI server that reads only the XML sees it too. */
    private void died(int exitCode, String lastOutput) {
        boolean byExit = !finished && !exitLine.isEmpty();
        String message = "the test JVM exited with code " + exitCode
                + (finished ? " after its tests" : " before its tests had ended");
        open.values().stream()
                .reduce((earlier, later) -> later)
                .filter(test -> !finished)
                .ifPresent(test -> results.suite(test.className())
                        .cases()
                        .add(test.ended(
                                TestCase.Status.BROKEN,
                                0,
                                List.of(
                                        "exit",
                                        "the JVM exited with code " + exitCode + " during this test",
                                        exitLine,
                                        ""))));
        results.trouble(message
                + (byExit
                        ? "\nSystem.exit was called at " + exitLine + ". Tests must not end their JVM."
                        : lastOutput.isBlank()
                                ? "\nIt crashed, was halted, or was killed, perhaps for want of memory."
                                : "\nIts last output:\n"
                                        + lastOutput.stripTrailing().indent(2).stripTrailing()));
    }
}
