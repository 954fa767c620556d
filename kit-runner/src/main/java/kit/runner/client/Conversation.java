package kit.runner.client;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import kit.api.platform.ConsoleText;
import kit.api.platform.Platform;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.Request;
import kit.runner.client.wire.TerminalProgram;
import org.jspecify.annotations.Nullable;

/** Sends one request, and relays the build's streams until it ends. */
final class Conversation {
    private static final int ATTEMPTS = 3;

    private final Launcher launcher;
    private final Request request;
    private final OutputStream out = shown(FileDescriptor.out);
    private final OutputStream err = shown(FileDescriptor.err);
    private final CountDownLatch ended = new CountDownLatch(1);
    private @Nullable TerminalPrograms programs;
    private boolean accepted;

    Conversation(Launcher launcher, Request request) {
        this.launcher = launcher;
        this.request = request;
        if (hasTerminal()) {
            request.systemProperties().put(Request.TERMINAL, "true");
        }
    }

    /** Whether standard error is a terminal that understands colours and cursor moves. */
    private static boolean hasTerminal() {
        String kind = System.getenv("TERM");
        return kind != null && !kind.equals("dumb") && Platform.errorIsTerminal();
    }

    private static OutputStream shown(FileDescriptor stream) {
        Charset codePage = Platform.consoleCodePage();
        return codePage == null ? new FileOutputStream(stream) : ConsoleText.on(new FileOutputStream(stream), codePage);
    }

    int run() throws IOException {
        try {
            // A resident process that is shutting down accepts no request; the next attempt starts a new one.
            for (int attempt = 0; attempt < ATTEMPTS && !accepted; attempt++) {
                Connection connection = launcher.connect();
                Runtime.getRuntime().addShutdownHook(new Canceller(connection));
                try (connection) {
                    connection.write(Connection.REQUEST, request.encode());
                    return relay(connection);
                } catch (IOException e) {
                    // Explained below, unless another attempt succeeds.
                } finally {
                    if (programs != null) {
                        programs.endAll();
                    }
                }
            }
            System.err.println(
                    "The build's process ended before the build did. The next run starts a new one and redoes the unfinished work.\n"
                            + "  What it last said, if anything, is in " + launcher.log() + ".");
            return accepted ? ExitCode.TASK_FAILED : ExitCode.NOTHING_RAN;
        } finally {
            launcher.awaitSingleUse();
            ended.countDown();
        }
    }

    private int relay(Connection connection) throws IOException {
        while (true) {
            byte type = connection.read();
            switch (type) {
                case Connection.ACCEPTED -> accepted = true;
                case Connection.OUT -> show(out, connection.payload());
                case Connection.ERR -> show(err, connection.payload());
                case Connection.WANT_INPUT -> new InputReader(connection).start();
                case Connection.FOREGROUND -> programs(connection).start(TerminalProgram.decode(connection.payload()));
                case Connection.END_FOREGROUND -> programs(connection).end(connection.number(0), connection.number(1));
                case Connection.EXIT -> {
                    return (int) connection.number(0);
                }
                default -> throw new IOException("unknown frame " + type);
            }
        }
    }

    private static void show(OutputStream stream, byte[] bytes) {
        try {
            stream.write(bytes);
        } catch (IOException e) {
            // The reader has gone, as in `kit run | head`. The build goes on.
        }
    }

    /** Made on first use, since most builds start no program. */
    private TerminalPrograms programs(Connection connection) {
        if (programs == null) {
            programs = new TerminalPrograms(connection);
        }
        return programs;
    }

    /** Standard input is read only when the build asks, so that a script's later commands still get theirs. */
    private static final class InputReader extends Thread {
        private final Connection connection;

        InputReader(Connection connection) {
            this.connection = connection;
            setDaemon(true);
        }

        @Override
        public void run() {
            try {
                connection.write(Connection.INPUT, read());
            } catch (IOException e) {
                // The build has ended.
            }
        }

        private static byte[] read() {
            byte[] buffer = new byte[1 << 16];
            try {
                return Arrays.copyOf(buffer, Math.max(0, System.in.read(buffer)));
            } catch (IOException e) {
                return new byte[0];
            }
        }
    }

    /** On Ctrl-C, delays the client's exit until the build has stopped. The JVM then exits with 130 by itself. */
    private final class Canceller extends Thread {
        private final Connection connection;

        Canceller(Connection connection) {
            this.connection = connection;
        }

        @Override
        public void run() {
            if (ended.getCount() == 0) {
                return;
            }
            try {
                connection.write(Connection.CANCEL);
                ended.await(15_000 + TerminalProgram.CTRL_C_GRACE_MILLIS, TimeUnit.MILLISECONDS);
            } catch (IOException | InterruptedException e) {
                // Closing the connection cancels the build as well.
            }
        }
    }
}
