package kit.jvm.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/**
 * Writes the file of events that {@code kit.jvm.testing.Event} describes. Each event is written at once, so that a crash
 * loses none. Standard output would not do, since tests can write there too.
 */
final class Events implements Closeable {
    private final OutputStream file;

    Events(String path) throws IOException {
        file = new FileOutputStream(path);
    }

    /** Byte arrays are written as they are, and any other field as the UTF-8 of its string. */
    void write(String kind, Object... fields) {
        send(encode(kind, fields));
    }

    static byte[] encode(String kind, Object... fields) {
        byte[][] parts = new byte[fields.length + 1][];
        int size = Integer.BYTES;
        for (int i = 0; i < parts.length; i++) {
            Object field = i == 0 ? kind : fields[i - 1];
            parts[i] = field instanceof byte[]
                    ? (byte[]) field
                    : String.valueOf(field).getBytes(UTF_8);
            size += Integer.BYTES + parts[i].length;
        }
        ByteBuffer event = ByteBuffer.allocate(size).putInt(parts.length);
        for (byte[] part : parts) {
            event.putInt(part.length).put(part);
        }
        return event.array();
    }

    /** Allocates nothing, so it works when the heap is full. */
    synchronized void send(byte[] event) {
        try {
            file.write(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
