package kit.api.platform;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Windows refuses to replace or delete a file that a process has open. Other systems allow it. */
public final class OpenFiles {
    /** Whether this system refuses to replace or delete an open file, or a process's working directory. */
    public static final boolean BLOCK = Platform.WINDOWS;

    private static final int ATTEMPTS = 8;

    /** A change to a file. */
    interface Change {
        void make() throws IOException;
    }

    private OpenFiles() {}

    /** Whether a warm compiler or worker may keep this classpath entry open once its task has ended. */
    public static boolean mayStayOpen(Path entry) {
        return !BLOCK || !Files.isRegularFile(entry) || isRelease(entry);
    }

    /** Whether the path has the layout of a released version in a Maven repository, where files are never rewritten. */
    static boolean isRelease(Path file) {
        int names = file.getNameCount();
        if (names < 3) {
            return false;
        }
        String version = file.getName(names - 2).toString();
        return !version.endsWith("SNAPSHOT")
                && file.getName(names - 1).toString().startsWith(file.getName(names - 3) + "-" + version);
    }

    /** Renames the file in one step, replacing the target if it exists. */
    public static Path replace(Path partial, Path target) throws IOException {
        patiently(BLOCK, () -> Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE));
        return target;
    }

    /** Deletes a file, a link or an empty directory, if it is there. */
    public static void delete(Path path) throws IOException {
        patiently(BLOCK, () -> {
            try {
                Files.deleteIfExists(path);
            } catch (AccessDeniedException e) {
                // Windows also protects a file that is marked read-only, as Git's objects are.
                if (!BLOCK || Links.isLink(path) || !path.toFile().setWritable(true)) {
                    throw e;
                }
                Files.deleteIfExists(path);
            }
        });
    }

    /** Virus scanners and indexers open a new file for a moment, so a refusal is tried again for about a second. */
    static void patiently(boolean openFilesBlock, Change change) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                change.make();
                return;
            } catch (NoSuchFileException | AtomicMoveNotSupportedException e) {
                throw e;
            } catch (FileSystemException e) {
                if (!openFilesBlock) {
                    throw e;
                }
                if (attempt == ATTEMPTS) {
                    throw new IOException(
                            e.getMessage() + "\nIf a program has the file open, end that program and try again.", e);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(4L << attempt));
            }
        }
    }
}
