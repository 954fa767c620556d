package kit.jvm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Files;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** A range of bytes in a UTF-8 file. What tests print stays on disk, because it can be larger than kit's heap. */
record StoredText(Path file, long start, long length) {
    /** Takes the pieces of a text. */
    interface Sink {
        void take(String piece) throws IOException;
    }

    /** Passes the text on in pieces. If it has more bytes than the limit, a note replaces its middle. */
    void copyTo(Sink out, long limit, String whereTheRestIs) throws IOException {
        if (length <= limit) {
            copy(start, length, out);
        } else {
            copy(start, limit / 2, out);
            out.take("\n[" + (length - limit) + " bytes left out; see " + whereTheRestIs + "]\n");
            copy(start + length - limit / 2, limit / 2, out);
        }
    }

    private void copy(long from, long count, Sink out) throws IOException {
        if (count == 0) {
            return;
        }
        try (Reader in = Files.asByteSource(file.toFile())
                .slice(from, count)
                .asCharSource(UTF_8)
                .openStream()) {
            char[] buffer = new char[1 << 13];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                out.take(new String(buffer, 0, read));
            }
        }
    }
}
