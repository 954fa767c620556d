package kit.runner.server.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import kit.api.platform.Deleter;
import kit.api.platform.FileStat;
import kit.api.platform.Platform;
import kit.runner.client.settings.Installation;
import kit.runner.client.wire.Address;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.Pipes;
import org.jspecify.annotations.Nullable;

/** The socket with the pipes beside it, and the file that tells clients where it is. */
final class SocketEndpoint implements Endpoint {
    private final Path dir;
    private final ServerSocketChannel server;
    private final Address address;
    private final PipeListener pipes;

    SocketEndpoint(Path root, String identity, Installation kit) throws IOException {
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        dir = privateDirectory();
        Path socket = dir.resolve("socket");
        try {
            server.bind(UnixDomainSocketAddress.of(socket));
            FileStat.setMode(socket, 0600);
        } catch (IOException e) {
            server.close();
            Deleter.deleteTree(dir);
            throw e;
        }
        pipes = new PipeListener(Pipes.beside(socket.toString()));
        address = new Address(
                root.toString(),
                socket.toString(),
                ProcessHandle.current().pid(),
                identity,
                kit.dir().toString());
    }

    /**
     * Creates a directory that only this user can use. Its name need not be secret, since creation fails if it exists,
     * and a secure random generator is slow to initialize.
     */
    private static Path privateDirectory() throws IOException {
        Path dir = Platform.socketDirectory()
                .resolve("kit-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        return dir.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? Files.createDirectory(
                        dir, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                : Files.createDirectory(dir);
    }

    @Override
    public boolean isSingleUse() {
        return false;
    }

    @Override
    public void announce() throws IOException {
        removeSocketOfDeadPredecessor();
        address.write();
        System.out.writeBytes((Address.ANNOUNCEMENT + address.socket() + "\n").getBytes(UTF_8));
        System.out.flush();
    }

    @Override
    public @Nullable Connection accept() throws IOException {
        try {
            return new Connection(server.accept());
        } catch (ClosedChannelException e) {
            return null;
        }
    }

    @Override
    public void listenOnPipes(Consumer<Connection> server) {
        pipes.listen(server);
    }

    /** A resident process that was killed could not remove its own socket. */
    private void removeSocketOfDeadPredecessor() {
        Address old = Address.read(new File(address.root()));
        if (old != null
                && old.socket().replace(File.separatorChar, '/').matches(".*/kit-\\p{XDigit}+/socket")
                && ProcessHandle.of(old.pid())
                        .flatMap(process -> process.info().command())
                        .isEmpty()) {
            PipeListener.remove(Pipes.beside(old.socket()));
            Stream.of(new File(old.socket()), new File(old.socket()).getParentFile())
                    .forEach(File::delete);
        }
    }

    private boolean isNamedInProject() {
        Address named = Address.read(new File(address.root()));
        return named != null && named.socket().equals(address.socket());
    }

    @Override
    public boolean isForgotten() {
        return !isNamedInProject() || !new File(address.socket()).exists();
    }

    /** Removes the socket. The project's file is left alone, since a successor may be writing its own just now. */
    @Override
    public void withdraw() {
        try {
            // A JVM that is halting waits a third of a second for a thread that is blocked on a socket.
            server.close();
        } catch (IOException e) {
            // Without the socket file, no client can connect anyway.
        }
        pipes.withdraw();
        Stream.of(new File(address.socket()), dir.toFile()).forEach(File::delete);
    }
}
