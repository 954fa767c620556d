package kit.runner.storage.cache;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import kit.api.platform.FileStat;
import kit.api.platform.OpenFiles;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.runner.client.settings.Quantity;
import kit.runner.client.settings.StateDirectory;
import kit.runner.storage.disk.Directories;
import kit.runner.storage.snapshot.Hash;

/**
 * The user's cache: one file for each entry, at {@code v1/<first two digits>/<key>}, moved into place when whole. A
 * file's modification time is when it was last used. Any number of builds may use it at once, without locks.
 *
 * <p>So that no build need list it all, {@code tally} gets the size of each entry that is added, as 8 bytes. It is only
 * an estimate, which each pruning corrects.
 */
public final class LocalCache {
    public static final String MAX_SIZE = "kit.cache.maxSize";

    private static final long DEFAULT_MAX_SIZE = 5L << 30;
    private static final String PARTIAL = ".partial";
    private static final long ABANDONED_MILLIS = TimeUnit.HOURS.toMillis(1);

    /** How much there is. */
    public record Usage(int entries, long bytes) {}

    private record Stored(Path file, FileStat stat) {}

    private final Path dir;
    private final long maxSize;

    public LocalCache(Map<String, String> settings) {
        this(StateDirectory.home().toPath().resolve("cache"), settings);
    }

    LocalCache(Path dir, Map<String, String> settings) {
        this.dir = dir;
        maxSize = Quantity.of(settings, MAX_SIZE, DEFAULT_MAX_SIZE);
    }

    public Path dir() {
        return dir;
    }

    public long maxSize() {
        return maxSize;
    }

    Path fileOf(Hash key) {
        String name = key.hex();
        return dir.resolve("v1").resolve(name.substring(0, 2)).resolve(name);
    }

    /** A new name beside the entry's, to write to and then {@link #commit}. */
    Path partialFor(Hash key) {
        Path file = fileOf(key);
        return Directories.create(requireNonNull(file.getParent()))
                .resolve(file.getFileName() + "."
                        + Long.toHexString(ThreadLocalRandom.current().nextLong()) + PARTIAL);
    }

    void commit(Path partial, Hash key) throws IOException {
        tally(Files.size(partial), true);
        OpenFiles.replace(partial, fileOf(key));
    }

    void markUsed(Hash key) {
        fileOf(key).toFile().setLastModified(System.currentTimeMillis());
    }

    private void tally(long bytes, boolean append) throws IOException {
        try (OutputStream out = new FileOutputStream(dir.resolve("tally").toFile(), append)) {
            out.write(ByteBuffer.allocate(Long.BYTES).putLong(bytes).array());
        }
    }

    /** Prunes if the tally is over the limit, or damaged. It frees a tenth more, so that the next build need not prune. */
    void keepBounded() throws IOException {
        if (!tallyFits()) {
            long bytesNow = usage().bytes();
            prune(bytesNow > maxSize ? maxSize - maxSize / 10 : bytesNow);
        }
    }

    private boolean tallyFits() throws IOException {
        byte[] bytes = Files.readAllBytes(dir.resolve("tally"));
        LongBuffer sizes = ByteBuffer.wrap(bytes).asLongBuffer();
        long left = maxSize;
        while (sizes.hasRemaining()) {
            long size = sizes.get();
            if (size < 0 || size > left) {
                return false;
            }
            left -= size;
        }
        return bytes.length % Long.BYTES == 0;
    }

    public Usage usage() {
        return usageOf(list());
    }

    /**
     * Removes the least recently used entries until the rest fit, and the partial files of killed builds. Returns how
     * much it removed.
     */
    public Usage prune(long limit) throws IOException {
        List<Stored> all = list();
        all.sort(Comparator.comparingLong(stored -> stored.stat().modified()));
        long left = usageOf(all).bytes();
        long abandoned = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() - ABANDONED_MILLIS);
        List<Stored> removed = new ArrayList<>();
        for (Stored stored : all) {
            if (stored.file().toString().endsWith(PARTIAL) ? stored.stat().modified() < abandoned : left > limit) {
                Files.deleteIfExists(stored.file());
                removed.add(stored);
                left -= stored.stat().size();
            }
        }
        if (Files.isDirectory(dir)) {
            tally(left, false);
        }
        return usageOf(removed);
    }

    private static Usage usageOf(List<Stored> files) {
        return new Usage(
                files.size(),
                files.stream().mapToLong(stored -> stored.stat().size()).sum());
    }

    /** Includes the entries of other format versions, which are never used and so are pruned first. */
    private List<Stored> list() {
        List<Stored> all = new ArrayList<>();
        TreeWalker.walk(
                Root.of(dir).narrowed(Patterns.ALL.including("v*/*/*")),
                (file, path, stat) -> {
                    if (!stat.isDirectory()) {
                        all.add(new Stored(file, stat));
                    }
                },
                NOFOLLOW_LINKS);
        return all;
    }
}
