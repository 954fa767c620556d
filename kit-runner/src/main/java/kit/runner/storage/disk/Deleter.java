package kit.runner.storage.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import kit.api.BuildException;
import kit.api.internal.files.FileStat;
import kit.api.internal.files.Patterns;
import kit.api.internal.files.Root;
import kit.api.internal.files.TreeWalker;
import kit.runner.engine.files.RemovedFiles;
import org.jspecify.annotations.Nullable;

/** Deletes what a build says to, short of a project itself. It never follows a link. */
public final class Deleter {
    private final Supplier<List<Path>> projectDirs;

    private final Predicate<Path> isDisposable;
    private final RemovedFiles removed;

    /** The predicate says whether a directory's files may be deleted without being kept. */
    public Deleter(Supplier<List<Path>> projectDirs, Predicate<Path> isDisposable, RemovedFiles removed) {
        this.projectDirs = projectDirs;
        this.isDisposable = isDisposable;
        this.removed = removed;
    }

    /** Removes files that the build did not name one by one. Outside build directories they are kept and announced. */
    public void removeStrays(Path destination, List<Path> strays) {
        boolean disposable = isDisposable.test(destination);
        try (RemovedFiles.Removal removal = removed.begin("Syncing")) {
            for (Path stray : strays) {
                if (disposable || Files.isDirectory(stray, NOFOLLOW_LINKS)) {
                    deleteTree(stray);
                } else {
                    removal.remove(stray, false);
                }
                pruneEmpty(requireNonNull(stray.getParent()), destination);
            }
        }
    }

    /** Checks every root before it deletes anything. Returns whether anything was there. */
    public boolean delete(List<Root> roots) {
        roots.stream()
                .filter(root -> !root.expanded() || takesAll(root))
                .forEach(root -> refuseProject("delete", root.path(), root.expanded()));
        List<Path> doomed = new ArrayList<>();
        for (Root root : roots) {
            if (!root.expanded() && root.selector().equals(Patterns.ALL)) {
                doomed.add(root.path());
            } else if (!Files.isSymbolicLink(root.path())) {
                TreeWalker.walk(
                        root,
                        (file, path, stat) -> {
                            if (!stat.isDirectory()) {
                                doomed.add(file);
                            }
                        },
                        NOFOLLOW_LINKS);
            }
        }
        boolean any = false;
        for (Path path : doomed) {
            any |= deleteTree(path);
        }
        return any;
    }

    /** A tree with no include pattern, or one such as {@code **}, wipes a directory as surely as naming it does. */
    private static boolean takesAll(Root root) {
        Path probe = root.path().resolve("Build.java");
        return root.selector().accepts("Build.java", probe)
                && root.selector().accepts("any/file", root.path().resolve("any/file"));
    }

    /** If the path is a link, what it points to counts only where the operation looks {@code inside} it. */
    public void refuseProject(String verb, Path path, boolean inside) {
        Path parent = path.getParent();
        Path real = parent == null || inside ? real(path) : real(parent).resolve(path.getFileName());
        for (Path project : projectDirs.get()) {
            if (project.startsWith(path) || real(project).startsWith(real)) {
                throw new BuildException("kit will not " + verb + " " + path + ": it "
                        + (real(project).equals(real) ? "is" : "holds")
                        + " a project's directory\nName something below the project, such as \"build\".");
            }
        }
    }

    /** The path with the links in its existing part resolved. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.getParent() == null ? path : real(path.getParent()).resolve(path.getFileName());
        }
    }

    /** Deletes a file, a link, or a directory with all in it. Returns whether it was there. */
    public static boolean deleteTree(Path root) {
        if (FileStat.of(root, NOFOLLOW_LINKS) == null) {
            return false;
        }
        try {
            Files.walkFileTree(root, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path dir, BasicFileAttributes attributes) {
                    // Tools leave read-only directories behind, and nothing can be removed from those.
                    if (!dir.toFile().canWrite()) {
                        dir.toFile().setWritable(true);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                    Files.deleteIfExists(file);
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult postVisitDirectory(Path dir, @Nullable IOException failure) throws IOException {
                    if (failure != null) {
                        throw failure;
                    }
                    Files.deleteIfExists(dir);
                    return FileVisitResult.CONTINUE;
                }
            });
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether the way from the root down to the file, both aside, leads through a link. */
    public static boolean isBehindLink(Path root, Path file) {
        for (Path dir = file.getParent();
                dir != null && dir.getNameCount() > root.getNameCount();
                dir = dir.getParent()) {
            if (Files.isSymbolicLink(dir)) {
                return true;
            }
        }
        return false;
    }

    /** Removes the directory if it is empty, and so on upwards, short of the limit. */
    public static void pruneEmpty(Path start, Path limit) {
        Path dir = start;
        while (dir != null
                && dir.getNameCount() > limit.getNameCount()
                && Files.isDirectory(dir, NOFOLLOW_LINKS)
                && dir.toFile().delete()) {
            dir = dir.getParent();
        }
    }
}
