package kit.runner.server.program;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import kit.api.platform.Deleter;
import kit.runner.client.wire.ProcessDirectory;
import org.jspecify.annotations.Nullable;

/** This process's {@link ProcessDirectory}, which is made on first use. */
public final class ProcessFiles {
    private final File root;
    private @Nullable ProcessDirectory own;
    private @Nullable RandomAccessFile lock;
    private int programs;
    private boolean closed;

    public ProcessFiles(Path root) {
        this.root = root.toFile();
    }

    /** Lets {@code kit stop} find this process, whatever becomes of the project's files. */
    public synchronized void announce() {
        try {
            if (!closed) {
                claim();
            }
        } catch (IOException e) {
            System.err.println("kit stop will find this process only through .kit/resident: " + e);
        }
    }

    synchronized Path newProgramDir() throws IOException {
        return Files.createDirectories(claim().dir().toPath().resolve(Integer.toString(++programs)));
    }

    private ProcessDirectory claim() throws IOException {
        if (own == null || !own.dir().isDirectory()) {
            removeAbandoned();
            ProcessDirectory made = ProcessDirectory.newFor(root);
            lock = made.claim();
            own = made;
        }
        return own;
    }

    /** A directory that is just being made has no lock yet, so a new one is left alone. */
    private static void removeAbandoned() {
        long before = System.currentTimeMillis() - TimeUnit.MINUTES.toMillis(1);
        ProcessDirectory.all().stream()
                .filter(other -> other.dir().lastModified() < before && !other.isInUse())
                .forEach(other -> Deleter.deleteIfPossible(other.dir().toPath()));
    }

    public synchronized boolean isAskedToStop() {
        return own != null && own.stopFile().exists();
    }

    /** Deletes the directory. */
    public synchronized void close() {
        closed = true;
        if (own != null && lock != null) {
            try {
                lock.close();
            } catch (IOException e) {
                // The process is about to end, which releases the lock.
            }
            Deleter.deleteIfPossible(own.dir().toPath());
        }
    }
}
