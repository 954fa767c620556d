package kit.api.platform;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Deletes files and directory trees without following links or junctions. */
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
        FileStat stat = FileStat.of(root, NOFOLLOW_LINKS);
        if (stat == null) {
            return false;
        }
        try {
            if (stat.isDirectory()) {
                deleteContent(root);
            }
            OpenFiles.delete(root);
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * As {@link #deleteTree}, but ignores failure. For kit's own leftover files, which a later cleanup deletes once
     * they are old.
     */
    public static void deleteIfPossible(Path root) {
        try {
            deleteTree(root);
        } catch (UncheckedIOException e) {
            // A process may still have a file open.
        }
    }

    /** Deletes, if possible, the entries of a directory that were last modified longer ago than this. */
    public static void deleteOlderThan(Duration age, Path dir) {
        long oldest = System.currentTimeMillis() - age.toMillis();
        for (File file : requireNonNullElse(dir.toFile().listFiles(), new File[0])) {
            if (file.lastModified() < oldest) {
                deleteIfPossible(file.toPath());
            }
        }
    }

    private static void deleteContent(Path dir) throws IOException {
        // Tools leave read-only directories behind, and nothing can be removed from those.
        if (!dir.toFile().canWrite()) {
            dir.toFile().setWritable(true);
        }
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(dir)) {
            stream.forEach(children::add);
        } catch (NoSuchFileException e) {
            return;
        }
        children.forEach(Deleter::deleteTree);
    }

    /** Whether a directory strictly between the root and the file is a link. */
    public static boolean isBehindLink(Path root, Path file) {
        for (Path dir = file.getParent();
                dir != null && dir.getNameCount() > root.getNameCount();
                dir = dir.getParent()) {
            if (Links.isLink(dir)) {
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
                && Links.isPlainDirectory(dir)
                && dir.toFile().delete()) {
            dir = dir.getParent();
        }
    }
}
