package kit.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.ZoneOffset;
import java.util.List;
import kit.api.CopyPlan;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;

/** Writes reproducible tars. */
final class TarWriter {
    private TarWriter() {}

    static void write(Path file, List<CopyPlan.Entry> entries, Tar.Compression compression) throws IOException {
        try (OutputStream raw = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
                TarArchiveOutputStream tar = new TarArchiveOutputStream(compressed(raw, compression), UTF_8.name())) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
            tar.setAddPaxHeadersForNonAsciiNames(true);
            for (CopyPlan.Entry entry : entries) {
                TarArchiveEntry header = new TarArchiveEntry(entry.path() + (entry.isDirectory() ? "/" : ""));
                header.setModTime(FileTime.from(ZipWriter.ENTRY_TIME.toInstant(ZoneOffset.UTC)));
                header.setMode(entry.mode());
                header.setUserName("");
                header.setSize(entry.size());
                tar.putArchiveEntry(header);
                try (InputStream content = entry.open()) {
                    content.transferTo(tar);
                }
                tar.closeArchiveEntry();
            }
        }
    }

    private static OutputStream compressed(OutputStream raw, Tar.Compression compression) throws IOException {
        return switch (compression) {
            case NONE -> raw;
            case GZIP -> new GzipCompressorOutputStream(raw);
            case BZIP2 -> new BZip2CompressorOutputStream(raw);
            case XZ -> new XZCompressorOutputStream(raw);
        };
    }
}
