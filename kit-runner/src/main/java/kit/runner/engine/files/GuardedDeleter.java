package kit.runner.engine.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import kit.api.BuildException;
import kit.api.platform.Deleter;
import kit.api.platform.Links;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;

/** Deletes the files that a build asks to delete, but refuses to delete a project's directory. It follows no link. */
public final class GuardedDeleter {
    private final Supplier<List<Path>> projectDirs;
    private final Predicate<Path> isDisposable;
    private final RemovedFiles removed;

    /** The predicate says whether a directory's files may be deleted without being kept. */
    public GuardedDeleter(Supplier<List<Path>> projectDirs, Predicate<Path> isDisposable, RemovedFiles removed) {
        this.projectDirs = projectDirs;
        this.isDisposable = isDisposable;
        this.removed = removed;
    }

    /** Removes files that the build did not name one by one. Outside build directories they are kept and announced. */
    void removeStrays(Path destination, List<Path> strays) {
        boolean disposable = isDisposable.test(destination);
        try (RemovedFiles.Removal removal = removed.begin("Syncing")) {
            for (Path stray : strays) {
                if (disposable || Links.isPlainDirectory(stray)) {
                    Deleter.deleteTree(stray);
                } else {
                    removal.remove(stray, false);
                }
                Deleter.pruneEmpty(requireNonNull(stray.getParent()), destination);
            }
        }
    }

    /** Checks every root before it deletes anything. Returns whether anything was there. */
    public boolean delete(List<Root> roots) {
        roots.stream()
                .filter(root -> !root.expanded() || takesAll(root))
                .forEach(root -> refuseProject("delete", root.path(), root.expanded()));
        List<Path> toDelete = new ArrayList<>();
        for (Root root : roots) {
            if (!root.expanded() && root.selector().equals(Patterns.ALL)) {
                toDelete.add(root.path());
            } else if (!Links.isLink(root.path())) {
                TreeWalker.walk(
                        root,
                        (file, path, stat) -> {
                            if (!stat.isDirectory()) {
                                toDelete.add(file);
                            }
                        },
                        NOFOLLOW_LINKS);
            }
        }
        boolean any = false;
        for (Path path : toDelete) {
            any |= Deleter.deleteTree(path);
        }
        return any;
    }

    /**
     * Whether the tree selects every file, as with no include pattern or {@code **}. That is like naming the
     * directory.
     */
    private static boolean takesAll(Root root) {
        Path probe = root.path().resolve("Build.java");
        return root.selector().accepts("Build.java", probe)
                && root.selector().accepts("any/file", root.path().resolve("any/file"));
    }

    /**
     * Throws if the path is or contains a project's directory. If the path itself is a link, its target is checked
     * only when the operation works {@code inside} it.
     */
    void refuseProject(String verb, Path path, boolean inside) {
        Path parent = path.getParent();
        Path real = parent == null || inside
                ? Deleter.real(path)
                : Deleter.real(parent).resolve(path.getFileName());
        for (Path project : projectDirs.get()) {
            if (project.startsWith(path) || Deleter.real(project).startsWith(real)) {
                throw new BuildException("kit will not " + verb + " " + path + ": it "
                        + (Deleter.real(project).equals(real) ? "is" : "holds")
                        + " a project's directory\nName something below the project, such as \"build\".");
            }
        }
    }
}
