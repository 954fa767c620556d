package kit.tests.remote;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Bazel's remote execution server on loopback, started by {@code tests/remote-worker}. It needs no test library. */
public final class BazelWorker implements AutoCloseable {
    private final Path dir;
    private final List<String> options;
    private final int port;
    private Process process;

    /** Servers whose directories have one parent share a store. */
    public BazelWorker(Path dir, String... options) throws IOException, InterruptedException {
        this.dir = Files.createDirectories(dir);
        this.options = List.of(options);
        port = freePort();
        start();
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    public static boolean isInstalled() {
        return Files.exists(Path.of("/usr/src/bazel-bootstrap"))
                && Files.exists(Path.of("/usr/share/bazel/A-server.jar"));
    }

    /** Returns once it listens. After {@link #close} it starts again on the same port. */
    void start() throws IOException, InterruptedException {
        Path pid = dir.resolve("pid");
        Files.deleteIfExists(pid);
        Path script = Path.of(System.getProperty("kit.checkout", "."), "tests/remote-worker")
                .toAbsolutePath();
        List<String> command = new ArrayList<>(List.of(
                script.toString(), "serve", "" + port, dir.toString(), store().toString(), "--pid_file=" + pid));
        command.addAll(options);
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(dir.resolve("log").toFile())
                .start();
        while (!Files.exists(pid)) {
            if (process.waitFor(20, TimeUnit.MILLISECONDS)) {
                throw new IOException("the server did not start: " + Files.readString(dir.resolve("log")));
            }
        }
    }

    public String url() {
        return "grpc://127.0.0.1:" + port;
    }

    Path store() {
        return dir.resolveSibling("store");
    }

    void signal(String name) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor();
    }

    /** Kills it with the programs that it runs. */
    @Override
    public void close() {
        List<ProcessHandle> programs = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        programs.forEach(ProcessHandle::destroyForcibly);
    }
}
