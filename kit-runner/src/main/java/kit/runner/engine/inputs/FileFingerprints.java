package kit.runner.engine.inputs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import kit.api.tree.Root;
import kit.runner.engine.declarations.Role;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.snapshot.Classpaths;
import kit.runner.storage.snapshot.Hasher;
import kit.runner.storage.snapshot.Listing;
import kit.runner.storage.snapshot.PortablePaths;
import kit.runner.storage.snapshot.Snapshots;

/** Hashes file inputs in a way that does not depend on where the checkout lies. */
public record FileFingerprints(PortablePaths places, Snapshots snapshots, Classpaths classpaths) {
    /**
     * On a classpath only content and order count. Elsewhere a root's name counts too: its path in the checkout, or the
     * last part of a path outside it, so that the hash is the same on another machine.
     */
    Fingerprint of(List<Root> roots, Role role, Function<Root, Listing> lister) {
        Hasher hasher = new Hasher();
        List<Fingerprint.Tree> trees = new ArrayList<>(roots.size());
        for (Root given : roots) {
            // A JVM sees the whole of a directory on its classpath, whoever wrote it.
            Root root = role.isClasspath() && !given.expanded() ? Root.of(given.path()) : given;
            Listing files = lister.apply(root);
            String name = places.name(root.path());
            Listing listing =
                    role.isClasspath() ? classpaths.normalize(root, files, role == Role.API_CLASSPATH) : files;
            trees.add(new Fingerprint.Tree(name, listing));
            if (role.isClasspath()) {
                if (!listing.entries().isEmpty()) {
                    hasher.add(listing.hash());
                }
            } else if (!listing.entries().isEmpty() || !root.expanded()) {
                // A task is given the path of a root that is not expanded, and can see whether it exists.
                boolean exists = !listing.entries().isEmpty() || snapshots.stat(root.path()) != null;
                hasher.add(
                                root.path().startsWith(places.root())
                                        ? name
                                        : String.valueOf(root.path().getFileName()))
                        .add(root.expanded() ? "tree" : exists ? "path" : "missing")
                        .add(listing.hash());
            }
        }
        return new Fingerprint(hasher.finish(), trees);
    }
}
