package kit.runner.server.resident;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import kit.runner.client.wire.Connection;
import kit.runner.engine.console.Foreground;
import kit.runner.engine.console.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * The client's streams, over its connection. Only two threads of its own touch the socket, because an interrupted task
 * that wrote to it would close it.
 */
final class RemoteTerminal implements Terminal {
    private static final int BACKLOG_BYTES = 1 << 20;

    private record Frame(byte type, ByteArrayOutputStream bytes) {}

    private final Connection connection;
    private final Deque<Frame> outgoing = new ArrayDeque<>();
    private final BlockingQueue<byte[]> input = new LinkedBlockingQueue<>();
    private final ClientPrograms programs = new ClientPrograms(this::send);
    private final CountDownLatch sent = new CountDownLatch(1);
    private final InputStream in = new Input();
    private final boolean interactive;
    private @Nullable Sequel sequel;
    private volatile @Nullable Pause pause;
    private volatile @Nullable Pause lastPause;
    private long backlog;
    private boolean gone;

    RemoteTerminal(Connection connection, boolean interactive) {
        this.connection = connection;
        this.interactive = interactive;
        send(Connection.ACCEPTED, new byte[0]);
    }

    /** Starts to talk. The callback runs if the client cancels or vanishes before the exit code is sent. */
    void listen(Runnable onCancel) {
        Resident.spawn("kit-send", this::sendAll);
        Resident.spawn("kit-receive", () -> {
            try {
                while (true) {
                    switch (connection.read()) {
                        case Connection.INPUT -> input.add(connection.payload());
                        case Connection.FOREGROUND_STARTED ->
                            programs.started(connection.number(0), connection.number(1));
                        case Connection.FOREGROUND_ENDED -> programs.ended(connection.number(0), connection.number(1));
                        default -> {
                            programs.interrupted();
                            onCancel.run();
                        }
                    }
                }
            } catch (IOException e) {
                input.add(new byte[0]);
                onCancel.run();
                programs.clientGone();
            }
        });
    }

    /** Sends the exit code, and waits until everything has gone out. */
    void exit(int code) {
        send(Connection.EXIT, Connection.bytesOf(code));
        try {
            sent.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void out(byte[] bytes) {
        send(Connection.OUT, bytes);
    }

    @Override
    public void err(byte[] bytes) {
        send(Connection.ERR, bytes);
    }

    @Override
    public boolean isInteractive() {
        return interactive;
    }

    @Override
    public void repeatAfter(Pause next) {
        pause = next;
    }

    @Override
    public Optional<Pause> repeatedAfter() {
        return Optional.ofNullable(lastPause);
    }

    /** Waits out the pause that the last run asked for, if any, and returns whether to run again. */
    boolean awaitRepeat() throws InterruptedException {
        Pause asked = pause;
        lastPause = asked;
        pause = null;
        return asked != null && asked.await();
    }

    @Override
    public InputStream in() {
        return in;
    }

    @Override
    public Foreground start(Foreground.Command command) {
        return programs.start(command);
    }

    @Override
    public boolean hasProgram() {
        return !programs.isEmpty();
    }

    void stopPrograms() {
        programs.stopAll();
    }

    @Override
    public boolean hasClient() {
        return true;
    }

    @Override
    public void afterBuild(Sequel next) {
        sequel = next;
    }

    /** Does what the last build asked to have done after it, and returns the command's exit code. */
    int runSequel(int code) {
        Sequel asked = sequel;
        sequel = null;
        return asked == null ? code : asked.run(code);
    }

    /** Whether the command will run again. */
    boolean repeats() {
        return pause != null || lastPause != null;
    }

    /** Holds a task back while the client is far behind, as a full pipe would. */
    private synchronized void send(byte type, byte[] bytes) {
        try {
            while (backlog > BACKLOG_BYTES && !gone) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (gone) {
            return;
        }
        Frame last = outgoing.peekLast();
        if (last == null || last.type() != type || (type != Connection.OUT && type != Connection.ERR)) {
            last = new Frame(type, new ByteArrayOutputStream());
            outgoing.add(last);
        }
        last.bytes().writeBytes(bytes);
        backlog += bytes.length;
        notifyAll();
    }

    private synchronized Frame take() throws InterruptedException {
        while (outgoing.isEmpty()) {
            wait();
        }
        Frame frame = outgoing.remove();
        backlog -= frame.bytes().size();
        notifyAll();
        return frame;
    }

    private void sendAll() {
        try {
            Frame frame;
            do {
                frame = take();
                connection.write(frame.type(), frame.bytes().toByteArray());
            } while (frame.type() != Connection.EXIT);
        } catch (IOException | InterruptedException e) {
            // The receiving thread notices too, and cancels the build.
        } finally {
            synchronized (this) {
                gone = true;
                notifyAll();
            }
            sent.countDown();
        }
    }

    private final class Input extends InputStream {
        private ByteArrayInputStream chunk = new ByteArrayInputStream(new byte[0]);
        private boolean asked;
        private boolean ended;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public synchronized int read(byte[] bytes, int offset, int length) throws IOException {
            if (length > 0 && chunk.available() == 0 && !ended) {
                if (!asked) {
                    send(Connection.WANT_INPUT, new byte[0]);
                }
                asked = true;
                try {
                    chunk = new ByteArrayInputStream(input.take());
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new InterruptedIOException();
                }
                asked = false;
                ended = chunk.available() == 0;
            }
            return length == 0 ? 0 : chunk.read(bytes, offset, length);
        }

        @Override
        public int available() {
            return chunk.available();
        }
    }
}
