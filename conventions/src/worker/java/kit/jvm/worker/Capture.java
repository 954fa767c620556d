package kit.jvm.worker;

import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UnsupportedEncodingException;
import java.util.Arrays;
import java.util.function.Consumer;

/** Replaces a standard stream, and passes its bytes on at the end of each line or when a small buffer is full. */
final class Capture extends PrintStream {
    private final byte[] pending = new byte[1 << 14];
    private final Consumer<byte[]> sink;
    private int size;

    /** The superclass encodes text and then calls this class's {@code write}, so the original stream gets nothing. */
    Capture(OutputStream original, Consumer<byte[]> sink) throws UnsupportedEncodingException {
        super(original, false, "UTF-8");
        this.sink = sink;
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        synchronized (pending) {
            for (int done = 0; done < length; ) {
                int count = Math.min(length - done, pending.length - size);
                System.arraycopy(bytes, offset + done, pending, size, count);
                size += count;
                done += count;
                if (size == pending.length || pending[size - 1] == '\n') {
                    flush();
                }
            }
        }
    }

    @Override
    public void flush() {
        synchronized (pending) {
            if (size > 0) {
                byte[] bytes = Arrays.copyOf(pending, size);
                size = 0;
                sink.accept(bytes);
            }
        }
    }

    /** A test that closes the stream must not silence the tests after it. */
    @Override
    public void close() {
        flush();
    }
}
