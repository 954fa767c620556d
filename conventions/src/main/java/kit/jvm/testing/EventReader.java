package kit.jvm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Reads the {@link Event}s of one test JVM while the JVM writes them. A crash may cut the file anywhere. */
final class EventReader {
    /** Takes the events, in order. */
    interface Sink {
        void take(Event event) throws IOException;
    }

    private final Path file;
    private final Spool.@Nullable Log traces;
    private final Sink sink;
    private long position;

    /** Without a log, stack traces are dropped. */
    EventReader(Path file, Spool.@Nullable Log traces, Sink sink) {
        this.file = file;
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

    /** Takes in the whole events that were written since the last call. */
    void catchUp() throws IOException {
        // Stopping at the present size lets the caller go on, however fast the tests print.
        long end = Files.exists(file) ? Files.size(file) : 0;
        if (position >= end) {
            return;
        }
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(new FileInputStream(file.toFile()), 1 << 16))) {
            in.skipNBytes(position);
            while (position < end) {
                List<byte[]> fields = new ArrayList<>();
                long size = Integer.BYTES;
                for (int left = in.readInt(); left > 0; left--) {
                    byte[] field = new byte[in.readInt()];
                    in.readFully(field);
                    fields.add(field);
                    size += Integer.BYTES + (long) field.length;
                }
                position += size;
                sink.take(parse(fields));
            }
        } catch (EOFException e) {
            // The rest is yet to be written. If it never is, the ledger finds the results missing.
        }
    }

    private Event parse(List<byte[]> fields) throws IOException {
        String kind = text(fields, 0);
        String first = fields.size() > 1 ? text(fields, 1) : "";
        return switch (kind) {
            case "found" ->
                new Event.Found(
                        Integer.parseInt(first),
                        Set.copyOf(text(fields, 2).lines().toList()));
            case "unmatched" -> new Event.Unmatched(first);
            case "warning" -> new Event.Warning(first);
            case "unloadable" -> new Event.Unloadable(first, cause(fields, 2));
            case "unclaimed" -> new Event.Unclaimed(first);
            case "planned" ->
                new Event.Planned(
                        first,
                        text(fields, 2),
                        Boolean.parseBoolean(text(fields, 3)),
                        text(fields, 4),
                        text(fields, 5),
                        text(fields, 6));
            case "batch" ->
                new Event.Batch(
                        Boolean.parseBoolean(first), text(fields, 2).lines().toList());
            case "lost" -> new Event.Lost(first);
            case "read", "missingDir", "things", "used", "observed", "unobserved" -> observation(kind, first, fields);
            case "started" -> new Event.Started(first);
            case "out", "err" -> new Event.Output(first, kind.equals("err"), fields.get(2));
            case "ended" ->
                new Event.Ended(
                        first,
                        TestCase.Status.valueOf(text(fields, 2)),
                        Long.parseLong(text(fields, 3)),
                        cause(fields, 4));
            case "exit" -> new Event.Exit(first);
            case "halted" -> new Event.Halted(Integer.parseInt(first));
            case "stuck" -> new Event.Stuck(first, text(fields, 2), text(fields, 3));
            case "done" -> new Event.Done();
            case "stopped" -> new Event.Stopped();
            case "noLauncher" -> new Event.NoLauncher();
            case "aborted" -> new Event.Aborted(Boolean.parseBoolean(first), cause(fields, 2));
            default -> throw new IllegalStateException("the test JVM sent an unknown event: " + kind);
        };
    }

    private static Event observation(String kind, String first, List<byte[]> fields) {
        return switch (kind) {
            case "read" -> new Event.Read(first);
            case "things" -> new Event.Things(Splitter.on('\0').splitToList(first));
            case "used" -> new Event.Used(first, BitSet.valueOf(fields.get(2)));
            case "missingDir" -> new Event.MissingDir(first);
            case "observed" -> new Event.Observed();
            default -> new Event.Unobserved(first);
        };
    }

    private Cause cause(List<byte[]> fields, int from) throws IOException {
        Optional<StoredText> trace = Optional.empty();
        if (traces != null && fields.get(from + 3).length > 0) {
            long start = traces.size();
            traces.append(fields.get(from + 3));
            trace = Optional.of(traces.since(start));
        }
        return new Cause(text(fields, from), text(fields, from + 1), text(fields, from + 2), trace);
    }

    private static String text(List<byte[]> fields, int index) {
        return new String(fields.get(index), UTF_8);
    }
}
