package kit.runner.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.wire.Address;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.Pipes;
import org.jspecify.annotations.Nullable;

/** {@code kit status} and {@code kit stop}, which never start a process. */
final class StatusAndStop {
    private StatusAndStop() {}

    /** Connects to the resident process; null if none listens at the address. */
    static @Nullable Connection connect(@Nullable Address address) {
        try {
            return address != null && isOurs(address) ? Connection.to(address.socket()) : null;
        } catch (IOException e) {
            return null;
        }
    }

    /** As {@link #connect}, but uses the named pipes if no other client holds them. */
    static @Nullable Connection connectForRequest(Address address) {
        Connection piped = isOurs(address) ? Pipes.beside(address.socket()).take() : null;
        return piped != null ? piped : connect(address);
    }

    /**
     * Whether the socket's directory has the same owner as the address file. Another user could have re-created the
     * directory, and must not receive this user's environment.
     */
    private static boolean isOurs(Address address) {
        try {
            return Files.getOwner(requireNonNull(Path.of(address.socket()).getParent()), LinkOption.NOFOLLOW_LINKS)
                    .equals(Files.getOwner(
                            Address.fileIn(new File(address.root())).toPath()));
        } catch (IOException e) {
            return false;
        }
    }

    static int status(List<File> roots) {
        boolean any = false;
        for (File root : roots) {
            try (Connection connection = connect(Address.read(root))) {
                if (connection != null) {
                    connection.write(Connection.STATUS);
                    connection.read();
                    System.out.println(new String(connection.payload(), UTF_8));
                    any = true;
                }
            } catch (IOException e) {
                // The process exited after the connection was made.
            }
        }
        if (!any) {
            System.out.println("No resident process is running for this project.");
        }
        return ExitCode.SUCCESS;
    }

    /** Stops the nearest one, which is the one that serves this place. */
    static int stop(List<File> roots) {
        for (File root : roots) {
            Address address = Address.read(root);
            try (Connection connection = connect(address)) {
                if (address != null && connection != null) {
                    connection.write(Connection.STOP);
                    awaitEnd(address);
                    System.err.println("Stopped the resident process " + address.pid() + " for " + root + ".");
                    return ExitCode.SUCCESS;
                }
            } catch (IOException e) {
                // The process exited after the connection was made.
            }
        }
        System.err.println("No resident process is running for this project.");
        return ExitCode.SUCCESS;
    }

    private static void awaitEnd(Address address) {
        ProcessHandle process = ProcessHandle.of(address.pid()).orElse(null);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(10);
        // A zombie process, common in containers without an init, counts as alive but has no command.
        while (process != null && process.isAlive() && process.info().command().isPresent()) {
            if (System.nanoTime() > deadline) {
                process.destroyForcibly();
                return;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }
}
