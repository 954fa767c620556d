package kit.compiler.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The text of a file and how it was saved, so that an edited text can be saved the same way. */
public record SavedText(String text, Charset charset, boolean byteOrderMark) {
    private static final char MARK = '\uFEFF';

    /** The bytes are neither valid UTF-8 nor valid UTF-16. */
    public static final class NotUnicodeException extends Exception {
        private static final long serialVersionUID = 1L;
        private final int line;

        NotUnicodeException(int line) {
            this.line = line;
        }

        /** The first line that could not be read. */
        public int line() {
            return line;
        }
    }

    /** Reads UTF-8, or UTF-16 of either byte order, with or without a byte-order mark. */
    public static SavedText decode(byte[] bytes) throws NotUnicodeException {
        Charset charset = charsetOf(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean failed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        String decoded = text.flip().toString();
        if (failed) {
            throw new NotUnicodeException(decoded.split("\r\n|\r|\n", -1).length);
        }
        boolean marked = !decoded.isEmpty() && decoded.charAt(0) == MARK;
        return new SavedText(marked ? decoded.substring(1) : decoded, charset, marked);
    }

    /**
     * Without a byte-order mark, UTF-16 is recognized by the zero byte in its first character, which is ASCII in these
     * files.
     */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        int first = bytes[0] & 0xFF;
        int second = bytes[1] & 0xFF;
        if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return UTF_8;
    }

    /** Encodes another text with this one's charset and byte-order mark. */
    public byte[] encode(String other) {
        return (byteOrderMark ? MARK + other : other).getBytes(charset);
    }
}
