package kit.api.platform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;

/** Detects whether a file that kit made or downloaded earlier has been truncated or deleted. */
public final class WholeFiles {
    /** The suffix of the file that holds the expected size of a sealed file or directory. */
    public static final String SEAL = ".size";

    private WholeFiles() {}

    /** Whether the file exists, and ends in a zip archive's directory. */
    public static boolean isZip(Path file) {
        try {
            new ZipFile(file.toFile(), ISO_8859_1).close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * Stores the size of a file or directory whose format would not reveal truncation. Call it before moving
     * {@code made} to {@code place}.
     */
    public static void seal(Path made, Path place) throws IOException {
        Files.writeString(sealOf(place).toPath(), Long.toString(sizeOf(made.toFile())));
    }

    /** Whether the file or directory has the size that was noted for it. */
    public static boolean isAsSealed(Path place) {
        try (InputStream in = new FileInputStream(sealOf(place))) {
            return new String(in.readAllBytes(), ISO_8859_1).equals(Long.toString(sizeOf(place.toFile())));
        } catch (IOException e) {
            return false;
        }
    }

    private static File sealOf(Path place) {
        return new File(place.toString().concat(SEAL));
    }

    private static long sizeOf(File file) {
        File[] children = file.listFiles();
        if (children == null) {
            return file.length();
        }
        long size = 0;
        for (File child : children) {
            size += sizeOf(child);
        }
        return size;
    }
}
