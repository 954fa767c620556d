package kit.tasks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A write-only channel that buffers the many small writes of a zip, and can still seek back to patch a header. */
final class BufferedChannel implements SeekableByteChannel {
    private final SeekableByteChannel file;
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 16);
    private long flushed;

    BufferedChannel(Path path) throws IOException {
        file = Files.newByteChannel(
                path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
        int length = bytes.remaining();
        if (length > pending.remaining()) {
            flush();
        }
        if (length > pending.remaining()) {
            writeAll(bytes);
        } else {
            pending.put(bytes);
        }
        return length;
    }

    private void flush() throws IOException {
        writeAll(pending.flip());
        pending.clear();
    }

    private void writeAll(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            flushed += file.write(bytes);
        }
    }

    @Override
    public long position() {
        return flushed + pending.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        flush();
        file.position(position);
        flushed = position;
        return this;
    }

    @Override
    public long size() throws IOException {
        return Math.max(file.size(), position());
    }

    @Override
    public int read(ByteBuffer bytes) {
        throw new NonReadableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    @Override
    public void close() throws IOException {
        try (file) {
            flush();
        }
    }
}
