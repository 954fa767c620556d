package kit.runner.client.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import kit.api.platform.OpenFiles;
import kit.runner.client.settings.StateDirectory;
import org.jspecify.annotations.Nullable;

/**
 * Where a project's resident process listens, as it writes it to {@code .kit/resident}: these fields, each ended by a
 * zero byte. The socket is in a private temporary directory, since a socket's path may be only about 100 bytes long.
 *
 * @param root the project's directory, which shows whether the file was copied here with a project
 * @param identity a checksum of all that the process was started with; a client that computes a different one replaces
 *     the process
 * @param libraries the directory that its classes come from
 */
public record Address(String root, String socket, long pid, String identity, String libraries) {
    /** The resident process prints this and its socket on a line when it is listening. */
    public static final String ANNOUNCEMENT = "kit-socket ";

    public static File fileIn(File root) {
        return new File(StateDirectory.of(root), "resident");
    }

    /** Null if the file is missing, incomplete, or was written for another directory. */
    public static @Nullable Address read(File root) {
        try (InputStream in = new FileInputStream(fileIn(root))) {
            String[] fields = new String(in.readAllBytes(), UTF_8).split("\0", -1);
            return fields.length > 5 && fields[0].equals(root.getPath())
                    ? new Address(fields[0], fields[1], Long.parseLong(fields[2]), fields[3], fields[4])
                    : null;
        } catch (IOException | NumberFormatException e) {
            return null;
        }
    }

    public void write() throws IOException {
        Path file = fileIn(new File(root)).toPath();
        Path partial = file.resolveSibling("resident." + pid);
        Files.writeString(partial, String.join("\0", root, socket, Long.toString(pid), identity, libraries, ""));
        OpenFiles.replace(partial, file);
    }
}
