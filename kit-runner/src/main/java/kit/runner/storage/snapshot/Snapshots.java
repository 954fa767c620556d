package kit.runner.storage.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import kit.api.internal.CodeFailure;
import kit.api.platform.FileStat;
import kit.api.platform.Links;
import kit.api.tree.Root;
import kit.api.tree.Selector;
import kit.api.tree.TreeWalker;
import org.jspecify.annotations.Nullable;

/** Lists file trees for one run. A directory's listing is cached until {@link #forget} reports a write there. */
public final class Snapshots {
    private final FileHashes hashes;
    private final NavigableMap<String, Map<Selector, StampedListing>> known = new TreeMap<>();
    private int generation;

    public Snapshots(FileHashes hashes) {
        this.hashes = hashes;
    }

    public FileHashes hashes() {
        return hashes;
    }

    /** The files below the root, following symbolic links, as for an input. */
    public Listing read(Root root) {
        return remembered(root).listing();
    }

    /** As {@link #read}, with the file attributes that reveal a later edit. */
    public StampedListing stamped(Root root) {
        return remembered(root);
    }

    /** The files below the root, with symbolic links listed as links, as for an output. */
    public Listing written(Root root) {
        return remembered(root, NOFOLLOW_LINKS).listing();
    }

    /** As {@link #read}, but always from the disk. */
    public Listing readAgain(Root root) {
        return stampedAgain(root).listing();
    }

    /** As {@link #stamped}, but always from the disk. */
    public StampedListing stampedAgain(Root root) {
        StampedListing files = new StampedListing();
        walk(root, files);
        return files;
    }

    private StampedListing remembered(Root root, LinkOption... options) {
        String key = root.path().toString();
        int started;
        synchronized (this) {
            StampedListing earlier = known.getOrDefault(key, Map.of()).get(root.selector());
            if (earlier != null) {
                return earlier;
            }
            started = generation;
        }
        StampedListing files = new StampedListing();
        // Cache only trees without links: read() and written() agree on them, and only a write below this path changes
        // them.
        boolean plain = !walk(root, files, options);
        Listing listing = files.listing();
        if (plain && !listing.entries().isEmpty() && !listing.isOneFile()) {
            synchronized (this) {
                if (generation == started) {
                    known.computeIfAbsent(key, unused -> new HashMap<>(2)).put(root.selector(), files);
                }
            }
        }
        return files;
    }

    private boolean walk(Root root, StampedListing files, LinkOption... options) {
        return TreeWalker.walk(
                root,
                (file, path, stat) -> files.add(entry(file.equals(root.path()) ? "" : path, file, stat), stat),
                options);
    }

    /** One file, link or directory as it is now; null if there is none. */
    public Listing.@Nullable Entry look(Path root, String path) {
        Path file = root.resolve(path);
        FileStat stat = FileStat.of(file, NOFOLLOW_LINKS);
        return stat == null || stat.kind() == FileStat.Kind.OTHER ? null : entry(path, file, stat);
    }

    public Listing.Entry entry(String path, Path file, FileStat stat) {
        return switch (stat.kind()) {
            case DIRECTORY -> new Listing.Entry(path, Listing.Kind.DIRECTORY, Hash.NONE);
            case LINK ->
                new Listing.Entry(
                        path,
                        Listing.Kind.LINK,
                        Hasher.of(CodeFailure.call(() -> Links.target(file))
                                .toString()
                                .getBytes(UTF_8)));
            default ->
                new Listing.Entry(
                        path, stat.isExecutable() ? Listing.Kind.EXECUTABLE : Listing.Kind.FILE, hashes.of(file, stat));
        };
    }

    /** Drops the cached listings that a change at or below this path could affect. */
    public synchronized void forget(Path path) {
        generation++;
        hashes.forget(path);
        known.subMap(path + File.separator, path.toString() + (char) (File.separatorChar + 1))
                .clear();
        for (Path dir = path; dir != null && !known.isEmpty(); dir = dir.getParent()) {
            known.remove(dir.toString());
        }
    }

    public synchronized void forgetAll() {
        generation++;
        known.clear();
    }
}
