package kit.runner.resolve;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.format.CountedLists;
import kit.api.format.RecordLog;
import kit.api.internal.Repeatability;
import kit.api.platform.FileStat;
import kit.runner.resolve.data.Resolution;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import org.jspecify.annotations.Nullable;

/**
 * The results of earlier requests, so that a warm build needs neither the network nor Maven's classes.
 *
 * <p>Records in {@code .kit/resolutions}: the request's hash, the time, whether the answer is changing, the hash of the
 * watched files' sizes and times, their paths, and the libraries, each as five strings and a path. Then come the
 * lifetime in milliseconds, the warnings and the modules built here, which the records of kit 0.1.0 lack. Last comes the hash of the
 * libraries, since kit 0.3.0. A record leaves them out if an earlier one has the same, as those of many scopes do.
 */
public final class ResolutionStore {
    /** A record counts as one, and one more for each library that it spells out. */
    private static final int MOST_ENTRIES = 300_000;

    /** An answer, and when it was given. */
    record Stored(Resolution resolution, long time, Hash stamp) {
        boolean isOld() {
            long age = System.currentTimeMillis() - time;
            return resolution.changing()
                    && (age < 0 || age >= resolution.lifetime().toMillis());
        }
    }

    private final Path file;
    private final RecordLog log;
    private final Map<Hash, Stored> known = new HashMap<>();
    private final Map<Hash, List<Library>> lists = new HashMap<>();
    /** When each library was modified, as of its first use in this build. */
    private final Map<Path, Long> modified = new ConcurrentHashMap<>();

    private boolean open;
    private int logged;

    public ResolutionStore(Path file) {
        this.file = file;
        log = new RecordLog(file, "resolutions", 1);
    }

    /** The file is not read until a build has a library to resolve. */
    private void open() {
        if (!open && !log.isCurrent()) {
            known.clear();
            lists.clear();
            logged = 0;
            log.read(this::read);
        }
        open = true;
    }

    synchronized @Nullable Stored find(Hash key) {
        open();
        return known.get(key);
    }

    /** A build uses an answer that another build may refresh, and that may expire. */
    void reliedOn(Stored stored, boolean expires) {
        Repeatability.reliesOn(file);
        if (expires) {
            Repeatability.holdsUntil(
                    stored.time() + Math.min(stored.resolution().lifetime().toMillis(), Resolution.DAY.toMillis()));
        }
    }

    boolean isIntact(Stored stored) {
        Resolution resolution = stored.resolution();
        return resolution.libraries().stream().allMatch(library -> isUntouched(library.file(), stored.time()))
                && (resolution.watched().isEmpty() || stored.stamp().equals(stampOf(resolution.watched())));
    }

    /** Whether the file is unmodified since it was resolved. A modified file may be truncated, which resolving again detects. */
    private boolean isUntouched(Path file, long resolved) {
        long time = modified.computeIfAbsent(file, unused -> file.toFile().lastModified());
        return time == 0 ? file.toFile().isFile() : time <= resolved || time > System.currentTimeMillis();
    }

    synchronized void put(Hash key, Resolution resolution) {
        open();
        try {
            log.append(List.of(
                    keep(key, new Stored(resolution, System.currentTimeMillis(), stampOf(resolution.watched())))));
            if (logged > MOST_ENTRIES) {
                keepNewest();
            }
        } catch (UncheckedIOException e) {
            // Nothing is lost: the next build resolves the request again.
        }
    }

    private void keepNewest() {
        List<Map.Entry<Hash, Stored>> newestFirst = Map.copyOf(known).entrySet().stream()
                .sorted(Comparator.comparingLong(entry -> -entry.getValue().time()))
                .toList();
        known.clear();
        lists.clear();
        logged = 0;
        List<RecordLog.Encoder> kept = new ArrayList<>();
        for (Map.Entry<Hash, Stored> entry : newestFirst) {
            if (logged < MOST_ENTRIES / 2) {
                kept.add(keep(entry.getKey(), entry.getValue()));
            }
        }
        log.rewrite(kept);
    }

    /** Notes the answer, and returns its record. */
    private RecordLog.Encoder keep(Hash key, Stored stored) {
        List<Library> libraries = stored.resolution().libraries();
        Hasher hasher = new Hasher();
        libraries.forEach(library ->
                hasher.add(library.coordinates().toString()).add(library.file().toString()));
        Hash list = hasher.finish();
        List<Library> shared = lists.putIfAbsent(list, libraries);
        known.put(
                key,
                shared == null ? stored : new Stored(stored.resolution().with(shared), stored.time(), stored.stamp()));
        logged += shared == null ? 1 + libraries.size() : 1;
        return encoder(key, stored, shared == null ? libraries : List.of(), list);
    }

    /** Called as a build ends. */
    public synchronized void close() {
        open = false;
        modified.clear();
        log.close();
    }

    private static Hash stampOf(List<Path> files) {
        Hasher hasher = new Hasher();
        for (Path file : files) {
            Repeatability.reliesOn(file);
            FileStat stat = FileStat.of(file);
            hasher.add(stat == null ? "" : stat.size() + " " + stat.changed());
        }
        return hasher.finish();
    }

    private static RecordLog.Encoder encoder(Hash key, Stored stored, List<Library> spelledOut, Hash list) {
        return out -> {
            key.write(out);
            out.writeLong(stored.time());
            out.writeBoolean(stored.resolution().changing());
            stored.stamp().write(out);
            CountedLists.write(out, stored.resolution().watched(), path -> out.writeUTF(path.toString()));
            CountedLists.write(out, spelledOut, library -> {
                Coordinates at = library.coordinates();
                for (String part : List.of(
                        at.group(),
                        at.name(),
                        at.version(),
                        at.classifier(),
                        at.extension(),
                        library.file().toString())) {
                    out.writeUTF(part);
                }
            });
            out.writeLong(stored.resolution().lifetime().toMillis());
            CountedLists.writeMessages(out, stored.resolution().warnings());
            CountedLists.write(out, stored.resolution().builtHere(), out::writeUTF);
            list.write(out);
        };
    }

    private void read(DataInputStream in) throws IOException {
        Hash key = Hash.read(in);
        long time = in.readLong();
        boolean changing = in.readBoolean();
        Hash stamp = Hash.read(in);
        List<Path> watched = CountedLists.read(in, () -> Path.of(in.readUTF()));
        List<Library> libraries = CountedLists.read(
                in,
                () -> new Library(
                        new Coordinates(
                                in.readUTF().intern(),
                                in.readUTF().intern(),
                                in.readUTF().intern(),
                                in.readUTF().intern(),
                                in.readUTF().intern()),
                        Path.of(in.readUTF())));
        boolean extended = in.available() > 0;
        Duration lifetime = extended ? Duration.ofMillis(in.readLong()) : Resolution.DAY;
        List<String> warnings = extended ? CountedLists.read(in, in::readUTF) : List.of();
        List<String> builtHere = in.available() > 0 ? CountedLists.read(in, in::readUTF) : List.of();
        logged += 1 + libraries.size();
        List<Library> all = List.copyOf(libraries);
        if (in.available() > 0) {
            Hash list = Hash.read(in);
            if (!all.isEmpty() || list.equals(new Hasher().finish())) {
                lists.putIfAbsent(list, all);
            }
            all = lists.get(list);
        }
        // If the record with the libraries was lost, the request is resolved again.
        if (all != null) {
            known.put(
                    key,
                    new Stored(new Resolution(all, changing, watched, lifetime, warnings, builtHere), time, stamp));
        }
    }
}
