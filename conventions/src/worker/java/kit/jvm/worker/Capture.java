package kit.jvm.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Stands in for a standard stream, and hands on its text in whole lines, so that no character is cut in two. */
final class Capture extends OutputStream {
    private static final int LONGEST_LINE = 1 << 16;

    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final Consumer<String> sink;

    Capture(Consumer<String> sink) {
        this.sink = sink;
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        pending.write(bytes, offset, length);
        if (length > 0 && (bytes[offset + length - 1] == '\n' || pending.size() > LONGEST_LINE)) {
            drain();
        }
    }

    synchronized void drain() {
        if (pending.size() > 0) {
            String text = new String(pending.toByteArray(), UTF_8);
            pending.reset();
            sink.accept(text);
        }
    }
}
