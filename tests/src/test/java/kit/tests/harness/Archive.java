package kit.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import kit.api.platform.FileStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The archive that users install. */
public final class Archive {
    private Archive() {}

    /** Unpacks it with the modes that it records, and returns its one directory. */
    public static Path unpackInto(Path dir) {
        String name = "kit-" + kit.api.Project.class.getPackage().getImplementationVersion();
        Io.run(() -> {
            try (ZipFile zip = ZipFile.builder()
                    .setPath(Sandbox.KIT_JAR.resolveSibling(name + ".zip"))
                    .get()) {
                for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                    Path file = dir.resolve(entry.getName());
                    Files.createDirectories(entry.isDirectory() ? file : file.getParent());
                    if (!entry.isDirectory()) {
                        Files.copy(zip.getInputStream(entry), file);
                        FileStat.setMode(file, entry.getUnixMode());
                    }
                }
            }
        });
        assertThat(dir.toFile().list()).containsExactly(name);
        return dir.resolve(name);
    }
}
