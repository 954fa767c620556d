package kit.jvm.agent;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/**
 * Gathers one piece of work's accesses to files, and decides which of the files were its inputs.
 *
 * <table>
 *   <caption>What counts as an input</caption>
 *   <tr><td>Read, listed or probed, and never written<td>an input
 *   <tr><td>Written before its content was read, or below something that the work created<td>no input
 *   <tr><td>Read and then rewritten<td>an input, which has changed if the content differs now
 * </table>
 */
public final class FileLog {
    /** A file that the work depends on. */
    public static final class Input {
        /** The file or directory. */
        public final Path path;
        /** The strongest way in which it was read. */
        public final Access access;
        /** When it was first read in that way. */
        public final long readMillis;
        /** Whether the work rewrote it with other content after reading it. */
        public final boolean rewritten;
        /** Whether it may now differ from what the work saw, for that or another reason. */
        public final boolean changed;

        Input(Path path, Access access, long readMillis, boolean rewritten, boolean changed) {
            this.readMillis = readMillis;
            this.path = path;
            this.access = access;
            this.rewritten = rewritten;
            this.changed = changed;
        }
    }

    private static final class Use {
        Access access;
        long millis;
        byte[] contentBeforeWrite;
    }

    private final long startMillis = System.currentTimeMillis();
    private final Map<Path, Use> uses = new HashMap<>();
    private final Set<Path> written = new HashSet<>();
    private final Set<Path> writtenInto = new HashSet<>();
    private final Set<Path> aboveWritten = new HashSet<>();

    /** Call it before the access happens. */
    public synchronized void note(Access access, Path path) {
        if (isOwn(path)) {
            return;
        }
        Use use = uses.get(path);
        if (access.reads()) {
            if (use == null || access.compareTo(use.access) > 0) {
                use = new Use();
                use.access = access;
                use.millis = System.currentTimeMillis();
                uses.put(path, use);
            }
            return;
        }
        File file = path.toFile();
        writtenInto.add(path.getParent());
        Path above = access == Access.CREATE_DIRECTORY ? path : path.getParent();
        while (above != null && aboveWritten.add(above)) {
            above = above.getParent();
        }
        if (file.isDirectory()) {
            // Creating or deleting it may well fail, and what lies in it is not the work's own.
            return;
        }
        if (use == null || use.access != Access.READ || !file.isFile() || file.lastModified() > startMillis) {
            uses.remove(path);
            written.add(path);
        } else if (use.contentBeforeWrite == null) {
            use.contentBeforeWrite = checksum(file);
        }
    }

    private boolean isOwn(Path path) {
        for (Path above = path; above != null && !written.isEmpty(); above = above.getParent()) {
            if (written.contains(above)) {
                return true;
            }
        }
        return false;
    }

    /** The directories that the work tried to write into, and that neither exist nor were its own. */
    public synchronized List<Path> missingDirs() {
        List<Path> missing = new ArrayList<>();
        for (Path dir : writtenInto) {
            if (dir != null && !isOwn(dir) && !dir.toFile().exists()) {
                missing.add(dir);
            }
        }
        return missing;
    }

    /** The chosen inputs so far, in the order of their paths. */
    public synchronized List<Input> inputs(BiPredicate<Access, Path> chosen) {
        List<Input> inputs = new ArrayList<>();
        for (Map.Entry<Path, Use> entry : new TreeMap<>(uses).entrySet()) {
            Access access = entry.getValue().access;
            // Creating a file's directories probes them.
            boolean ensured = access == Access.PROBE && aboveWritten.contains(entry.getKey());
            if (!ensured && !isOwn(entry.getKey()) && chosen.test(access, entry.getKey())) {
                inputs.add(describe(entry.getKey(), entry.getValue()));
            }
        }
        return inputs;
    }

    private Input describe(Path path, Use use) {
        File file = path.toFile();
        if (use.contentBeforeWrite != null) {
            boolean differs = !Arrays.equals(use.contentBeforeWrite, checksum(file));
            return new Input(path, Access.READ, System.currentTimeMillis(), differs, differs);
        }
        boolean directory = file.isDirectory();
        Access access = use.access == (directory ? Access.LIST : Access.READ) ? use.access : Access.PROBE;
        // A time in the future comes from another machine's clock, and says nothing.
        long modified = file.lastModified();
        boolean newer = modified > use.millis && modified <= System.currentTimeMillis();
        boolean changed = newer && (!directory || (access == Access.LIST && !writtenInto.contains(path)));
        return new Input(path, access, use.millis, false, changed);
    }

    /** Empty if the file cannot be read. */
    private static byte[] checksum(File file) {
        try (InputStream in = new FileInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] buffer = new byte[1 << 14];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                digest.update(buffer, 0, read);
            }
            return digest.digest();
        } catch (IOException | NoSuchAlgorithmException e) {
            return new byte[0];
        }
    }
}
