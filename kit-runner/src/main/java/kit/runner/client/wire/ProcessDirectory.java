package kit.runner.client.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import kit.runner.client.settings.StateDirectory;

/**
 * A resident process's directory in {@code $KIT_HOME/running}. It holds the snapshots of the programs that the process's builds
 * started, and lets {@code kit stop} reach a process that its project no longer names, as after {@code git clean}. The process
 * holds a lock on a file there, since a process id means nothing in another container that shares the home.
 */
public record ProcessDirectory(File dir) {
    private static File parent() {
        return new File(StateDirectory.home(), "running");
    }

    private static String prefix(File root) {
        return UUID.nameUUIDFromBytes(root.getPath().getBytes(UTF_8)) + ".";
    }

    /** A place that no other process has. */
    public static ProcessDirectory newFor(File root) {
        return new ProcessDirectory(new File(
                parent(),
                prefix(root) + Long.toHexString(ThreadLocalRandom.current().nextLong())));
    }

    /** Those of all projects, including what killed processes left. */
    public static List<ProcessDirectory> all() {
        List<ProcessDirectory> all = new ArrayList<>();
        for (File dir : requireNonNullElse(parent().listFiles(), new File[0])) {
            all.add(new ProcessDirectory(dir));
        }
        return all;
    }

    public boolean isOf(File root) {
        return dir.getName().startsWith(prefix(root));
    }

    /** Creates it. It is in use until the result is closed. */
    public RandomAccessFile claim() throws IOException {
        Files.createDirectories(dir.toPath());
        // A snapshot may hold the project's secrets.
        dir.setExecutable(false, false);
        dir.setExecutable(true, true);
        RandomAccessFile lock = new RandomAccessFile(new File(dir, "lock"), "rw");
        lock.getChannel().lock();
        return lock;
    }

    /** Never ask about this process's own: closing the file would release its lock. */
    public boolean isInUse() {
        File file = new File(dir, "lock");
        if (!file.exists()) {
            return false;
        }
        try (RandomAccessFile lock = new RandomAccessFile(file, "r")) {
            return lock.getChannel().tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (IOException | OverlappingFileLockException e) {
            return file.exists();
        }
    }

    /** The process stops, as for {@link Connection#STOP}, within a second of this file's creation. */
    public File stopFile() {
        return new File(dir, "stop");
    }
}
