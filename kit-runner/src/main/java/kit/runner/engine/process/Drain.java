package kit.runner.engine.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import kit.api.Action;
import kit.api.internal.CodeFailure;
import org.jspecify.annotations.Nullable;

/** Takes one of a program's output streams: into a string, to a line handler, to both, or else to the console. */
final class Drain extends OutputStream {
    private final boolean capture;
    private final @Nullable Action<String> handler;
    private final OutputStream console;
    private final ByteArrayOutputStream captured = new ByteArrayOutputStream();
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private @Nullable Thread pump;
    private @Nullable RuntimeException failure;
    private volatile boolean busy;
    private volatile long received;

    Drain(boolean capture, @Nullable Action<String> handler, OutputStream console) {
        this.capture = capture;
        this.handler = handler;
        this.console = console;
    }

    void start(InputStream from) {
        pump = ChildProcesses.pump(from, this, false);
    }

    /** Waits until the stream ends or has been silent this long, and returns what was captured. */
    String finish(long lingerMillis) throws InterruptedException {
        Thread thread = requireNonNull(pump);
        for (long seen = -1; thread.isAlive() && (busy || seen != received); thread.join(lingerMillis)) {
            seen = received;
        }
        return result();
    }

    /** What was captured, once all has been written. */
    synchronized String result() {
        if (line.size() > 0) {
            endLine();
        }
        if (failure != null) {
            throw failure;
        }
        return captured.toString(UTF_8);
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        busy = true;
        if (capture) {
            captured.write(bytes, offset, length);
        }
        if (handler != null) {
            for (int i = offset; i < offset + length; i++) {
                if (bytes[i] == '\n') {
                    endLine();
                } else {
                    line.write(bytes[i]);
                }
            }
        } else if (!capture) {
            console.write(bytes, offset, length);
        }
        received = System.nanoTime();
        busy = false;
    }

    @Override
    public void flush() throws IOException {
        console.flush();
    }

    /** After a failure the stream is still read, or the program would block. */
    private void endLine() {
        String text = line.toString(UTF_8);
        line.reset();
        try {
            if (failure == null) {
                requireNonNull(handler).run(text.endsWith("\r") ? text.substring(0, text.length() - 1) : text);
            }
        } catch (Exception e) {
            failure = CodeFailure.unchecked(e);
        }
    }
}
