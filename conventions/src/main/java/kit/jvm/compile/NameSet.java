package kit.jvm.compile;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;

/** A set of names, kept as their sorted hash codes. A collision can only make more files compile. */
final class NameSet {
    private final int[] codes;

    private NameSet(int[] codes) {
        this.codes = codes;
    }

    static NameSet of(Collection<String> names) {
        return new NameSet(names.stream().mapToInt(String::hashCode).sorted().toArray());
    }

    NameSet with(Collection<String> names) {
        return new NameSet(IntStream.concat(codes(), names.stream().mapToInt(String::hashCode))
                .sorted()
                .distinct()
                .toArray());
    }

    IntStream codes() {
        return Arrays.stream(codes);
    }

    boolean has(String name) {
        return has(name.hashCode());
    }

    boolean has(int code) {
        return Arrays.binarySearch(codes, code) >= 0;
    }

    void write(DataOutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * codes.length);
        bytes.asIntBuffer().put(codes);
        out.writeInt(codes.length);
        out.write(bytes.array());
    }

    static NameSet read(DataInputStream in) throws IOException {
        int[] codes = new int[in.readInt()];
        ByteBuffer.wrap(in.readNBytes(Integer.BYTES * codes.length))
                .asIntBuffer()
                .get(codes);
        return new NameSet(codes);
    }
}
