package kit.runner.engine.inputs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import kit.api.platform.FileStat;
import kit.api.tree.Root;
import kit.jvm.agent.States;
import kit.runner.storage.snapshot.Listing;
import kit.runner.storage.snapshot.Snapshots;
import kit.runner.storage.snapshot.StampedListing;

/** The files below one task's input roots. Each root is listed once, so that every step sees the same files. */
public final class Listings {
    /** A file that was added, removed or written since it was listed. It may have its old content again. */
    public record Change(Path file, boolean sameContent) {}

    private final Snapshots snapshots;
    private final Map<Root, StampedListing> read = new HashMap<>(4);

    public Listings(Snapshots snapshots) {
        this.snapshots = snapshots;
    }

    public Listing of(Root root) {
        return read.computeIfAbsent(root, snapshots::stamped).listing();
    }

    /** Whether the path is itself one of the roots that were listed. */
    public boolean isRoot(Path path) {
        return read.keySet().stream().anyMatch(root -> root.path().equals(path));
    }

    /** The files that were listed below the chosen roots. */
    public Set<Path> files(Predicate<Path> chosen) {
        Set<Path> files = new HashSet<>();
        read.forEach((root, found) -> {
            if (chosen.test(root.path())) {
                found.listing().entries().forEach(entry -> files.add(root.path().resolve(entry.path())));
            }
        });
        return files;
    }

    /**
     * Lists the roots again. Of a root that is only {@code sampled}, it looks at the first and the last file, which shows
     * whether the directory was deleted or made again.
     */
    public List<Change> changes(Predicate<Path> sampled) {
        List<Change> changes = new ArrayList<>(0);
        read.forEach((root, before) -> {
            int last = before.listing().entries().size() - 1;
            if (last < 0
                    || !sampled.test(root.path())
                    || !isAsListed(root, before, 0)
                    || !isAsListed(root, before, last)) {
                compare(root.path(), before, snapshots.stampedAgain(root), changes);
            }
        });
        return changes;
    }

    private static boolean isAsListed(Root root, StampedListing before, int index) {
        FileStat stat = FileStat.of(
                root.path().resolve(before.listing().entries().get(index).path()));
        return stat != null && StampedListing.editsOf(stat) == before.edits(index);
    }

    private static void compare(Path root, StampedListing before, StampedListing now, List<Change> changes) {
        if (before.isSameAs(now)) {
            return;
        }
        Map<String, Integer> earlier = new HashMap<>();
        before.listing().entries().forEach(entry -> earlier.put(entry.path(), earlier.size()));
        for (int i = 0; i < now.listing().entries().size(); i++) {
            Listing.Entry entry = now.listing().entries().get(i);
            Path file = root.resolve(entry.path());
            Integer was = earlier.remove(entry.path());
            if (was == null || !entry.sameContent(before.listing().entries().get(was))) {
                changes.add(new Change(file, false));
            } else if (before.edits(was) != now.edits(i)
                    || (before.changeTime(was) != now.changeTime(i) && !States.hasHardLinks(file))) {
                changes.add(new Change(file, true));
            }
        }
        earlier.keySet().stream().sorted().forEach(path -> changes.add(new Change(root.resolve(path), false)));
    }
}
