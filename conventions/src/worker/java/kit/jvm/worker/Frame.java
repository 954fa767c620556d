package kit.jvm.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One message between kit and a JVM that it started, in either direction. Layout: the number of parts, then each part's length
 * and bytes. The numbers have four bytes. The first part is the message's kind, and the others are its fields.
 */
public final class Frame {
    private final List<byte[]> parts;

    private Frame(List<byte[]> parts) {
        this.parts = parts;
    }

    /** Byte arrays are written as they are, and any other field as the UTF-8 of its string. */
    public static byte[] encode(String kind, Object... fields) {
        byte[][] parts = new byte[fields.length + 1][];
        int size = Integer.BYTES;
        for (int i = 0; i < parts.length; i++) {
            Object field = i == 0 ? kind : fields[i - 1];
            parts[i] = field instanceof byte[]
                    ? (byte[]) field
                    : String.valueOf(field).getBytes(UTF_8);
            size += Integer.BYTES + parts[i].length;
        }
        ByteBuffer frame = ByteBuffer.allocate(size).putInt(parts.length);
        for (byte[] part : parts) {
            frame.putInt(part.length).put(part);
        }
        return frame.array();
    }

    /** Waits for the next frame. The result is empty if the stream ends first, also in the middle of a frame. */
    public static Optional<Frame> read(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        List<byte[]> parts = new ArrayList<>();
        try {
            for (int left = in.readInt(); left > 0; left--) {
                byte[] part = new byte[in.readInt()];
                in.readFully(part);
                parts.add(part);
            }
        } catch (EOFException e) {
            return Optional.empty();
        }
        return Optional.of(new Frame(parts));
    }

    /** Reads a stream to its end, and closes it. */
    public static List<Frame> readAll(InputStream stream) throws IOException {
        List<Frame> frames = new ArrayList<>();
        try (InputStream in = new BufferedInputStream(stream, 1 << 16)) {
            for (Optional<Frame> next = read(in); next.isPresent(); next = read(in)) {
                frames.add(next.get());
            }
        }
        return frames;
    }

    public String kind() {
        return new String(parts.get(0), UTF_8);
    }

    /** The number of fields. */
    public int size() {
        return parts.size() - 1;
    }

    /** Fields are numbered from 0. */
    public byte[] bytes(int field) {
        return parts.get(field + 1);
    }

    public String text(int field) {
        return new String(bytes(field), UTF_8);
    }

    public List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int field = 0; field + 1 < parts.size(); field++) {
            texts.add(text(field));
        }
        return texts;
    }

    /** The number of bytes that it takes in a stream. */
    long length() {
        long length = Integer.BYTES;
        for (byte[] part : parts) {
            length += Integer.BYTES + (long) part.length;
        }
        return length;
    }
}
