package kit.runner.client.wire;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;

/**
 * Carries frames over the standard input and output of a process that serves one request, so that it needs no socket.
 *
 * <p>The JVM and native code may write to standard output too. So what the process sends is cut into packets, each a
 * mark, a length (2 bytes) and the bytes, and each short enough that the system writes it in one piece. The client
 * passes on whatever lies between packets.
 */
public final class StandardStreams {
    /**
     * The process prints this on a line when it is ready, followed by the reason if it tried to open a socket and
     * failed.
     */
    public static final String ANNOUNCEMENT = "kit-streams ";

    /** Starts each packet. The first byte never occurs in UTF-8 text, and occurs only once in the mark. */
    private static final byte[] MARK = {(byte) 0xFF, 0, 'k', 'i', 't', 1};

    /** POSIX promises that a pipe takes this many bytes at once. */
    private static final int PACKET = 512;

    private StandardStreams() {}

    /** The end in the process that was started. Closing it leaves the streams to the process's exit. */
    public static Connection ofServer(InputStream in, OutputStream out) {
        return new Connection(new ServerEnd(in, out));
    }

    /** The end in the client, given the other process's output and input. */
    public static Connection ofClient(InputStream in, OutputStream out, OutputStream stray) {
        return new Connection(new ClientEnd(new DataInputStream(in), out, stray));
    }

    /** For heap buffers only. */
    private abstract static class End implements ByteChannel {
        volatile boolean open = true;

        static int readInto(ByteBuffer buffer, InputStream in, int most) throws IOException {
            int count = in.read(buffer.array(), buffer.arrayOffset() + buffer.position(), most);
            buffer.position(buffer.position() + Math.max(0, count));
            return count;
        }

        @Override
        public boolean isOpen() {
            return open;
        }
    }

    private static final class ServerEnd extends End {
        private final InputStream in;
        private final OutputStream out;

        ServerEnd(InputStream in, OutputStream out) {
            this.in = in;
            this.out = out;
        }

        @Override
        public int read(ByteBuffer buffer) throws IOException {
            return readInto(buffer, in, buffer.remaining());
        }

        @Override
        public int write(ByteBuffer buffer) throws IOException {
            int count = Math.min(buffer.remaining(), PACKET - MARK.length - Short.BYTES);
            ByteBuffer packet = ByteBuffer.allocate(MARK.length + Short.BYTES + count);
            packet.put(MARK).putShort((short) count).put(buffer.slice().limit(count));
            out.write(packet.array());
            buffer.position(buffer.position() + count);
            return count;
        }

        @Override
        public void close() {
            open = false;
        }
    }

    private static final class ClientEnd extends End {
        private final DataInputStream in;
        private final OutputStream out;
        private final OutputStream stray;
        private int leftInPacket;

        ClientEnd(DataInputStream in, OutputStream out, OutputStream stray) {
            this.in = in;
            this.out = out;
            this.stray = stray;
        }

        @Override
        public int read(ByteBuffer buffer) throws IOException {
            if (leftInPacket == 0) {
                skipToPacket();
                leftInPacket = in.readUnsignedShort();
            }
            int count = readInto(buffer, in, Math.min(leftInPacket, buffer.remaining()));
            leftInPacket -= Math.max(0, count);
            return count;
        }

        private void skipToPacket() throws IOException {
            int matched = 0;
            while (matched < MARK.length) {
                byte next = in.readByte();
                if (next != MARK[matched]) {
                    stray.write(MARK, 0, matched);
                    matched = 0;
                }
                if (next == MARK[matched]) {
                    matched++;
                } else {
                    stray.write(next);
                }
            }
            stray.flush();
        }

        @Override
        public int write(ByteBuffer buffer) throws IOException {
            int count = buffer.remaining();
            out.write(buffer.array(), buffer.arrayOffset() + buffer.position(), count);
            out.flush();
            buffer.position(buffer.limit());
            return count;
        }

        @Override
        public void close() throws IOException {
            open = false;
            try (in) {
                out.close();
            }
        }
    }
}
