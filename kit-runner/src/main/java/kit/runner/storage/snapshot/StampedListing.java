package kit.runner.storage.snapshot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kit.api.platform.FileStat;
import org.jspecify.annotations.Nullable;

/** A listing, complete or still being built, with file attributes that reveal an edit even if it was undone since. */
public final class StampedListing {
    private final List<Listing.Entry> entries = new ArrayList<>();
    /** For each entry, {@link #editsOf} and the change time. */
    private long[] times = new long[2];

    private @Nullable Listing listing;
    private @Nullable Stamps stamps;

    /**
     * A hash of size, modification time and inode. It is 0 for a directory, whose times also change with files outside
     * the listing.
     */
    public static long editsOf(FileStat stat) {
        return stat.isDirectory() ? 0 : (stat.modified() * 31 + stat.size()) * 1_000_003 + stat.inode();
    }

    void add(Listing.Entry entry, FileStat stat) {
        int next = 2 * entries.size();
        if (next == times.length) {
            times = Arrays.copyOf(times, 2 * next);
        }
        times[next] = editsOf(stat);
        times[next + 1] = stat.isDirectory() ? 0 : stat.changed();
        entries.add(entry);
    }

    /** The first call builds the listing from the entries added so far. */
    public Listing listing() {
        if (listing == null) {
            listing = Listing.of(entries);
        }
        return listing;
    }

    /** Null unless a {@link Snapshots.Witness} asks for them. */
    @Nullable
    Stamps stamps() {
        return stamps;
    }

    void stamps(Stamps taken) {
        stamps = taken;
    }

    public long edits(int index) {
        return times[2 * index];
    }

    public long changeTime(int index) {
        return times[2 * index + 1];
    }

    /** Whether no file has been added, removed or touched between the two. */
    public boolean isSameAs(StampedListing other) {
        return Arrays.equals(times, other.times) && entries.equals(other.entries);
    }
}
