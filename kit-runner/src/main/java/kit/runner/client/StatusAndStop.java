package kit.runner.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.wire.Address;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.Pipes;
import kit.runner.client.wire.ProcessDirectory;
import kit.runner.client.wire.TerminalProgram;
import org.jspecify.annotations.Nullable;

/** {@code kit status} and {@code kit stop}, which never start a process. */
final class StatusAndStop {
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(TerminalProgram.GRACE_MILLIS + 5000);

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
            int earlier = inUse(root).size();
            try (Connection connection = connect(Address.read(root))) {
                if (connection != null) {
                    connection.write(Connection.STATUS);
                    connection.read();
                    System.out.println(new String(connection.payload(), UTF_8));
                    any = true;
                    earlier--;
                }
            } catch (IOException e) {
                // The process exited after the connection was made.
            }
            if (earlier > 0) {
                System.out.println("An earlier resident process for " + root
                        + " still serves a command. It ends with that, or with kit stop.");
                any = true;
            }
        }
        if (!any) {
            System.out.println("No resident process is running for this project.");
        }
        return ExitCode.SUCCESS;
    }

    /** Stops the processes of the nearest project that has any, which is the one that serves this place. */
    static int stop(List<File> roots) {
        for (File root : roots) {
            boolean named = stopNamed(root);
            List<ProcessDirectory> others = inUse(root);
            for (ProcessDirectory other : others) {
                if (!stop(other)) {
                    System.err.println("A resident process for " + root + " did not stop when asked.");
                    return ExitCode.TASK_FAILED;
                }
                System.err.println("Stopped an earlier resident process for " + root + ".");
            }
            if (named || !others.isEmpty()) {
                return ExitCode.SUCCESS;
            }
        }
        System.err.println("No resident process is running for this project.");
        return ExitCode.SUCCESS;
    }

    private static boolean stopNamed(File root) {
        Address address = Address.read(root);
        try (Connection connection = connect(address)) {
            if (address != null && connection != null) {
                connection.write(Connection.STOP);
                awaitEnd(address);
                System.err.println("Stopped the resident process " + address.pid() + " for " + root + ".");
                return true;
            }
        } catch (IOException e) {
            // The process exited after the connection was made.
        }
        return false;
    }

    private static List<ProcessDirectory> inUse(File root) {
        List<ProcessDirectory> found = new ArrayList<>();
        for (ProcessDirectory process : ProcessDirectory.all()) {
            if (process.isOf(root) && process.isInUse()) {
                found.add(process);
            }
        }
        return found;
    }

    private static boolean stop(ProcessDirectory process) {
        try {
            process.stopFile().createNewFile();
        } catch (IOException e) {
            return !process.isInUse();
        }
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (process.isInUse() && System.nanoTime() < deadline) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        return !process.isInUse();
    }

    private static void awaitEnd(Address address) {
        ProcessHandle process = ProcessHandle.of(address.pid()).orElse(null);
        long deadline = System.nanoTime() + PATIENCE_NANOS;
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
