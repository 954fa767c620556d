package kit.runner.server.watch;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import kit.api.BuildException;
import kit.api.platform.FileStat;
import kit.api.tree.Root;
import kit.runner.storage.snapshot.FileHashes;
import kit.runner.storage.snapshot.Listing;
import kit.runner.storage.snapshot.Snapshots;
import org.jspecify.annotations.Nullable;

/**
 * Watches file trees for changes. Only content decides whether they changed; the system's events only trigger a
 * comparison. It also compares periodically, for file systems that send no events.
 */
public final class Watch {
    private static final long QUIET_MILLIS = 60;
    private static final long SHORTEST_POLL_MILLIS = 500;
    private static final int POLL_COST_FACTOR = 50;

    private final Snapshots snapshots;
    private final Map<Root, Listing> seen = new LinkedHashMap<>();
    private final Set<Path> ignored = new HashSet<>();
    private @Nullable Path changedEarly;

    public Watch(FileHashes hashes) {
        snapshots = new Snapshots(hashes);
    }

    /** Call it before the root is read. */
    public void add(Root root) {
        seen.computeIfAbsent(root, this::list);
    }

    /**
     * Adds a root that the build has already read. A file that changed after {@code readAfter}, in wall-clock
     * milliseconds, counts as changed.
     */
    public void addLate(Root root, long readAfter) {
        add(root);
        for (Listing.Entry entry : requireNonNull(seen.get(root)).entries()) {
            Path file = root.path().resolve(entry.path());
            FileStat stat = ignored.contains(file) ? null : FileStat.of(file);
            long changed = stat == null ? 0 : TimeUnit.NANOSECONDS.toMillis(stat.changed());
            // A time in the future comes from another machine's clock, and would trigger runs endlessly.
            if (changed > readAfter && changed <= System.currentTimeMillis()) {
                changedEarly = file;
            }
        }
    }

    /** Notes a file that changed while it was read, perhaps back to what it was. */
    public void changed(Path file) {
        changedEarly = file;
    }

    /** A file that is known to have changed during the run. */
    public Optional<Path> changedEarly() {
        return Optional.ofNullable(changedEarly);
    }

    /** Forgets a change that happened during the run, so that only a difference in content triggers the next run. */
    public void forgetEarlyChange() {
        changedEarly = null;
    }

    /** Passes over a file that the build itself writes. */
    public void ignore(Path file) {
        ignored.add(file);
    }

    /** Returns a file that changed, once a burst of changes is over. */
    public Path await() throws InterruptedException {
        Path changed = changedEarly;
        try (DirectoryEvents events = new DirectoryEvents()) {
            while (changed == null) {
                long start = System.nanoTime();
                seen.keySet().forEach(events::listenTo);
                changed = firstChange(seen, listAll());
                long cost = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
                if (changed == null) {
                    events.await(Math.max(SHORTEST_POLL_MILLIS, POLL_COST_FACTOR * cost));
                }
            }
        }
        Map<Root, Listing> now = listAll();
        Map<Root, Listing> before;
        do {
            Thread.sleep(QUIET_MILLIS);
            before = now;
            now = listAll();
        } while (firstChange(before, now) != null);
        return changed;
    }

    private Map<Root, Listing> listAll() {
        Map<Root, Listing> all = new HashMap<>();
        seen.keySet().forEach(root -> all.put(root, list(root)));
        return all;
    }

    /** Tolerates an unreadable tree: the build reports the error, and fixing it counts as a change. */
    private Listing list(Root root) {
        try {
            return snapshots.readAgain(root);
        } catch (BuildException | UncheckedIOException e) {
            return Listing.EMPTY;
        }
    }

    private @Nullable Path firstChange(Map<Root, Listing> before, Map<Root, Listing> now) {
        for (Map.Entry<Root, Listing> entry : before.entrySet()) {
            Listing current = requireNonNull(now.get(entry.getKey()));
            if (current.hash().equals(entry.getValue().hash())) {
                continue;
            }
            Map<String, Listing.Entry> old = entry.getValue().byPath();
            List<Listing.Entry> differing = new ArrayList<>(current.entries().stream()
                    .filter(file -> !file.sameContent(old.remove(file.path())))
                    .toList());
            differing.addAll(old.values());
            for (Listing.Entry file : differing) {
                Path path = entry.getKey().path().resolve(file.path());
                if (!ignored.contains(path)
                        && !(file.isDirectory() && ignored.stream().anyMatch(other -> other.startsWith(path)))) {
                    return path;
                }
            }
        }
        return null;
    }
}
