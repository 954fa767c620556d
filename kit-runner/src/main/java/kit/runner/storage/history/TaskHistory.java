package kit.runner.storage.history;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import kit.api.format.RecordLog;
import kit.api.internal.Repeatability;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Listing;
import kit.runner.storage.snapshot.PortablePaths;
import org.jspecify.annotations.Nullable;

/** The latest record of each task. A file is in at most one: the record of the task that wrote it last. */
public final class TaskHistory {
    private static final int SLACK = 20_000;

    private final RecordLog log;
    private final Map<String, TaskRecord> records = new ConcurrentHashMap<>();
    private final Set<Hash> logged = new HashSet<>();
    private @Nullable Map<String, String> owners;
    private long weight;
    private long revision;
    private boolean grown;

    public TaskHistory(Path file) {
        log = new RecordLog(file, "tasks", RecordFormat.VERSION);
    }

    /** Called as a build starts. */
    public synchronized void open() {
        if (log.isCurrent()) {
            return;
        }
        revision++;
        records.clear();
        logged.clear();
        owners = null;
        RecordFormat format = new RecordFormat(records);
        log.read(format::read);
        logged.addAll(format.listingsRead());
        weight = format.weightRead();
    }

    /** Grows whenever a record may have changed. */
    public synchronized long revision() {
        return revision;
    }

    public @Nullable TaskRecord of(String task) {
        return records.get(task);
    }

    public Collection<TaskRecord> all() {
        return records.values();
    }

    /** The task that owns the file or empty directory of this name. */
    public synchronized @Nullable String ownerOf(String file) {
        return owners().get(file);
    }

    /** Stores the record. Any other task that had one of its files loses it, and will run again. */
    public synchronized void put(TaskRecord record) {
        Repeatability.broken("has outputs to remove");
        revision++;
        Map<String, String> index = owners();
        TaskRecord old = records.get(record.task());
        if (old == null || !sameFiles(old, record)) {
            if (old != null) {
                forEachFile(old, (file, entry) -> index.remove(file, record.task()));
            }
            Set<String> losers = new TreeSet<>();
            forEachFile(record, (file, entry) -> {
                String loser = index.put(file, record.task());
                if (loser != null && !loser.equals(record.task()) && !entry.isDirectory()) {
                    losers.add(loser);
                }
            });
            for (String loser : losers) {
                TaskRecord lost = requireNonNull(records.get(loser));
                store(lost.unfinished(lost.outputs().stream()
                        .map(output -> output.without(
                                entry -> !loser.equals(index.get(PortablePaths.join(output.root(), entry.path())))))
                        .toList()));
            }
        }
        store(record);
    }

    private static boolean sameFiles(TaskRecord a, TaskRecord b) {
        Function<TaskRecord, List<Object>> files = record -> record.outputs().stream()
                .<Object>flatMap(o -> Stream.of(o.root(), o.files().hash()))
                .toList();
        return files.apply(a).equals(files.apply(b));
    }

    private void store(TaskRecord record) {
        records.put(record.task(), record);
        grown = true;
        log.append(encoders(List.of(record)));
    }

    private List<RecordLog.Encoder> encoders(Collection<TaskRecord> toWrite) {
        List<RecordLog.Encoder> encoders = new ArrayList<>();
        for (TaskRecord record : toWrite) {
            for (Listing listing : record.listings()) {
                if (logged.add(listing.hash())) {
                    encoders.add(RecordFormat.encoder(listing));
                    weight += 1 + listing.entries().size();
                }
            }
            encoders.add(RecordFormat.encoder(record));
            weight++;
        }
        return encoders;
    }

    /** Built on first use, so that a run with nothing to do never builds it. */
    private Map<String, String> owners() {
        if (owners == null) {
            Map<String, String> index = new HashMap<>();
            records.values().forEach(record -> forEachFile(record, (file, entry) -> index.put(file, record.task())));
            owners = index;
        }
        return owners;
    }

    private static void forEachFile(TaskRecord record, BiConsumer<String, Listing.Entry> visitor) {
        for (WrittenFiles output : record.outputs()) {
            output.files()
                    .entries()
                    .forEach(entry -> visitor.accept(PortablePaths.join(output.root(), entry.path()), entry));
        }
    }

    /** Called as a build ends. Rewrites the file when most of it is superseded. */
    public synchronized void close() {
        try {
            if (grown && weight > SLACK && weight > 3 * liveWeight()) {
                logged.clear();
                weight = 0;
                log.rewrite(encoders(records.values()));
            }
        } catch (UncheckedIOException e) {
            // The old file stands, and the next build reads it again.
        } finally {
            grown = false;
            log.close();
        }
    }

    private long liveWeight() {
        Set<Hash> seen = new HashSet<>();
        return records.size()
                + records.values().stream()
                        .flatMap(record -> record.listings().stream())
                        .filter(listing -> seen.add(listing.hash()))
                        .mapToLong(listing -> 1L + listing.entries().size())
                        .sum();
    }
}
