package kit.jvm.agent;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.zip.CRC32;

/**
 * Captures the state of an {@link Observed} input as text, and compares it later, perhaps in another JVM on the same
 * machine. A state is never stored beyond a build's process. It calls the file system's provider, since a test may mock
 * {@code Files}.
 *
 * <table>
 *   <caption>The states of a file that exists</caption>
 *   <tr><td>Existence<td>{@code file} or {@code directory}
 *   <tr><td>Attributes<td>the mode, and a link's target
 *   <tr><td>Listing<td>the directory's change time and its names, with slashes between them
 *   <tr><td>Content<td>{@code stat}, the size, the times and the inode, and a checksum if the times are too recent to show
 *       another edit; or {@code sum} and a checksum, if the work itself was about to write the file
 * </table>
 */
public final class States {
    static final String MISSING = "missing";
    /** A state that matches no later state. */
    static final String UNKNOWN = "unknown";

    private static final String FILE = "file";
    private static final String DIRECTORY = "directory";
    private static final String UNREADABLE = "unreadable";
    private static final String STAT = "stat ";
    private static final String SUM = "sum ";
    private static final boolean UNIX = File.separatorChar == '/';
    private static final long SECOND = 1_000_000;
    private static final long FINE_TICK = 25_000;
    private static final long COARSE_TICK = 2_100_000;

    private States() {}

    static String of(Observed.Kind kind, String what) {
        if (kind == Observed.Kind.VARIABLE) {
            return System.getenv(what) == null ? MISSING : "=" + System.getenv(what);
        }
        File file = kind == Observed.Kind.PROGRAM ? Program.onPath(what) : new File(what);
        if (kind == Observed.Kind.ATTRIBUTES) {
            return attributesOf(file.toPath());
        }
        if (file == null || !file.exists()) {
            return MISSING;
        }
        try {
            if (file.isDirectory()) {
                return kind == Observed.Kind.LISTING ? listingOf(file) : DIRECTORY;
            }
            boolean content = kind == Observed.Kind.CONTENT || kind == Observed.Kind.PROGRAM;
            return content && file.isFile() ? contentOf(file) : FILE;
        } catch (IOException e) {
            return file.exists() ? UNREADABLE : MISSING;
        }
    }

    /** The file's permissions and a link's target, as text that is the same in every checkout. */
    public static String attributesOf(Path path) {
        try {
            Map<String, Object> own = read(path, "isSymbolicLink", LinkOption.NOFOLLOW_LINKS);
            String target = (Boolean) own.get("isSymbolicLink")
                    ? " -> " + path.getFileSystem().provider().readSymbolicLink(path)
                    : "";
            boolean hasMode = UNIX && path.toFile().exists();
            int mode = hasMode ? (Integer) read(path, "unix:mode").get("mode") : 0;
            return (UNIX ? Integer.toOctalString(mode) : path.toFile().canWrite()) + target;
        } catch (IOException e) {
            return MISSING;
        }
    }

    private static String listingOf(File dir) throws IOException {
        long changed = stat(dir)[2];
        String[] names = dir.list();
        return names == null ? UNREADABLE : changed + "/" + String.join("/", names);
    }

    private static String contentOf(File file) throws IOException {
        long[] stat = stat(file);
        long age = TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis()) - stat[2];
        boolean recent = age <= (stat[2] % SECOND == 0 ? COARSE_TICK : FINE_TICK);
        return STAT + stat[0] + " " + stat[1] + " " + stat[2] + " " + stat[3] + (recent ? " " + checksum(file) : "");
    }

    /** A state that still matches after the file is rewritten with the same content. */
    static String checksumOf(Path file) {
        return SUM + checksum(file.toFile());
    }

    /** Whether it is the state of a file's content, as opposed to that of a directory or of no file. */
    static boolean isStat(String state) {
        return state.startsWith(STAT);
    }

    static boolean isChecksum(String state) {
        return state.startsWith(SUM);
    }

    /**
     * Whether the file changed after this time. A change time in the future comes from another machine's clock, and is
     * ignored.
     */
    static boolean isLaterThan(String state, long millis) {
        long changed = isStat(state) ? Long.parseLong(state.split(" ")[3]) / 1000 : 0;
        return changed > millis && changed <= System.currentTimeMillis();
    }

    /**
     * Whether the input is still as it was observed.
     *
     * @param isLeftOut the files that may come and go in a listed directory
     * @param mayHaveHeldMore whether files may also have come and gone again
     */
    static boolean stillHolds(Observed seen, Predicate<Path> isLeftOut, boolean mayHaveHeldMore) {
        if (isChecksum(seen.state)) {
            return seen.path().toFile().isFile() && seen.state.equals(checksumOf(seen.path()));
        }
        String now = of(seen.kind, seen.what);
        if (isStat(seen.state) && isStat(now)) {
            File file = seen.isFile() ? new File(seen.what) : Program.onPath(seen.what);
            return sameContent(seen.state.split(" "), now.split(" "), file);
        }
        if (seen.kind == Observed.Kind.LISTING && seen.state.contains("/") && now.contains("/")) {
            String[] before = seen.state.split("/");
            String[] after = now.split("/");
            Set<String> differing = differingNames(before, after);
            return differing.isEmpty()
                    ? mayHaveHeldMore || sameTime(before[0], after[0])
                    : differing.stream().allMatch(name -> isLeftOut.test(Paths.get(seen.what, name)));
        }
        return seen.state.equals(now);
    }

    private static Set<String> differingNames(String[] before, String[] after) {
        Set<String> names = new HashSet<>(Arrays.asList(before).subList(1, before.length));
        for (int i = 1; i < after.length; i++) {
            if (!names.remove(after[i])) {
                names.add(after[i]);
            }
        }
        return names;
    }

    private static boolean sameContent(String[] before, String[] after, File file) {
        return before[1].equals(after[1])
                && sameTime(before[2], after[2])
                && (sameTime(before[3], after[3]) || hasHardLinks(file.toPath()))
                && (!UNIX || before[4].equals(after[4]))
                && (before.length < 6 || before[5].equals(checksum(file)));
    }

    /** Some builds of Java 8 give whole seconds. */
    private static boolean sameTime(String seen, String now) {
        long before = Long.parseLong(seen);
        long after = Long.parseLong(now);
        return before == after || before == after - after % SECOND;
    }

    /** Making a hard link sets the change time of a file that nothing has edited. */
    public static boolean hasHardLinks(Path file) {
        try {
            return UNIX && (Integer) read(file, "unix:nlink").get("nlink") > 1;
        } catch (IOException e) {
            return false;
        }
    }

    /** The size, the modification and change times in microseconds, and the inode. */
    private static long[] stat(File file) throws IOException {
        Map<String, Object> found =
                read(file.toPath(), UNIX ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime");
        long modified = ((FileTime) found.get("lastModifiedTime")).to(TimeUnit.MICROSECONDS);
        return new long[] {
            (Long) found.get("size"),
            modified,
            UNIX ? ((FileTime) found.get("ctime")).to(TimeUnit.MICROSECONDS) : modified,
            UNIX ? (Long) found.get("ino") : 0
        };
    }

    private static Map<String, Object> read(Path path, String names, LinkOption... options) throws IOException {
        return path.getFileSystem().provider().readAttributes(path, names, options);
    }

    /**
     * A CRC is enough to detect an edit during one build, and a digest would initialize the security providers early.
     */
    private static String checksum(File file) {
        try (InputStream in = new FileInputStream(file)) {
            CRC32 sum = new CRC32();
            long size = 0;
            byte[] buffer = new byte[1 << 14];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                sum.update(buffer, 0, read);
                size += read;
            }
            return size + ":" + sum.getValue();
        } catch (IOException e) {
            return UNREADABLE;
        }
    }
}
