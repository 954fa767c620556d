package kit.runner.storage.snapshot;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kit.api.format.CountedLists;
import org.jspecify.annotations.Nullable;

/** The files below a root, with their content. The listing of a root that is a file has one entry, whose path is empty. */
public record Listing(Hash hash, List<Entry> entries) {
    public static final Listing EMPTY = of(List.of());

    /** What an entry is. */
    public enum Kind {
        FILE('f'),
        EXECUTABLE('x'),
        DIRECTORY('d'),
        LINK('l');

        private final char code;

        Kind(char code) {
            this.code = code;
        }

        static Kind of(int code) throws IOException {
            for (Kind kind : values()) {
                if (kind.code == code) {
                    return kind;
                }
            }
            throw new IOException("unknown kind of file " + code);
        }
    }

    /** A link's hash is that of its target's name, and a directory has none. */
    public record Entry(String path, Kind kind, Hash hash) {
        public boolean isDirectory() {
            return kind == Kind.DIRECTORY;
        }

        public boolean sameContent(@Nullable Entry other) {
            return other != null && kind == other.kind && hash.equals(other.hash);
        }
    }

    public static Listing of(List<Entry> entries) {
        Hasher hasher = new Hasher();
        for (Entry entry : entries) {
            hasher.add(entry.path()).add(entry.kind().code).add(entry.hash());
        }
        return new Listing(hasher.finish(), entries);
    }

    /** Whether the root is a file. */
    public boolean isOneFile() {
        return !entries.isEmpty() && entries.get(0).path().isEmpty();
    }

    public Map<String, Entry> byPath() {
        Map<String, Entry> map = new LinkedHashMap<>();
        entries.forEach(entry -> map.put(entry.path(), entry));
        return map;
    }

    public void write(DataOutput out) throws IOException {
        hash.write(out);
        CountedLists.write(out, entries, entry -> {
            out.writeUTF(entry.path());
            out.writeByte(entry.kind().code);
            entry.hash().write(out);
        });
    }

    public static Listing read(DataInput in) throws IOException {
        return new Listing(
                Hash.read(in),
                CountedLists.read(in, () -> new Entry(in.readUTF(), Kind.of(in.readUnsignedByte()), Hash.read(in))));
    }
}
