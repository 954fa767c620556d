package kit.runner.engine.inputs;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import kit.api.internal.files.Root;
import kit.runner.storage.snapshot.Listing;
import kit.runner.storage.snapshot.Snapshots;

/** The files below one task's input roots. Each root is listed once, so that every step sees the same files. */
public final class Listings {
    private final Snapshots snapshots;
    private final Map<Root, Listing> read = new HashMap<>(4);

    public Listings(Snapshots snapshots) {
        this.snapshots = snapshots;
    }

    public Listing of(Root root) {
        return read.computeIfAbsent(root, snapshots::read);
    }

    /** Whether the path is itself one of the roots that were listed. */
    public boolean isRoot(Path path) {
        return read.keySet().stream().anyMatch(root -> root.path().equals(path));
    }

    /** Lists the chosen roots again, and returns whether they still hold what they did. */
    public boolean areUnchanged(Predicate<Path> chosen) {
        return read.entrySet().stream()
                .filter(entry -> chosen.test(entry.getKey().path()))
                .allMatch(entry -> snapshots
                        .readAgain(entry.getKey())
                        .hash()
                        .equals(entry.getValue().hash()));
    }
}
