package kit.jvm.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * The file of events. An event is a count and that many strings, each a length and its UTF-8; the first is its kind.
 * Each is written at once, so that a crash loses none. Standard output would not do, since tests can write there too.
 */
final class Events {
    private final OutputStream file;

    Events(String path) throws IOException {
        file = new FileOutputStream(path);
    }

    synchronized void write(String... fields) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(bytes);
            out.writeInt(fields.length);
            for (String field : fields) {
                byte[] text = field.getBytes(UTF_8);
                out.writeInt(text.length);
                out.write(text);
            }
            bytes.writeTo(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the last event and ends the JVM, whatever threads the tests left running. */
    void finish(String... fields) {
        write(fields);
        System.exit(0);
    }
}
