package kit.jvm.worker;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * Writes the file of events that {@code kit.jvm.testing.Event} describes. Each event is written at once, so that a crash
 * loses none. Standard output would not do, since tests can write there too.
 */
final class Events implements Closeable {
    private final OutputStream file;

    Events(String path) throws IOException {
        file = new FileOutputStream(path);
    }

    void write(String kind, Object... fields) {
        send(Frame.encode(kind, fields));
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
