package kit.jvm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.escape.Escaper;
import com.google.common.io.Files;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;

/** A range of bytes in a UTF-8 file. What tests print stays on disk, because it can be larger than kit's heap. */
record StoredText(Path file, long start, long length) {
    /** Writes the text, escaped. If it has more bytes than the limit, a note replaces its middle. */
    void copyTo(Writer out, Escaper escaper, long limit, String whereTheRestIs) throws IOException {
        if (length <= limit) {
            copy(start, length, out, escaper);
        } else {
            copy(start, limit / 2, out, escaper);
            out.write(escaper.escape("\n[" + (length - limit) + " bytes left out; see " + whereTheRestIs + "]\n"));
            copy(start + length - limit / 2, limit / 2, out, escaper);
        }
    }

    private void copy(long from, long count, Writer out, Escaper escaper) throws IOException {
        if (count == 0) {
            return;
        }
        try (Reader in = Files.asByteSource(file.toFile())
                .slice(from, count)
                .asCharSource(UTF_8)
                .openStream()) {
            char[] buffer = new char[1 << 13];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                out.write(escaper.escape(new String(buffer, 0, read)));
            }
        }
    }
}
