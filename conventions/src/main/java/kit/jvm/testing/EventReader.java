package kit.jvm.testing;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import kit.jvm.worker.Frame;
import kit.jvm.worker.FrameFile;
import org.jspecify.annotations.Nullable;

/** Reads the {@link Event}s of one test JVM while the JVM writes them. */
final class EventReader {
    /** Takes the events, in order. */
    interface Sink {
        void take(Event event) throws IOException;
    }

    private final FrameFile file;
    private final Spool.@Nullable Log traces;
    private final Sink sink;

    /** Without a log, stack traces are dropped. */
    EventReader(Path file, Spool.@Nullable Log traces, Sink sink) {
        this.file = new FrameFile(file);
        this.traces = traces;
        this.sink = sink;
    }

    /** Reads only what the agent recorded. Returns whether the JVM went through its whole plan. */
    static boolean readObservations(Path file, Recording recording) throws IOException {
        AtomicBoolean done = new AtomicBoolean();
        new EventReader(file, null, event -> {
                    if (event instanceof Event.Observation observation) {
                        recording.take(observation);
                    } else if (event instanceof Event.Done) {
                        done.set(true);
                    }
                })
                .catchUp();
        return done.get();
    }

    /**
     * Reads the complete events that were written since the last call. The {@link Ledger} notices any that are never
     * finished.
     */
    void catchUp() throws IOException {
        file.catchUp(frame -> sink.take(parse(frame)));
    }

    private Event parse(Frame frame) throws IOException {

        return switch (frame.kind()) {
            case "found" ->
                new Event.Found(
                        Integer.parseInt(frame.text(0)),
                        Set.copyOf(frame.text(1).lines().toList()));
            case "unmatched" -> new Event.Unmatched(frame.text(0));
            case "warning" -> new Event.Warning(frame.text(0));
            case "unloadable" -> new Event.Unloadable(frame.text(0), cause(frame, 1));
            case "unclaimed" -> new Event.Unclaimed(frame.text(0));
            case "planned" ->
                new Event.Planned(
                        frame.text(0),
                        frame.text(1),
                        Boolean.parseBoolean(frame.text(2)),
                        frame.text(3),
                        frame.text(4),
                        frame.text(5));
            case "batch" ->
                new Event.Batch(
                        Boolean.parseBoolean(frame.text(0)),
                        frame.text(1).lines().toList());
            case "lost" -> new Event.Lost(frame.text(0));
            case "read", "missingDir", "things", "used", "observed", "unobserved" -> observation(frame);
            case "started" -> new Event.Started(frame.text(0));
            case "out", "err" -> new Event.Output(frame.text(0), frame.kind().equals("err"), frame.bytes(1));
            case "ended" ->
                new Event.Ended(
                        frame.text(0),
                        TestCase.Status.valueOf(frame.text(1)),
                        Long.parseLong(frame.text(2)),
                        cause(frame, 3));
            case "exit" -> new Event.Exit(frame.text(0));
            case "halted" -> new Event.Halted(Integer.parseInt(frame.text(0)));
            case "stuck" -> new Event.Stuck(frame.text(0), frame.text(1), frame.text(2));
            case "done" -> new Event.Done();
            case "stopped" -> new Event.Stopped();
            case "noLauncher" -> new Event.NoLauncher();
            case "aborted" -> new Event.Aborted(Boolean.parseBoolean(frame.text(0)), cause(frame, 1));
            default -> throw new IllegalStateException("the test JVM sent an unknown event: " + frame.kind());
        };
    }

    private static Event observation(Frame frame) {
        return switch (frame.kind()) {
            case "read" -> new Event.Read(frame.text(0));
            case "things" -> new Event.Things(Splitter.on('\0').splitToList(frame.text(0)));
            case "used" -> new Event.Used(frame.text(0), BitSet.valueOf(frame.bytes(1)));
            case "missingDir" -> new Event.MissingDir(frame.text(0));
            case "observed" -> new Event.Observed();
            default -> new Event.Unobserved(frame.text(0));
        };
    }

    private Cause cause(Frame frame, int from) throws IOException {
        Optional<StoredText> trace = Optional.empty();
        if (traces != null && frame.bytes(from + 3).length > 0) {
            long start = traces.size();
            traces.append(frame.bytes(from + 3));
            trace = Optional.of(traces.since(start));
        }
        return new Cause(
                frame.text(from),
                frame.text(from + 1),
                frame.text(from + 2),
                trace,
                frame.size() > from + 4 ? frame.text(from + 4) : "");
    }
}
