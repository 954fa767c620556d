package kit.runner.storage.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import kit.api.internal.CodeFailure;
import kit.api.platform.FileStat;
import kit.api.platform.Links;
import kit.api.tree.Root;
import kit.api.tree.Selector;
import kit.api.tree.TreeWalker;
import org.jspecify.annotations.Nullable;

/** Lists file trees for one run. A directory's listing is cached until {@link #forget} reports a write there. */
public final class Snapshots {
    /** Is told what the answers rest on, in place of observing how they are found. */
    public interface Witness {
        void relyingOn(Stamps files);

        <T> T unobserved(Supplier<T> work);
    }

    private final FileHashes hashes;
    private final @Nullable Witness witness;
    private final NavigableMap<String, Map<Selector, StampedListing>> known = new TreeMap<>();
    private int generation;
    private volatile boolean anythingMayHaveChanged;

    public Snapshots(FileHashes hashes) {
        this(hashes, null);
    }

    public Snapshots(FileHashes hashes, @Nullable Witness witness) {
        this.hashes = hashes;
        this.witness = witness;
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
                tell(earlier.stamps());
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
        List<Stamp> stamps = new ArrayList<>(0);
        TreeWalker.Visitor visitor = new TreeWalker.Visitor() {
            @Override
            public void visit(Path file, String path, FileStat stat) {
                files.add(entry(file.equals(root.path()) ? "" : path, file, stat), stat);
            }

            @Override
            public void relyingOn(Path file, @Nullable FileStat stat) {
                if (witness != null) {
                    stamps.add(Stamp.of(file, stat));
                }
            }
        };
        if (witness == null) {
            return TreeWalker.walk(root, visitor, options);
        }
        Supplier<Boolean> walk = () -> TreeWalker.walk(root, visitor, options);
        // A build's own filter may read other files.
        boolean metLink = root.selector().isByName() ? witness.unobserved(walk) : walk.get();
        files.stamps(new Stamps(stamps));
        tell(files.stamps());
        return metLink;
    }

    private void tell(@Nullable Stamps stamps) {
        if (witness != null && stamps != null) {
            witness.relyingOn(stamps);
        }
    }

    /** Runs work that reads only files of a listing, and so adds nothing to what that rests on. */
    <T> T withinListing(Supplier<T> work) {
        return witness == null ? work.get() : witness.unobserved(work);
    }

    /** One file, link or directory as it is now; null if there is none. */
    public Listing.@Nullable Entry look(Path root, String path) {
        Path file = root.resolve(path);
        return withinListing(() -> Optional.ofNullable(stat(file, NOFOLLOW_LINKS))
                        .filter(stat -> stat.kind() != FileStat.Kind.OTHER)
                        .map(stat -> entry(path, file, stat)))
                .orElse(null);
    }

    /** As {@link FileStat#of}. */
    public @Nullable FileStat stat(Path file, LinkOption... options) {
        if (witness == null) {
            return FileStat.of(file, options);
        }
        FileStat stat = witness.unobserved(() -> Optional.ofNullable(FileStat.of(file, options)))
                .orElse(null);
        tell(new Stamps(List.of(Stamp.of(file, stat))));
        return stat;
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

    /** Whether {@link #forgetAll} was ever called. */
    public boolean anythingMayHaveChanged() {
        return anythingMayHaveChanged;
    }

    /** Called when a task may have written anywhere. */
    public synchronized void forgetAll() {
        anythingMayHaveChanged = true;
        generation++;
        known.clear();
    }
}
