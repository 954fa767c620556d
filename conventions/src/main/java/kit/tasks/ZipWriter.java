package kit.tasks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.zip.ZipEntry;
import kit.api.CopyPlan;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Writes reproducible zips. */
final class ZipWriter {
    /** The first month that the format can hold in every time zone. */
    static final LocalDateTime ENTRY_TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

    private ZipWriter() {}

    static void write(Path file, List<CopyPlan.Entry> entries, boolean compress) throws IOException {
        // A zip holds local time, so the same local time gives the same bytes in every zone.
        long time = ENTRY_TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
            for (CopyPlan.Entry entry : entries) {
                ZipArchiveEntry header = new ZipArchiveEntry(entry.path() + (entry.isDirectory() ? "/" : ""));
                header.setTime(time);
                header.setUnixMode(entry.mode() | (entry.isDirectory() ? UnixStat.DIR_FLAG : UnixStat.FILE_FLAG));
                header.setMethod(compress && !entry.isDirectory() ? ZipEntry.DEFLATED : ZipEntry.STORED);
                header.setSize(entry.size());
                zip.putArchiveEntry(header);
                try (InputStream content = entry.open()) {
                    content.transferTo(zip);
                }
                zip.closeArchiveEntry();
            }
        }
    }
}
