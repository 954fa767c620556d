package kit.runner.server.resident;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import kit.api.platform.Platform;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.Pipes;
import org.jspecify.annotations.Nullable;

/** Serves one client after another over the {@link Pipes}. If anything goes wrong it ends, and clients use the socket. */
final class PipeListener {

    private final Pipes pipes;
    /** What the listener is blocked on between clients. */
    private @Nullable FileChannel awaited;

    private boolean withdrawn;

    PipeListener(Pipes pipes) {
        this.pipes = pipes;
    }

    /** Returns when the pipes are withdrawn. The server must close each connection. */
    void listen(Consumer<Connection> server) {
        try {
            if (!Platform.makingPipes().isEmpty() && makePipes()) {
                while (true) {
                    server.accept(new Connection(awaitClient()));
                    awaitHangUp();
                }
            }
        } catch (IOException | InterruptedException e) {
            pipes.ticket().delete();
        }
    }

    private synchronized boolean makePipes() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Platform.makingPipes());
        command.addAll(List.of(pipes.toResident().getPath(), pipes.toClient().getPath()));
        return !withdrawn
                && pipes.dir().mkdir()
                && new ProcessBuilder(command).start().waitFor() == 0;
    }

    /**
     * Holds both pipes open until the client's first byte arrives, so that neither side sees a premature end of file.
     */
    @SuppressWarnings("try")
    private ByteChannel awaitClient() throws IOException {
        try (RandomAccessFile up = Pipes.hold(pipes.toResident());
                RandomAccessFile down = Pipes.hold(pipes.toClient());
                FileInputStream unread = new FileInputStream(pipes.toClient())) {
            while (unread.available() > 0 && unread.read(new byte[unread.available()]) > 0) {
                // Discard the bytes that a killed client left unread.
            }
            ResidentEnd end = new ResidentEnd(
                    openToRead(), FileChannel.open(pipes.toClient().toPath(), StandardOpenOption.WRITE));
            Files.createFile(pipes.ticket().toPath());
            end.in().read(ByteBuffer.allocate(1));
            handOver();
            return end;
        }
    }

    @SuppressWarnings("try")
    private void awaitHangUp() throws IOException {
        FileChannel rest;
        try (RandomAccessFile up = Pipes.hold(pipes.toResident())) {
            rest = openToRead();
        }
        try (rest) {
            ByteBuffer ignored = ByteBuffer.allocate(1 << 12);
            while (rest.read(ignored.clear()) >= 0) {
                // Discard what the client sent after its build ended.
            }
        }
    }

    private synchronized FileChannel openToRead() throws IOException {
        if (withdrawn) {
            throw new ClosedChannelException();
        }
        awaited = FileChannel.open(pipes.toResident().toPath(), StandardOpenOption.READ);
        return awaited;
    }

    private synchronized void handOver() {
        awaited = null;
    }

    /** Stops listening and removes the pipes. A client that is being served keeps its open connection. */
    synchronized void withdraw() {
        withdrawn = true;
        try {
            // A JVM that is halting waits a third of a second for a thread that is blocked in a read.
            if (awaited != null) {
                awaited.close();
            }
        } catch (IOException e) {
            // At worst, the JVM's exit is delayed.
        }
        remove(pipes);
    }

    /**
     * Renames the directory first: calling {@code Pipes.hold} on a pipe that was just deleted would create a regular
     * file in its place.
     */
    static void remove(Pipes pipes) {
        Pipes gone = new Pipes(new File(pipes.dir() + ".gone"));
        if (pipes.dir().renameTo(gone.dir())) {
            Stream.of(gone.ticket(), gone.toResident(), gone.toClient(), gone.dir())
                    .forEach(File::delete);
        }
    }

    private record ResidentEnd(FileChannel in, FileChannel out) implements ByteChannel {
        @Override
        public int read(ByteBuffer buffer) throws IOException {
            return in.read(buffer);
        }

        @Override
        public int write(ByteBuffer buffer) throws IOException {
            return out.write(buffer);
        }

        @Override
        public boolean isOpen() {
            return in.isOpen();
        }

        @Override
        public void close() throws IOException {
            try (in) {
                out.close();
            }
        }
    }
}
