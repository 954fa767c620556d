package kit.jvm.worker;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/** Follows a file of {@link Frame}s while another JVM appends to it. A crash may cut the file anywhere. */
public final class FrameFile {
    /** Takes the frames, in order. */
    public interface Sink {
        void take(Frame frame) throws IOException;
    }

    private final File file;
    private long position;

    public FrameFile(Path file) {
        this.file = file.toFile();
    }

    /** Passes on the whole frames that were written since the last call. */
    public void catchUp(Sink sink) throws IOException {
        // Stopping at the present size lets the caller go on, however fast the other JVM writes.
        long end = file.length();
        if (position >= end) {
            return;
        }
        try (FileInputStream raw = new FileInputStream(file)) {
            if (raw.skip(position) != position) {
                throw new EOFException(file + " has been cut short");
            }
            InputStream in = new BufferedInputStream(raw, 1 << 16);
            while (position < end) {
                Optional<Frame> frame = Frame.read(in);
                if (!frame.isPresent()) {
                    return;
                }
                position += frame.get().length();
                sink.take(frame.get());
            }
        }
    }
}
