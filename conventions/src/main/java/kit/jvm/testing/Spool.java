package kit.jvm.testing;

import static java.util.Objects.requireNonNullElse;

import com.google.common.io.Closer;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** A directory of append-only files for the tests' output and stack traces, of which only a few are open at a time. */
final class Spool {
    private static final int MOST_OPEN = 32;

    private final Path dir;
    private final Map<Path, OutputStream> open = new HashMap<>();
    /** Keeps this run's files apart from those of earlier runs. */
    private final String prefix = Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";

    private int logs;

    Spool(Path dir) {
        this.dir = dir;
    }

    Log newLog() {
        return new Log(dir.resolve(prefix + logs++));
    }

    /** A log that an earlier run left in the directory. It is empty if its file is gone. */
    Log existing(String name) {
        Log log = new Log(dir.resolve(name));
        log.size = log.file.toFile().length();
        return log;
    }

    /** Closes the open files, and deletes those that are not named. */
    void deleteAllBut(Set<String> names) throws IOException {
        flush();
        for (String name : requireNonNullElse(dir.toFile().list(), new String[0])) {
            if (!names.contains(name)) {
                Files.deleteIfExists(dir.resolve(name));
            }
        }
    }

    /** Closes the open files. Call it before reading any text. */
    synchronized void flush() throws IOException {
        try (Closer closer = Closer.create()) {
            open.values().forEach(closer::register);
            open.clear();
        }
    }

    /** One file, which is created by the first append. */
    final class Log {
        private final Path file;
        private long size;

        private Log(Path file) {
            this.file = file;
        }

        void append(byte[] bytes) throws IOException {
            synchronized (Spool.this) {
                OutputStream out = open.get(file);
                if (out == null) {
                    if (open.size() == MOST_OPEN) {
                        flush();
                    }
                    // Not a channel: an interrupt would close that, and an interrupted run still writes its reports.
                    out = new BufferedOutputStream(new FileOutputStream(file.toFile(), size > 0), 1 << 16);
                    open.put(file, out);
                }
                out.write(bytes);
                size += bytes.length;
            }
        }

        String name() {
            return file.getFileName().toString();
        }

        long size() {
            synchronized (Spool.this) {
                return size;
            }
        }

        /** What was appended since the file had this size. */
        StoredText since(long start) {
            return new StoredText(file, start, size() - start);
        }
    }
}
