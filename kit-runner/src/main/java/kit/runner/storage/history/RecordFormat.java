package kit.runner.storage.history;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import kit.api.format.CountedLists;
import kit.api.format.RecordLog;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Listing;

/**
 * The records of {@code .kit/tasks}, version 1. Each starts with its type. A listing (0) stands once, and task records
 * (1) name it by its hash, since many tasks read the same files. A task record's fields follow in the order of
 * {@link TaskRecord}; a later one for a task replaces the earlier.
 */
final class RecordFormat {
    static final int VERSION = 1;

    private static final int LISTING = 0;
    private static final int TASK = 1;

    private final Map<Hash, Listing> listings = new HashMap<>();
    private final Map<String, TaskRecord> records;
    private long weight;

    /** Reads into the map. */
    RecordFormat(Map<String, TaskRecord> records) {
        this.records = records;
    }

    Set<Hash> listingsRead() {
        return listings.keySet();
    }

    /** A measure of the file's size: its records and their entries. */
    long weightRead() {
        return weight;
    }

    static RecordLog.Encoder encoder(Listing listing) {
        return out -> {
            out.writeByte(LISTING);
            listing.write(out);
        };
    }

    static RecordLog.Encoder encoder(TaskRecord record) {
        return out -> {
            out.writeByte(TASK);
            out.writeUTF(record.task());
            CountedLists.write(out, record.outputs(), output -> {
                out.writeUTF(output.name());
                out.writeUTF(output.root());
                output.files().hash().write(out);
                CountedLists.write(out, output.adopted(), out::writeUTF);
            });
            CountedLists.write(out, record.spared(), out::writeUTF);
            out.writeBoolean(record.madeByRule());
            out.writeLong(record.millis());
            TaskRecord.Success success = record.success();
            out.writeBoolean(success != null);
            if (success != null) {
                CountedLists.writeMap(out, success.inputs(), input -> write(out, input));
                write(out, success.discovered());
                CountedLists.writeMap(out, success.values(), value -> CountedLists.writeBytes(out, value));
                success.localState().write(out);
                CountedLists.write(out, success.asked(), out::writeUTF);
            }
        };
    }

    private static void write(DataOutputStream out, Fingerprint fingerprint) throws IOException {
        fingerprint.hash().write(out);
        CountedLists.write(out, fingerprint.trees(), tree -> {
            out.writeUTF(tree.root());
            tree.listing().hash().write(out);
        });
    }

    void read(DataInputStream in) throws IOException {
        weight++;
        if (in.readByte() == LISTING) {
            Listing listing = Listing.read(in);
            listings.put(listing.hash(), listing);
            weight += listing.entries().size();
            return;
        }
        TaskRecord record = new TaskRecord(
                in.readUTF(),
                CountedLists.read(
                        in,
                        () -> new WrittenFiles(
                                in.readUTF(),
                                in.readUTF(),
                                listing(in),
                                Set.copyOf(CountedLists.read(in, in::readUTF)))),
                CountedLists.read(in, in::readUTF),
                in.readBoolean(),
                in.readLong(),
                in.readBoolean() ? success(in) : null);
        records.put(record.task(), record);
    }

    private TaskRecord.Success success(DataInputStream in) throws IOException {
        return new TaskRecord.Success(
                CountedLists.readMap(in, () -> fingerprint(in)),
                fingerprint(in),
                CountedLists.readMap(in, () -> CountedLists.readBytes(in)),
                Hash.read(in),
                Set.copyOf(CountedLists.read(in, in::readUTF)));
    }

    private Fingerprint fingerprint(DataInputStream in) throws IOException {
        return new Fingerprint(
                Hash.read(in), CountedLists.read(in, () -> new Fingerprint.Tree(in.readUTF(), listing(in))));
    }

    private Listing listing(DataInputStream in) throws IOException {
        Listing listing = listings.get(Hash.read(in));
        if (listing == null) {
            throw new IOException("a record names a listing that the file lacks");
        }
        return listing;
    }
}
