package kit.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.platform.Deleter;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.jdk.Jdk;
import kit.runner.client.Main;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.Installation;
import kit.runner.client.wire.Address;
import kit.runner.server.session.BuildClasses;

/**
 * A copy of a sample project, in which a test runs real builds. It has a {@code KIT_HOME} of its own, so neither the
 * user's cache nor their kit.properties can change a result. {@link SampleProject} provides it.
 *
 * <pre>{@code
 * build.write("src/main/java/A.java", "class A {}");
 * BuildResult result = build.runAndFail("check", "-Pstrict=true");
 * assertTrue(result.output().contains("A.java has no licence header"));
 * }</pre>
 */
public final class SampleBuild {
    private final Path scratch;
    private final Path dir;
    private final String jars;
    private final Map<String, String> environment = new HashMap<>();

    private SampleBuild(Path scratch, String name, String jars) {
        this.scratch = scratch;
        this.dir = scratch.resolve("project").resolve(name);
        this.jars = jars;
    }

    static SampleBuild copyOf(String name, UnderTest underTest) {
        Path sample = underTest.samples().resolve(name).normalize();
        if (!name.isEmpty() && !Files.isDirectory(sample)) {
            throw new IllegalArgumentException(
                    "There is no sample project in " + sample + ".\nMake that directory, with a Build.java in it.");
        }
        SampleBuild build = new SampleBuild(
                io(() -> Files.createTempDirectory("kit-sample").toRealPath()),
                name.isEmpty() ? "sample" : sample.getFileName().toString(),
                underTest.jars());
        io(() -> Files.createDirectories(build.dir));
        // kit looks for an enclosing build only as far up as a repository's root.
        io(() -> Files.createDirectory(build.scratch.resolve(".git")));
        if (!name.isEmpty()) {
            TreeWalker.walk(
                    Root.of(sample).narrowed(Patterns.ALL.excluding("build", "**/.kit")), (file, path, stat) -> {
                        Path copy = build.dir.resolve(path);
                        io(() -> Files.createDirectories(stat.isDirectory() ? copy : requireNonNull(copy.getParent())));
                        if (!stat.isDirectory()) {
                            io(() -> Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES));
                        }
                    });
        }
        return build;
    }

    /** The copy's directory, which has the sample's name. */
    public Path dir() {
        return dir;
    }

    /**
     * Writes a file of the project in UTF-8, making its directories.
     *
     * @throws UncheckedIOException if the file cannot be written
     */
    public SampleBuild write(String path, String text) {
        Path file = dir.resolve(path);
        io(() -> Files.createDirectories(requireNonNull(file.getParent())));
        io(() -> Files.writeString(file, text));
        return this;
    }

    /**
     * The text of a file of the project, such as {@code build/report.txt}.
     *
     * @throws UncheckedIOException if the file is missing or is not UTF-8
     */
    public String read(String path) {
        return io(() -> Files.readString(dir.resolve(path)));
    }

    /** Sets an environment variable for the builds that follow. */
    public SampleBuild environment(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /**
     * Runs {@code kit run} with these tasks and options.
     *
     * @throws AssertionError with the build's output, if the build fails
     */
    public BuildResult run(String... arguments) {
        return expect(true, arguments);
    }

    /**
     * Runs {@code kit run} with these tasks and options, expecting it to fail.
     *
     * @throws AssertionError with the build's output, if the build succeeds
     */
    public BuildResult runAndFail(String... arguments) {
        return expect(false, arguments);
    }

    private BuildResult expect(boolean success, String... arguments) {
        Path summary = scratch.resolve("summary.json");
        Deleter.deleteTree(summary);
        int code = kit(Stream.concat(Stream.of("run", "--summary", summary.toString()), Stream.of(arguments))
                .toList());
        String output = new String(io(() -> Files.readAllBytes(log())), UTF_8);
        if ((code == ExitCode.SUCCESS) != success) {
            throw new AssertionError("kit run " + String.join(" ", arguments)
                    + (success ? " failed:\n" : " was to fail, and succeeded:\n") + output);
        }
        return new BuildResult(
                code, output, Files.exists(summary) ? io(() -> Files.readString(summary)) : "{\"tasks\": []}");
    }

    private int kit(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Jdk.running().tool("java").toString(),
                "-D" + BuildClasses.UNDER_TEST + "=" + jars,
                "-cp",
                Installation.running().classpath().stream()
                        .map(Path::toString)
                        .collect(Collectors.joining(File.pathSeparator))));
        // Pass on the Maven and proxy settings, so that samples can download libraries without configuring them.
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.matches("maven\\..*|https?\\.\\w*[pP]roxy\\w*"))
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        command.add(Main.class.getName());
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(dir.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log().toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("KIT_PROJECT_") || name.equals("GITHUB_ACTIONS"));
        builder.environment().put("KIT_HOME", scratch.resolve("home").toString());
        builder.environment().putAll(environment);
        Process process = io(builder::start);
        try {
            process.getOutputStream().close();
            return process.waitFor();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("The test was interrupted during kit " + String.join(" ", arguments), e);
        } finally {
            process.destroy();
        }
    }

    private Path log() {
        return scratch.resolve("output.txt");
    }

    /** Stops the build's resident process, and deletes the copy. */
    void discard() {
        boolean interrupted = Thread.interrupted();
        if (Address.read(dir.toFile()) != null) {
            kit(List.of("stop"));
        }
        Deleter.deleteTree(scratch);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private interface FileWork<T> {
        T get() throws IOException;
    }

    private static <T> T io(FileWork<T> work) {
        try {
            return work.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
