package kit.runner.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import kit.api.platform.CommandLines;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.StateDirectory;
import kit.runner.client.settings.UsageException;
import kit.runner.client.wire.Address;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.StandardStreams;
import org.jspecify.annotations.Nullable;

/** Reaches a root project's resident process, starting or replacing it as needed. */
final class Launcher {
    /** Variables that a JVM reads once, as it starts. */
    private static final List<String> READ_AT_START =
            List.of("TZ", "LANG", "LC_ALL", "LC_CTYPE", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    /** The JDK reads the properties with this prefix once, at its first TLS connection. */
    private static final String TLS = "javax.net.ssl.";

    /** How the JVM's debug agent says that it is ready, before the port. */
    private static final String AGENT_LISTENS = "Listening for transport dt_socket at address: ";

    private final File root;

    private final @Nullable String debugPort;
    private final String jvmArgs;
    private final String idleSeconds;
    private final String identity;
    private boolean singleUse;
    private File log;
    private @Nullable Process started;

    /** A {@code singleUse} process serves one request, and no other client can find it. */
    Launcher(File root, boolean singleUse, @Nullable String debugPort, List<String> arguments) {
        this.root = root;
        this.debugPort = debugPort;
        this.singleUse = singleUse;
        log = logOf(root, singleUse);
        Map<String, String> settings = new HashMap<>(PropertiesFile.in(root));
        settings.putAll(PropertiesFile.in(StateDirectory.home()));
        jvmArgs = settings.getOrDefault("kit.jvmArgs", "").strip();
        idleSeconds = settings.getOrDefault("kit.idleSeconds", "10800").strip();
        File jar = Unpacker.kitJar();
        StringBuilder text = new StringBuilder()
                .append(jar.length())
                .append(' ')
                .append(jar.lastModified())
                .append(' ')
                .append(System.getProperty("java.home"))
                .append(' ')
                .append(System.getProperty("java.runtime.version"))
                .append(' ')
                .append(Runtime.getRuntime().maxMemory())
                .append(' ')
                .append(StateDirectory.home())
                .append(' ')
                .append(jvmArgs)
                .append(' ')
                .append(idleSeconds);
        for (String variable : READ_AT_START) {
            text.append(' ').append(System.getenv(variable));
        }
        // A checksum, because the identity appears on the process's command line and in .kit/, and the text may hold
        // passwords.
        identity = UserOptions.checksum(
                text.append(tlsSettings(settings, arguments)).toString());
    }

    private static Set<String> tlsSettings(Map<String, String> settings, List<String> arguments) {
        Set<String> found = new TreeSet<>();
        for (Map<?, ?> source : List.of(settings, System.getProperties())) {
            for (Map.Entry<?, ?> entry : source.entrySet()) {
                if (entry.getKey().toString().contains(TLS)) {
                    found.add(entry.toString());
                }
            }
        }
        for (String argument : arguments) {
            if (argument.contains(TLS)) {
                found.add(argument);
            }
        }
        return found;
    }

    File log() {
        return log;
    }

    private static File logOf(File root, boolean singleUse) {
        return new File(StateDirectory.of(root), singleUse ? "single-use.log" : "resident.log");
    }

    Connection connect() throws IOException {
        if (singleUse) {
            return start();
        }
        Connection running = connectIfCurrent();
        if (running != null) {
            return running;
        }
        // With this lock, if two clients start at once, the second finds the process that the first started.
        try (RandomAccessFile turn = new RandomAccessFile(new File(StateDirectory.create(root), "start.lock"), "rw")) {
            turn.getChannel().lock();
            running = connectIfCurrent();
            if (running != null) {
                return running;
            }
            try (Connection outdated = StatusAndStop.connect(Address.read(root))) {
                if (outdated != null) {
                    outdated.write(Connection.RETIRE);
                }
            } catch (IOException e) {
                // It is already ending.
            }
            return start();
        }
    }

    /** With {@code --no-daemon}, nothing is left running when the client has gone. */
    void awaitSingleUse() {
        try {
            if (singleUse && started != null && !started.waitFor(10, TimeUnit.SECONDS)) {
                started.destroyForcibly();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private @Nullable Connection connectIfCurrent() {
        Address address = Address.read(root);
        return address != null && address.identity().equals(identity) && new File(address.libraries()).isDirectory()
                ? StatusAndStop.connectForRequest(address)
                : null;
    }

    private Connection start() throws IOException {
        log = logOf(root, singleUse);
        Path optionsFile = createOptionsFile(StateDirectory.create(root));
        // Also for a client that is interrupted while the process starts.
        optionsFile.toFile().deleteOnExit();
        try {
            return start(optionsFile);
        } finally {
            Files.deleteIfExists(optionsFile);
        }
    }

    /** A sandbox that allows no socket may have no temporary directory either. */
    private static Path createOptionsFile(File stateDir) throws IOException {
        try {
            return Files.createTempFile("kit-options", "");
        } catch (IOException e) {
            return Files.createTempFile(stateDir.toPath(), "kit-options", "");
        }
    }

    private Connection start(Path optionsFile) throws IOException {
        List<String> command = JvmCommand.of(
                Unpacker.install(),
                singleUse,
                debugPort == null
                        ? jvmArgs
                        : (jvmArgs + " -agentlib:jdwp=transport=dt_socket,server=y,suspend=y,address=127.0.0.1:"
                                        + debugPort)
                                .strip(),
                optionsFile);
        command.addAll(List.of(root.getPath(), singleUse ? "" : identity, checkedIdleSeconds()));
        ProcessBuilder builder = CommandLines.builder(command).directory(root).redirectError(log());
        builder.environment().keySet().removeAll(UserOptions.EARLY_VARIABLES);
        builder.environment().remove(UserOptions.LATE_VARIABLE);
        if (Environment.isAsciiLocale()) {
            builder.environment().put("LC_ALL", "C.UTF-8");
        }
        Process process = builder.start();
        started = process;
        return awaitAnnouncement(process);
    }

    private Connection awaitAnnouncement(Process process) throws IOException {
        StringBuilder said = new StringBuilder();
        InputStream out = process.getInputStream();
        for (String line = readLine(out); line != null; line = readLine(out)) {
            if (line.startsWith(StandardStreams.ANNOUNCEMENT)) {
                if (!singleUse) {
                    goWithoutSocket(line.substring(StandardStreams.ANNOUNCEMENT.length()));
                }
                return StandardStreams.ofClient(out, process.getOutputStream(), System.err);
            }
            if (line.startsWith(Address.ANNOUNCEMENT)) {
                return connectToSocket(process, line.substring(Address.ANNOUNCEMENT.length()));
            }
            if (line.startsWith(AGENT_LISTENS)) {
                Runtime.getRuntime().addShutdownHook(new Reaper(process));
                System.err.println("The build is waiting for a debugger on 127.0.0.1:"
                        + line.substring(AGENT_LISTENS.length()).strip() + ".");
            }
            said.append(line).append('\n');
        }
        throw new UsageException(
                "The build's JVM did not start" + (jvmArgs.isEmpty() ? "" : " with kit.jvmArgs=" + jvmArgs)
                        + (debugPort == null
                                ? ""
                                : " for a debugger on port " + debugPort + " (choose another with --debug-build=PORT)")
                        + ":\n" + (said + new String(Files.readAllBytes(log().toPath()), UTF_8)).strip());
    }

    /** Reads a line without buffering, so that no byte after it is consumed. Null at the end of the stream. */
    private static @Nullable String readLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                return line.size() == 0 ? null : line.toString(UTF_8);
            }
            line.write(next);
        }
        return line.toString(UTF_8);
    }

    private Connection connectToSocket(Process process, String socket) throws IOException {
        process.getOutputStream().close();
        process.getInputStream().close();
        try {
            return Connection.to(socket);
        } catch (IOException e) {
            process.destroy();
            goWithoutSocket(e.toString());
            return start();
        }
    }

    private void goWithoutSocket(String why) {
        singleUse = true;
        System.err.println("kit cannot open a socket here, so this build runs as with --no-daemon (" + why + ").");
    }

    private String checkedIdleSeconds() {
        if (!idleSeconds.matches("[0-9]{1,9}")) {
            throw new UsageException(
                    "kit.idleSeconds in kit.properties must be a whole number, and is '" + idleSeconds + "'.");
        }
        return idleSeconds;
    }

    /** A JVM that a debugger holds cannot notice that its client has gone. */
    private static final class Reaper extends Thread {
        private final Process process;

        Reaper(Process process) {
            this.process = process;
        }

        @Override
        public void run() {
            try {
                process.waitFor(1, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            process.destroyForcibly();
        }
    }
}
