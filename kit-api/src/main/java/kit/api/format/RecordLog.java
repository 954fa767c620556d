package kit.api.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import kit.api.platform.FileStat;
import kit.api.platform.OpenFiles;
import org.jspecify.annotations.Nullable;

/**
 * A file of records that survives being cut at any byte.
 *
 * <p>Layout: a line with the file's kind and format version, then records, each its length (4 bytes), its CRC-32 (4
 * bytes) and its bytes. Records are only appended, so a later one supersedes an earlier. Reading stops at the first
 * damaged record and cuts the file there. A file with another first line is renamed to {@code *.old}, and the log starts
 * empty. Streams are used and not channels, which an interrupted task would close.
 */
public final class RecordLog {
    /** Writes one record. */
    @FunctionalInterface
    public interface Encoder {
        void write(DataOutputStream out) throws IOException;
    }

    /** Reads one record. */
    @FunctionalInterface
    public interface Decoder {
        void read(DataInputStream in) throws IOException;
    }

    private static final int FRAME_BYTES = 8;

    private final Path file;
    private final byte[] header;
    private @Nullable OutputStream out;
    private @Nullable FileStat asLeft;
    private boolean trusted;

    public RecordLog(Path file, String kind, int version) {
        this.file = file;
        header = ("kit " + kind + " " + version + "\n").getBytes(UTF_8);
    }

    /** Whether the file still holds exactly what this log read and wrote; another process may have changed it since. */
    public synchronized boolean isCurrent() {
        return trusted && Objects.equals(asLeft, FileStat.of(file));
    }

    public synchronized void read(Decoder decoder) {
        try {
            byte[] bytes = Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
            int start = Math.min(bytes.length, header.length);
            if (!Arrays.equals(bytes, 0, start, header, 0, start)) {
                Files.move(file, file.resolveSibling(file.getFileName() + ".old"), StandardCopyOption.REPLACE_EXISTING);
            } else if (bytes.length > 0) {
                int end = start < header.length ? 0 : readRecords(bytes, decoder);
                if (end < bytes.length) {
                    try (RandomAccessFile cut = new RandomAccessFile(file.toFile(), "rw")) {
                        cut.setLength(end);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        asLeft = FileStat.of(file);
        trusted = true;
    }

    /** Returns where the good records end. */
    private int readRecords(byte[] bytes, Decoder decoder) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int position = header.length;
        while (bytes.length - position >= FRAME_BYTES) {
            int length = buffer.getInt(position);
            int start = position + FRAME_BYTES;
            if (length <= 0
                    || length > bytes.length - start
                    || buffer.getInt(position + 4) != checksum(bytes, start, length)) {
                break;
            }
            try {
                decoder.read(new DataInputStream(new ByteArrayInputStream(bytes, start, length)));
            } catch (IOException e) {
                break;
            }
            position = start + length;
        }
        return position;
    }

    /** Appends the records without buffering, so killing the process after this returns does not lose them. */
    public synchronized void append(List<Encoder> records) {
        try {
            if (!trusted) {
                throw new IOException("an earlier write to " + file + " failed");
            }
            if (out == null) {
                Files.createDirectories(requireNonNull(file.getParent()));
                out = new FileOutputStream(file.toFile(), true);
                if (Files.size(file) == 0) {
                    out.write(header);
                }
            }
            out.write(framed(records));
        } catch (IOException e) {
            trusted = false;
            throw new UncheckedIOException(new IOException(file + " cannot be written: " + e.getMessage(), e));
        }
    }

    /** Replaces the whole file at once. */
    public synchronized void rewrite(List<Encoder> records) {
        close();
        Path partial = file.resolveSibling(file.getFileName() + ".partial");
        try {
            try (OutputStream fresh = new FileOutputStream(partial.toFile())) {
                fresh.write(header);
                fresh.write(framed(records));
            }
            OpenFiles.replace(partial, file);
            asLeft = FileStat.of(file);
        } catch (IOException e) {
            trusted = false;
            throw new UncheckedIOException(e);
        }
    }

    /** Closes the file at the end of a build. A later {@link #append} opens it again. */
    public synchronized void close() {
        if (out != null) {
            try {
                out.close();
            } catch (IOException e) {
                trusted = false;
            }
            out = null;
            asLeft = FileStat.of(file);
            // If the build deleted the file, what is in memory no longer matches it.
            trusted &= asLeft != null;
        }
    }

    private static byte[] framed(List<Encoder> records) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(all);
        int[] starts = new int[records.size() + 1];
        for (int i = 0; i < records.size(); i++) {
            out.writeLong(0);
            records.get(i).write(out);
            starts[i + 1] = all.size();
        }
        byte[] bytes = all.toByteArray();
        ByteBuffer frames = ByteBuffer.wrap(bytes);
        for (int i = 0; i < records.size(); i++) {
            int length = starts[i + 1] - starts[i] - FRAME_BYTES;
            frames.putInt(starts[i], length).putInt(starts[i] + 4, checksum(bytes, starts[i] + FRAME_BYTES, length));
        }
        return bytes;
    }

    public static byte[] encode(Encoder encoder) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        encoder.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    static int checksum(byte[] bytes, int offset, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, offset, length);
        return (int) crc.getValue();
    }
}
