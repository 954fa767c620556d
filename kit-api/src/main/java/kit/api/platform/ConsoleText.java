package kit.api.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Recodes UTF-8 for a Windows console, which shows bytes in its own code page. Bytes that are not UTF-8 come from a
 * program that wrote for that console, and pass unchanged.
 */
public final class ConsoleText extends FilterOutputStream {
    private final Charset codePage;
    private final CharsetDecoder decoder = UTF_8.newDecoder();

    /** The start of a character that the next write completes. */
    private ByteBuffer rest = ByteBuffer.allocate(0);

    private ConsoleText(OutputStream console, Charset codePage) {
        super(console);
        this.codePage = codePage;
    }

    public static OutputStream on(OutputStream console, Charset codePage) {
        return new ConsoleText(console, codePage);
    }

    @Override
    public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        rest = ByteBuffer.allocate(rest.remaining() + length)
                .put(rest)
                .put(bytes, offset, length)
                .flip();
        CharBuffer text = CharBuffer.allocate(rest.remaining());
        CoderResult result;
        do {
            result = decoder.decode(rest, text.clear(), false);
            out.write(text.flip().toString().getBytes(codePage));
            for (int i = 0; result.isError() && i < result.length(); i++) {
                out.write(rest.get());
            }
        } while (result.isError());
    }
}
