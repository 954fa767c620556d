package kit.api.format;

import static java.nio.charset.StandardCharsets.UTF_8;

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

/** Writes and reads lists, maps, bytes and text as a count of four bytes, followed by the elements. */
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

    /** Reads one element, and stores it itself. */
    @FunctionalInterface
    public interface Step {
        void read() throws IOException;
    }

    private static final int LONGEST_MESSAGE = 2000;

    private CountedLists() {}

    public static <T> void write(DataOutput out, Collection<T> elements, Writer<T> writer) throws IOException {
        out.writeInt(elements.size());
        for (T element : elements) {
            writer.write(element);
        }
    }

    public static <T> List<T> read(DataInput in, Reader<T> reader) throws IOException {
        List<T> elements = new ArrayList<>(0);
        for (int left = readCount(in); left > 0; left--) {
            elements.add(reader.read());
        }
        return elements;
    }

    /** For a list whose elements go into another kind of collection. */
    public static void readEach(DataInput in, Step step) throws IOException {
        for (int left = readCount(in); left > 0; left--) {
            step.read();
        }
    }

    private static int readCount(DataInput in) throws IOException {
        int count = in.readInt();
        if (count < 0) {
            throw new IOException("a list has the negative length " + count);
        }
        return count;
    }

    public static <T> void writeMap(DataOutput out, Map<String, T> map, Writer<T> writer) throws IOException {
        write(out, map.entrySet(), entry -> {
            out.writeUTF(entry.getKey());
            writer.write(entry.getValue());
        });
    }

    public static <T> Map<String, T> readMap(DataInput in, Reader<T> reader) throws IOException {
        Map<String, T> map = new LinkedHashMap<>();
        for (int left = readCount(in); left > 0; left--) {
            map.put(in.readUTF().intern(), reader.read());
        }
        return map;
    }

    public static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    /** Text of any length, as its UTF-8. */
    public static void writeText(DataOutput out, String text) throws IOException {
        writeBytes(out, text.getBytes(UTF_8));
    }

    public static String readText(DataInputStream in) throws IOException {
        return new String(readBytes(in), UTF_8);
    }

    /** Messages for the user, each shortened so that {@code readUTF} can read it. */
    public static void writeMessages(DataOutput out, List<String> messages) throws IOException {
        write(out, messages, text -> out.writeUTF(text.substring(0, Math.min(text.length(), LONGEST_MESSAGE))));
    }

    public static byte[] readBytes(DataInputStream in) throws IOException {
        int length = readCount(in);
        byte[] bytes = in.readNBytes(length);
        if (bytes.length != length) {
            throw new EOFException();
        }
        return bytes;
    }
}
