package kit.api.format;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import kit.api.platform.OpenFiles;

/** A file that is replaced as a whole, and ends in a CRC-32 (4 bytes) of all that comes before. */
public final class CheckedFile {
    /** Reads the content. */
    @FunctionalInterface
    public interface Decoder<T> {
        T read(DataInputStream in) throws IOException;
    }

    private CheckedFile() {}

    /** The file keeps its earlier content until the new one is complete. */
    public static void write(Path file, RecordLog.Encoder content) throws IOException {
        byte[] bytes = RecordLog.encode(content);
        byte[] checked = ByteBuffer.allocate(bytes.length + Integer.BYTES)
                .put(bytes)
                .putInt(RecordLog.checksum(bytes, 0, bytes.length))
                .array();
        OpenFiles.replace(Files.write(file.resolveSibling(file.getFileName() + ".partial"), checked), file);
    }

    /** Empty if the file is missing or damaged, or if the decoder throws an {@link IOException}. */
    public static <T> Optional<T> read(Path file, Decoder<T> decoder) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            int end = bytes.length - Integer.BYTES;
            return end > 0 && ByteBuffer.wrap(bytes).getInt(end) == RecordLog.checksum(bytes, 0, end)
                    ? Optional.of(decoder.read(new DataInputStream(new ByteArrayInputStream(bytes, 0, end))))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
