package kit.tasks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import kit.api.Input;
import kit.api.Property;
import kit.api.TaskAction;

/**
 * Packs files into a tar, with no limit on name length or file size.
 *
 * <pre>{@code
 * tasks.register("dist", Tar.class, t -> { t.from("dist").into("app"); t.compression.set(Tar.Compression.XZ); });
 * }</pre>
 */
public class Tar extends ChainedArchive<Tar> {
    /** How a tar is compressed. */
    public enum Compression {
        /** A plain {@code .tar}. */
        NONE("tar"),
        /** A {@code .tar.gz}. */
        GZIP("tar.gz"),
        /** A {@code .tar.bz2}. */
        BZIP2("tar.bz2"),
        /** A {@code .tar.xz}. */
        XZ("tar.xz");

        private final String extension;

        Compression(String extension) {
            this.extension = extension;
        }
    }

    /** The compression. By default it follows the archive's file extension, which is {@code tar} unless set. */
    @Input(optional = true)
    public final Property<Compression> compression = Property.empty();

    /** Called by kit. */
    public Tar() {
        extension.defaultTo(compression.orElse(Compression.NONE).map(chosen -> chosen.extension));
    }

    @Input
    final Compression effectiveCompression() {
        String name = archiveFile.get().getFileName().toString().replaceFirst("\\.t(gz|bz2|xz)$", ".tar.$1");
        return compression.getOrElse(Arrays.stream(Compression.values())
                .filter(kind -> name.endsWith("." + kind.extension))
                .findFirst()
                .orElse(Compression.NONE));
    }

    @TaskAction
    final void pack() throws IOException {
        // Delete first, so that an existing link is not followed and old permissions are not kept.
        Files.deleteIfExists(archiveFile.get());
        TarWriter.write(archiveFile.get(), plan().entries(), effectiveCompression());
    }
}
