package kit.runner.resolve;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.format.CountedLists;
import kit.api.format.RecordLog;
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
 * lifetime in milliseconds, the warnings and the modules built here, which the records of kit 0.1.0 lack.
 */
public final class ResolutionStore {
    private static final int MOST_RECORDS = 4000;

    /** An answer, and when it was given. */
    record Stored(Resolution resolution, long time, Hash stamp) {
        boolean isOld() {
            long age = System.currentTimeMillis() - time;
            return resolution.changing()
                    && (age < 0 || age >= resolution.lifetime().toMillis());
        }

        boolean isIntact() {
            return resolution.libraries().stream().allMatch(library -> isUntouched(library.file()))
                    && (resolution.watched().isEmpty() || stamp.equals(stampOf(resolution.watched())));
        }

        /**
         * Whether the file is unmodified since it was resolved. A modified file may be truncated, which resolving again
         * detects.
         */
        private boolean isUntouched(Path file) {
            long modified = file.toFile().lastModified();
            return modified == 0 ? file.toFile().isFile() : modified <= time || modified > System.currentTimeMillis();
        }
    }

    private final RecordLog log;
    private final Map<Hash, Stored> known = new HashMap<>();
    private boolean open;
    private int logged;

    public ResolutionStore(Path file) {
        log = new RecordLog(file, "resolutions", 1);
    }

    /** The file is not read until a build has a library to resolve. */
    private void open() {
        if (!open && !log.isCurrent()) {
            known.clear();
            logged = 0;
            log.read(this::read);
        }
        open = true;
    }

    synchronized @Nullable Stored find(Hash key) {
        open();
        return known.get(key);
    }

    synchronized void put(Hash key, Resolution resolution) {
        open();
        Stored stored = new Stored(resolution, System.currentTimeMillis(), stampOf(resolution.watched()));
        known.put(key, stored);
        try {
            log.append(List.of(encoder(key, stored)));
            if (++logged > MOST_RECORDS) {
                keepNewest();
            }
        } catch (UncheckedIOException e) {
            // Nothing is lost: the next build resolves the request again.
        }
    }

    private void keepNewest() {
        known.keySet()
                .retainAll(known.entrySet().stream()
                        .sorted(Comparator.comparingLong(
                                entry -> -entry.getValue().time()))
                        .limit(MOST_RECORDS / 2)
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet()));
        log.rewrite(known.entrySet().stream()
                .map(entry -> encoder(entry.getKey(), entry.getValue()))
                .toList());
        logged = known.size();
    }

    /** Called as a build ends. */
    public synchronized void close() {
        open = false;
        log.close();
    }

    private static Hash stampOf(List<Path> files) {
        Hasher hasher = new Hasher();
        for (Path file : files) {
            FileStat stat = FileStat.of(file);
            hasher.add(stat == null ? "" : stat.size() + " " + stat.changed());
        }
        return hasher.finish();
    }

    private static RecordLog.Encoder encoder(Hash key, Stored stored) {
        return out -> {
            key.write(out);
            out.writeLong(stored.time());
            out.writeBoolean(stored.resolution().changing());
            stored.stamp().write(out);
            CountedLists.write(out, stored.resolution().watched(), path -> out.writeUTF(path.toString()));
            CountedLists.write(out, stored.resolution().libraries(), library -> {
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
        known.put(
                key,
                new Stored(
                        new Resolution(List.copyOf(libraries), changing, watched, lifetime, warnings, builtHere),
                        time,
                        stamp));
        logged++;
    }
}
