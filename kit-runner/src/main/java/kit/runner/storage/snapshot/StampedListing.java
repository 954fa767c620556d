package kit.runner.storage.snapshot;

import com.google.common.primitives.ImmutableLongArray;
import java.util.ArrayList;
import java.util.List;
import kit.api.platform.FileStat;

/**
 * A listing, with what shows an edit that was undone since.
 *
 * @param edits for each entry, a hash of the file's size, modification time and inode
 * @param changeTimes for each entry, the file's change time
 */
public record StampedListing(Listing listing, ImmutableLongArray edits, ImmutableLongArray changeTimes) {
    /** A directory's times change with files that the listing does not choose, so they are left out. */
    public static long editsOf(FileStat stat) {
        return stat.isDirectory() ? 0 : (stat.modified() * 31 + stat.size()) * 1_000_003 + stat.inode();
    }

    static final class Builder {
        private final List<Listing.Entry> entries = new ArrayList<>();
        private final ImmutableLongArray.Builder edits = ImmutableLongArray.builder(1);
        private final ImmutableLongArray.Builder changeTimes = ImmutableLongArray.builder(1);

        void add(Listing.Entry entry, FileStat stat) {
            entries.add(entry);
            edits.add(editsOf(stat));
            changeTimes.add(stat.isDirectory() ? 0 : stat.changed());
        }

        StampedListing build() {
            return new StampedListing(Listing.of(entries), edits.build(), changeTimes.build());
        }
    }
}
