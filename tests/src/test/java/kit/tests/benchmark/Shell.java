package kit.tests.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs the tools, and writes and deletes their files. */
final class Shell {
    private Shell() {}

    /** Each project directory has its tool's home beside it. Returns the output; a failure is an exception. */
    static String run(Path dir, List<String> command) throws IOException {
        Path log = dir.resolveSibling("output.txt");
        Process process = builder(dir, command).redirectOutput(log.toFile()).start();
        process.getOutputStream().close();
        int code = process.onExit().join().exitValue();
        String output = new String(Files.readAllBytes(log), UTF_8);
        if (code != 0) {
            throw new IOException(command + " failed:\n" + output);
        }
        return output;
    }

    /**
     * A resident process goes on compiling and collecting after its build, and the next tool's time would include that.
     * Waits until the processors are nearly idle, or three seconds.
     */
    static void awaitQuiet() throws InterruptedException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        system.getCpuLoad();
        for (int waited = 0; waited < 30; waited++) {
            Thread.sleep(100);
            if (system.getCpuLoad() < 0.2) {
                return;
            }
        }
    }

    static boolean has(String program) {
        boolean found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(dir -> Files.isExecutable(Path.of(dir, program)));
        if (!found) {
            System.err.println(program + " is not installed, and is left out.");
        }
        return found;
    }

    static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    static void delete(Path root) throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> all = Files.walk(root)) {
                all.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    /** A command with homes of its own for the tools, and with its two output streams as one. */
    static ProcessBuilder builder(Path dir, List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(dir.toFile()).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("KIT_HOME", dir.resolveSibling("kit-home").toString());
        builder.environment()
                .put("GRADLE_USER_HOME", dir.resolveSibling("gradle-home").toString());
        return builder;
    }
}
