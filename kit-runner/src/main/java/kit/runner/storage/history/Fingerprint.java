package kit.runner.storage.history;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import kit.api.InputChanges;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Listing;

/** The state of one input: its hash and, for files, the listings from which the changed files can be determined. */
public record Fingerprint(Hash hash, List<Tree> trees) {
    public static final Fingerprint NONE = new Fingerprint(Hash.NONE, List.of());

    /** The files below a root, whose name is the one that {@code PortablePaths} gives it. */
    public record Tree(String root, Listing listing) {}

    /** A file that differs, at a path below a root. */
    public record Difference(InputChanges.Kind kind, String root, String path) {}

    public static Fingerprint of(Hash hash) {
        return new Fingerprint(hash, List.of());
    }

    public List<String> roots() {
        return trees.stream().map(Tree::root).toList();
    }

    /** The files that differ from those of an earlier one. Directories do not count. */
    public List<Difference> since(Fingerprint earlier) {
        Map<String, List<Listing>> before = earlier.byRoot();
        List<Difference> differences = new ArrayList<>();
        byRoot().forEach((root, now) ->
                compare(root, Objects.requireNonNullElse(before.remove(root), List.of()), now, differences));
        before.forEach((root, gone) -> compare(root, gone, List.of(), differences));
        return differences;
    }

    private Map<String, List<Listing>> byRoot() {
        Map<String, List<Listing>> byRoot = new LinkedHashMap<>();
        trees.forEach(tree -> byRoot.computeIfAbsent(tree.root(), unused -> new ArrayList<>(1))
                .add(tree.listing()));
        return byRoot;
    }

    private static void compare(String root, List<Listing> before, List<Listing> now, List<Difference> differences) {
        if (before.size() == 1
                && now.size() == 1
                && before.get(0).hash().equals(now.get(0).hash())) {
            return;
        }
        Map<String, Listing.Entry> old = files(before);
        files(now).forEach((path, entry) -> {
            Listing.Entry was = old.remove(path);
            if (!entry.sameContent(was)) {
                differences.add(
                        new Difference(was == null ? InputChanges.Kind.ADDED : InputChanges.Kind.CHANGED, root, path));
            }
        });
        old.keySet().forEach(path -> differences.add(new Difference(InputChanges.Kind.REMOVED, root, path)));
    }

    private static Map<String, Listing.Entry> files(List<Listing> listings) {
        Map<String, Listing.Entry> files = new LinkedHashMap<>();
        listings.forEach(listing -> files.putAll(listing.byPath()));
        files.values().removeIf(Listing.Entry::isDirectory);
        return files;
    }
}
