package kit.runner.storage.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import kit.api.internal.files.FileStat;
import org.jspecify.annotations.Nullable;

/** Deletes files and directory trees without following links. */
public final class Deleter {
    private Deleter() {}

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

    /** Whether a directory strictly between the root and the file is a symbolic link. */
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

    /** Removes the directory if it is empty, and then its empty parents, up to but excluding {@code limit}. */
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
