package kit.runner.client.wire;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.SocketChannel;

/**
 * Frames over a socket, pipes or streams: a type byte, a length, and that many bytes. One thread may read while others write. Like any
 * channel it closes if a thread that uses it is interrupted.
 */
public final class Connection implements Closeable {
    // From the client. The numbers of STOP and RETIRE must stay, since a kit also stops other versions of itself.
    /** Cancel any build and exit. */
    public static final byte STOP = 1;
    /** Exit when idle. */
    public static final byte RETIRE = 2;

    public static final byte STATUS = 3;
    public static final byte REQUEST = 4;
    public static final byte CANCEL = 5;
    /** Answers {@link #WANT_INPUT}; empty at the end of the input. */
    public static final byte INPUT = 6;
    /** Answers {@link #FOREGROUND} with the program's id and its exit code. */
    public static final byte FOREGROUND_ENDED = 7;

    /** Answers {@link #FOREGROUND} with the program's id and its process id. */
    public static final byte FOREGROUND_STARTED = 8;

    // From the resident process.
    /** The request was taken. A connection that ends before this is tried again. */
    public static final byte ACCEPTED = 20;

    public static final byte OUT = 21;
    public static final byte ERR = 22;
    public static final byte WANT_INPUT = 23;
    /** Start a {@link TerminalProgram}. */
    public static final byte FOREGROUND = 24;
    /** End the program of this id, by force after this many milliseconds. */
    public static final byte END_FOREGROUND = 25;

    public static final byte EXIT = 26;

    /** The exit code that says that the project is no part of this build. The user never sees it. */
    public static final int ELSEWHERE = -1;

    /** The exit code that asks the client to send its request to a new process, since an earlier build retired this one. */
    public static final int AGAIN = -2;

    private final ByteChannel channel;
    private final ByteBuffer header = ByteBuffer.allocate(1 + Integer.BYTES);
    private byte[] payload = new byte[0];

    public Connection(ByteChannel channel) {
        this.channel = channel;
    }

    public static Connection to(String socket) throws IOException {
        try {
            return new Connection(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
        } catch (UnsupportedOperationException e) {
            throw new IOException("this system has no Unix domain sockets", e);
        }
    }

    public synchronized void write(byte type, byte[] bytes) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(1 + Integer.BYTES + bytes.length);
        frame.put(type).putInt(bytes.length).put(bytes).flip();
        while (frame.hasRemaining()) {
            channel.write(frame);
        }
    }

    public void write(byte type) throws IOException {
        write(type, new byte[0]);
    }

    /** Waits for a frame and returns its type. Throws {@link EOFException} if the other side has gone. */
    public byte read() throws IOException {
        fill(header.clear());
        payload = new byte[header.getInt(1)];
        fill(ByteBuffer.wrap(payload));
        return header.get(0);
    }

    /** The bytes of the frame last read. */
    public byte[] payload() {
        return payload;
    }

    public static byte[] bytesOf(long... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Long.BYTES);
        bytes.asLongBuffer().put(numbers);
        return bytes.array();
    }

    /** The number at this index of the frame last read. */
    public long number(int index) {
        return ByteBuffer.wrap(payload).getLong(index * Long.BYTES);
    }

    private void fill(ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new EOFException();
            }
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
