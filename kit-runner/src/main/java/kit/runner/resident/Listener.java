package kit.runner.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import kit.api.internal.files.FileStat;
import kit.runner.settings.Installation;
import kit.runner.wire.Address;
import kit.runner.wire.Connection;

/** The socket, and the file that tells clients where it is. */
final class Listener {
    private final Path dir;
    private final ServerSocketChannel server;
    private final Address address;

    /** With an empty identity no file is written, and only the starting client learns of the socket. */
    Listener(Path root, String identity, Installation kit) throws IOException {
        dir = privateDirectory();
        Path socket = dir.resolve("socket");
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket));
        FileStat.setMode(socket, 0600);
        address = new Address(
                root.toString(),
                socket.toString(),
                ProcessHandle.current().pid(),
                identity,
                kit.dir().toString());
    }

    /** Its name need not be secret, since making it fails if it exists; a secure random one would take long to start. */
    private static Path privateDirectory() throws IOException {
        Path temp = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
        if (temp.toString().getBytes(UTF_8).length > 60) {
            temp = Path.of("/tmp");
        }
        Path dir = temp.resolve(
                "kit-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        return dir.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? Files.createDirectory(
                        dir, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                : Files.createDirectory(dir);
    }

    void announce() throws IOException {
        if (isPublic()) {
            address.write();
        }
        System.out.println(Address.ANNOUNCEMENT + address.socket());
        System.out.flush();
        System.setOut(System.err);
    }

    Connection accept() throws IOException {
        return new Connection(server.accept());
    }

    private boolean isPublic() {
        return !address.identity().isEmpty();
    }

    private boolean isNamedInProject() {
        Address named = Address.read(new File(address.root()));
        return named != null && named.socket().equals(address.socket());
    }

    /** Whether no client could find this process any more, as when its project was deleted. */
    boolean isForgotten() {
        return isPublic() && (!isNamedInProject() || !new File(address.socket()).exists());
    }

    /** Removes the socket. The project's file is left alone, since a successor may be writing its own just now. */
    void withdraw() {
        Stream.of(new File(address.socket()), dir.toFile()).forEach(File::delete);
    }
}
