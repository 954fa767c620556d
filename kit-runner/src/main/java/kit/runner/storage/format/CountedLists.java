package kit.runner.storage.format;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes and reads lists and maps as a count followed by the elements. */
public final class CountedLists {
    /** Writes one element. */
    @FunctionalInterface
    public interface Writer<T> {
        void write(T element) throws IOException;
    }

    /** Reads one element. */
    @FunctionalInterface
    public interface Reader<T> {
        T read() throws IOException;
    }

    private CountedLists() {}

    public static <T> void write(DataOutput out, Collection<T> elements, Writer<T> writer) throws IOException {
        out.writeInt(elements.size());
        for (T element : elements) {
            writer.write(element);
        }
    }

    public static <T> List<T> read(DataInput in, Reader<T> reader) throws IOException {
        List<T> elements = new ArrayList<>(0);
        for (int left = in.readInt(); left > 0; left--) {
            elements.add(reader.read());
        }
        return elements;
    }

    public static <T> void writeMap(DataOutput out, Map<String, T> map, Writer<T> writer) throws IOException {
        write(out, map.entrySet(), entry -> {
            out.writeUTF(entry.getKey());
            writer.write(entry.getValue());
        });
    }

    public static <T> Map<String, T> readMap(DataInput in, Reader<T> reader) throws IOException {
        Map<String, T> map = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            map.put(in.readUTF().intern(), reader.read());
        }
        return map;
    }

    public static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static byte[] readBytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] bytes = in.readNBytes(Math.max(0, length));
        if (bytes.length != length) {
            throw new EOFException();
        }
        return bytes;
    }
}
