package kit.runner.storage.snapshot;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** A SHA-256 sum. */
public record Hash(long a, long b, long c, long d) implements Comparable<Hash> {
    /** The placeholder for content that is absent or unknown. */
    public static final Hash NONE = new Hash(0, 0, 0, 0);

    public static Hash of(byte[] sum) {
        ByteBuffer bytes = ByteBuffer.wrap(sum);
        return new Hash(bytes.getLong(), bytes.getLong(), bytes.getLong(), bytes.getLong());
    }

    public static Hash read(DataInput in) throws IOException {
        return new Hash(in.readLong(), in.readLong(), in.readLong(), in.readLong());
    }

    public void write(DataOutput out) throws IOException {
        out.write(bytes());
    }

    public byte[] bytes() {
        return ByteBuffer.allocate(32)
                .putLong(a)
                .putLong(b)
                .putLong(c)
                .putLong(d)
                .array();
    }

    public String hex() {
        return HexFormat.of().formatHex(bytes());
    }

    @Override
    public int compareTo(Hash other) {
        return Arrays.compare(bytes(), other.bytes());
    }

    // Written by hand: a record's generated methods use invokedynamic, whose linking slows a cold start.
    @Override
    public boolean equals(Object other) {
        return other instanceof Hash that && a == that.a && b == that.b && c == that.c && d == that.d;
    }

    @Override
    public int hashCode() {
        return (int) a;
    }
}
