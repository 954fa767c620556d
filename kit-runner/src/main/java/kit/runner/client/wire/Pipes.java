package kit.runner.client.wire;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * Two named pipes beside the socket, for one client at a time. They carry the same frames, and spare the client the
 * JDK's set-up for a socket, which is a third of a build that has nothing to do. Whoever deletes {@link #ticket} has
 * them and sends one byte. The resident process puts the ticket back when that client has closed both pipes.
 */
public record Pipes(File dir) {
    public static Pipes beside(String socket) {
        return new Pipes(new File(new File(socket).getParentFile(), "pipes"));
    }

    public File ticket() {
        return new File(dir, "ticket");
    }

    public File toResident() {
        return new File(dir, "to-resident");
    }

    public File toClient() {
        return new File(dir, "to-client");
    }

    /**
     * Opens a pipe for both reading and writing. Opening only one end blocks until the other is opened, so forever if
     * the other process is dead. On Linux this call does not block, and neither does any other open of the pipe while
     * the result stays open.
     */
    public static RandomAccessFile hold(File pipe) throws IOException {
        return new RandomAccessFile(pipe, "rw");
    }

    /** Takes the ticket and connects. Null if the pipes are in use or missing, or if the resident process is dead. */
    @SuppressWarnings("try")
    public @Nullable Connection take() {
        if (!ticket().delete()) {
            return null;
        }
        try {
            FileInputStream in;
            FileOutputStream out;
            try (RandomAccessFile down = hold(toClient());
                    RandomAccessFile up = hold(toResident())) {
                in = new FileInputStream(toClient());
                out = new FileOutputStream(toResident());
            }
            // Send the first byte at once: if the client is killed before sending it, no client can use the pipes
            // again.
            out.write(0);
            return new Connection(new ClientEnd(in, out));
        } catch (IOException e) {
            return null;
        }
    }

    /** For heap buffers only. Streams load far fewer classes than file channels do. */
    private static final class ClientEnd implements ByteChannel {
        private final FileInputStream in;
        private final FileOutputStream out;
        private volatile boolean open = true;

        ClientEnd(FileInputStream in, FileOutputStream out) {
            this.in = in;
            this.out = out;
        }

        @Override
        public int read(ByteBuffer buffer) throws IOException {
            int count = in.read(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
            buffer.position(buffer.position() + Math.max(0, count));
            return count;
        }

        @Override
        public int write(ByteBuffer buffer) throws IOException {
            int count = buffer.remaining();
            out.write(buffer.array(), buffer.arrayOffset() + buffer.position(), count);
            buffer.position(buffer.limit());
            return count;
        }

        @Override
        public boolean isOpen() {
            return open;
        }

        @Override
        public void close() throws IOException {
            open = false;
            try (out) {
                in.close();
            }
        }
    }
}
