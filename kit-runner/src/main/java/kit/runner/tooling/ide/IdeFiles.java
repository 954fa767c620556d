package kit.runner.tooling.ide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import kit.api.BuildException;
import kit.api.platform.Deleter;

/** Writes files that an open IDE is watching. */
final class IdeFiles {
    private boolean changed;

    /** A file that would not change is not touched, since that would make the IDE index the project again. */
    void write(Path file, byte[] bytes) throws IOException {
        stopIfInterrupted();
        if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), bytes)) {
            Files.createDirectories(file.getParent());
            Files.write(file, bytes);
            changed = true;
        }
    }

    void delete(Path path) {
        changed |= Deleter.deleteTree(path);
    }

    /** A refresh between builds gives way to the next one. */
    static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new BuildException("writing the IDE's files was interrupted");
        }
    }

    /** Whether any file has changed. */
    boolean anyChanged() {
        return changed;
    }

    /** Writes the file only if it does not exist, so that the user's edits are kept. */
    void writeIfAbsent(Path file, String text) throws IOException {
        if (!Files.exists(file, NOFOLLOW_LINKS)) {
            write(file, text.getBytes(UTF_8));
        }
    }

    /** The entries of a directory; none if it does not exist. */
    static List<Path> in(Path dir) {
        return Arrays.stream(Objects.requireNonNullElse(dir.toFile().list(), new String[0]))
                .sorted()
                .map(dir::resolve)
                .toList();
    }

    static String slashed(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }
}
