package kit.tasks;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import java.util.zip.ZipEntry;
import kit.api.CopyPlan;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Writes reproducible zips. An entry that the previous zip has, byte for byte, is not compressed again. */
final class ZipWriter {
    /** The first month that the format can hold in every time zone. */
    static final LocalDateTime ENTRY_TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

    private static final int LARGEST_IN_MEMORY = 16 << 20;

    /** A zip holds local time, so the same local time gives the same bytes in every zone. */
    private final long time =
            ENTRY_TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli();

    private final Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    private final Inflater inflater = new Inflater(true);
    private final byte[] buffer = new byte[1 << 14];
    private final @Nullable ZipFile previous;
    private int compressed;

    private ZipWriter(@Nullable ZipFile previous) {
        this.previous = previous;
    }

    /** Returns how many entries it had to compress. */
    static int write(Path file, List<CopyPlan.Entry> entries, boolean compress) throws IOException {
        byte[] old = compress && Files.isRegularFile(file) && Files.size(file) < 4L * LARGEST_IN_MEMORY
                ? Files.readAllBytes(file)
                : null;
        Files.deleteIfExists(file);
        try (ZipFile previous =
                        old == null ? null : ZipFile.builder().setByteArray(old).get();
                ZipArchiveOutputStream zip = new ZipArchiveOutputStream(new BufferedChannel(file))) {
            ZipWriter writer = new ZipWriter(previous);
            try {
                for (CopyPlan.Entry entry : entries) {
                    writer.add(zip, entry, compress && !entry.isDirectory());
                }
            } finally {
                writer.deflater.end();
                writer.inflater.end();
            }
            return writer.compressed;
        }
    }

    private void add(ZipArchiveOutputStream zip, CopyPlan.Entry entry, boolean compress) throws IOException {
        ZipArchiveEntry header = new ZipArchiveEntry(entry.path() + (entry.isDirectory() ? "/" : ""));
        header.setTime(time);
        header.setUnixMode(entry.mode() | (entry.isDirectory() ? UnixStat.DIR_FLAG : UnixStat.FILE_FLAG));
        header.setMethod(compress ? ZipEntry.DEFLATED : ZipEntry.STORED);
        header.setSize(entry.size());
        try (InputStream in = entry.open()) {
            if (header.getSize() > LARGEST_IN_MEMORY) {
                compressed += compress ? 1 : 0;
                zip.putArchiveEntry(header);
                in.transferTo(zip);
                zip.closeArchiveEntry();
                return;
            }
            byte[] content = in.readAllBytes();
            CRC32 crc = new CRC32();
            crc.update(content);
            header.setSize(content.length);
            header.setCrc(crc.getValue());
            byte[] stored = compress ? deflated(header, content) : content;
            header.setCompressedSize(stored.length);
            zip.addRawArchiveEntry(header, new ByteArrayInputStream(stored));
        }
    }

    private byte[] deflated(ZipArchiveEntry header, byte[] content) throws IOException {
        ZipArchiveEntry old = previous == null ? null : previous.getEntry(header.getName());
        if (old != null
                && old.getMethod() == ZipEntry.DEFLATED
                && old.getCrc() == header.getCrc()
                && old.getSize() == content.length) {
            byte[] raw = requireNonNull(previous).getRawInputStream(old).readNBytes((int) old.getCompressedSize());
            if (inflatesTo(raw, content)) {
                return raw;
            }
        }
        compressed++;
        deflater.reset();
        deflater.setInput(content);
        deflater.finish();
        ByteArrayOutputStream out = new ByteArrayOutputStream(content.length / 2 + 16);
        while (!deflater.finished()) {
            out.write(buffer, 0, deflater.deflate(buffer));
        }
        return out.toByteArray();
    }

    /** A 32-bit checksum could hide an edit, and inflating costs a fraction of deflating. */
    private boolean inflatesTo(byte[] raw, byte[] content) {
        inflater.reset();
        inflater.setInput(raw);
        byte[] found = new byte[content.length];
        try {
            return inflater.inflate(found) == found.length && Arrays.equals(found, content);
        } catch (DataFormatException e) {
            return false;
        }
    }
}
