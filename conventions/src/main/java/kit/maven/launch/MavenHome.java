package kit.maven.launch;

import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.zip.GZIPInputStream;
import kit.api.platform.Deleter;
import kit.api.platform.Platform;
import kit.api.platform.WholeFiles;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Maven's own distribution, unpacked. */
public record MavenHome(Path dir) {
    /** The version of Maven that runs the goals. */
    public static final String VERSION = "3.9.16";

    /** The distribution's coordinates. */
    public static final String DISTRIBUTION = "org.apache.maven:apache-maven:" + VERSION + ":bin@tar.gz";

    /** Unpacks the distribution below the directory, unless it lies there whole. */
    public static synchronized MavenHome unpack(Path distribution, Path parent) throws IOException {
        Path dir = parent.resolve("apache-maven-" + VERSION);
        if (WholeFiles.isAsSealed(dir)) {
            return new MavenHome(dir);
        }
        Deleter.deleteTree(dir);
        Path partial = Files.createTempDirectory(Files.createDirectories(parent), "partial");
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(distribution), 1 << 16))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path file = partial.resolve(entry.getName()).normalize();
                if (!file.startsWith(partial)) {
                    throw new IOException(distribution + " has an entry that leads outside it: " + entry.getName());
                }
                if (entry.isFile()) {
                    Files.createDirectories(requireNonNull(file.getParent()));
                    Files.copy(tar, file);
                    file.toFile().setExecutable((entry.getMode() & 0100) != 0);
                }
            }
            Path unpacked = partial.resolve("apache-maven-" + VERSION);
            WholeFiles.seal(unpacked, dir);
            Files.move(unpacked, dir, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Another process may have been quicker.
            if (!WholeFiles.isAsSealed(dir)) {
                throw e;
            }
        } finally {
            Deleter.deleteTree(partial);
        }
        return new MavenHome(dir);
    }

    /** The jars in one of its directories, by name. */
    List<Path> jarsIn(String name) throws IOException {
        return MoreFiles.listFiles(dir.resolve(name)).stream()
                .filter(file -> file.toString().endsWith(".jar"))
                .sorted()
                .toList();
    }

    /** The script that starts Maven. */
    public Path script() {
        return dir.resolve("bin/" + Platform.script("mvn"));
    }
}
