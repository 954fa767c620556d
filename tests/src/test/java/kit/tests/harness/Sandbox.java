package kit.tests.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kit.api.internal.files.Patterns;
import kit.api.internal.files.Root;
import kit.api.internal.files.TreeWalker;
import kit.runner.files.Deleter;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A project directory and a {@code KIT_HOME} in which a test runs kit.jar as a user would.
 *
 * <p>Starting a resident process takes seconds, so {@link #shared} tests take turns in one directory that is emptied
 * for each. A test that needs a process, a home or a path of its own uses {@link #fresh}.
 */
public final class Sandbox implements BeforeEachCallback, AfterEachCallback {
    public static final Path CHECKOUT =
            Path.of(System.getProperty("kit.checkout", "..")).toAbsolutePath().normalize();
    public static final Path KIT_JAR = CHECKOUT.resolve("kit-runner/target/kit.jar");

    private final boolean shared;
    private final String projectName;
    private final Map<String, String> environment = new HashMap<>();
    private Scratch scratch;

    private Sandbox(boolean shared, String projectName) {
        this.shared = shared;
        this.projectName = projectName;
    }

    public static Sandbox shared() {
        return new Sandbox(true, "demo");
    }

    public static Sandbox fresh() {
        return new Sandbox(false, "demo");
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        scratch = shared
                ? context.getRoot()
                        .getStore(ExtensionContext.Namespace.GLOBAL)
                        .getOrComputeIfAbsent(Scratch.class, unused -> new Scratch(), Scratch.class)
                : new Scratch();
        reset();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        close();
    }

    /** For code that JUnit does not drive. Close it afterwards. */
    public Sandbox open() {
        scratch = new Scratch();
        reset();
        return this;
    }

    public void close() {
        if (shared) {
            scratch.stopProcessesExcept(dir());
        } else {
            scratch.close();
        }
    }

    /** Leaves an empty project and an empty cache, and the resident process running. */
    public void reset() {
        environment.clear();
        scratch.emptyExcept(Set.of(home().resolve("versions"), file(".kit/resident"), file(".kit/.gitignore")));
        Io.run(() -> Files.createDirectories(dir()));
    }

    /** The project's directory, which is named demo. Its parent is the test's too. */
    public Path dir() {
        return scratch.dir().resolve(projectName);
    }

    public Path home() {
        return scratch.dir().resolve("home");
    }

    public Path file(String path) {
        return dir().resolve(path).normalize();
    }

    /** Sets a variable for the runs that follow. */
    public Sandbox env(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Writes a Build.java around a body, in which {@code tasks} is the container. Lines after "// types" become members. */
    public Sandbox build(String body) {
        return build(".", body);
    }

    public Sandbox build(String dir, String body) {
        String[] parts = body.split("(?m)^// types$", 2);
        return write(
                dir + "/Build.java",
                "import java.nio.file.*; import java.time.*; import java.util.*; import kit.api.*; import kit.jvm.*; import kit.tasks.*;\n"
                        + "public class Build implements BuildScript {\n"
                        + "public void configure(Project project) throws Exception { TaskContainer tasks = project.tasks();\n"
                        + parts[0] + "\n}\n" + (parts.length > 1 ? parts[1] : "") + "}\n");
    }

    /** Such as "Build.java:7", for the line of the root's Build.java that has this comment. */
    public String line(String marker) {
        List<String> lines = read("Build.java").lines().toList();
        return "Build.java:"
                + (IntStream.range(0, lines.size())
                                .filter(i -> lines.get(i).contains("// " + marker))
                                .findFirst()
                                .orElseThrow()
                        + 1);
    }

    public Sandbox write(String path, String text) {
        return write(path, text.getBytes(UTF_8));
    }

    public Sandbox write(String path, byte[] bytes) {
        Io.run(() -> Files.createDirectories(file(path).getParent()));
        Io.run(() -> Files.write(file(path), bytes));
        return this;
    }

    public Sandbox edit(String path, String old, String replacement) {
        assertThat(read(path)).contains(old);
        return write(path, read(path).replace(old, replacement));
    }

    public String read(String path) {
        return Io.get(() -> Files.readString(file(path)));
    }

    public Sandbox delete(String path) {
        Deleter.deleteTree(file(path));
        return this;
    }

    /** Copies a directory's content here, less what builds leave behind. */
    public Sandbox copy(Path from, String to) {
        TreeWalker.walk(
                Root.of(from).narrowed(Patterns.ALL.excluding("**/build", "**/node_modules")), (source, path, stat) -> {
                    Io.run(() -> Files.createDirectories(file(to).resolve(path).getParent()));
                    Io.run(() -> Files.copy(source, file(to).resolve(path), StandardCopyOption.COPY_ATTRIBUTES));
                });
        return this;
    }

    /** The files below a directory, sorted; none if it does not exist. */
    public List<String> list(String dir) {
        return List.copyOf(contents(dir).keySet());
    }

    /** The files below a directory with their bytes, one character each. */
    public Map<String, String> contents(String dir) {
        Map<String, String> found = new TreeMap<>();
        TreeWalker.walk(Root.of(file(dir)), (source, path, stat) -> {
            if (!stat.isDirectory()) {
                found.put(path, Io.get(() -> Files.readString(source, ISO_8859_1)));
            }
        });
        return found;
    }

    /** The names of the files in a zip or jar, in its order. */
    public List<String> entries(String archive) {
        return Io.get(() -> {
            try (ZipFile zip = new ZipFile(file(archive).toFile())) {
                return zip.stream()
                        .filter(entry -> !entry.isDirectory())
                        .map(ZipEntry::getName)
                        .toList();
            }
        });
    }

    /** {@code kit run} with these arguments, which must succeed. */
    public Result run(String... arguments) {
        return tryRun(arguments).exits(0);
    }

    /** {@code kit run}, whatever its exit code. The result has its summary. */
    public Result tryRun(String... arguments) {
        return tryRunIn(".", arguments);
    }

    public Result tryRunIn(String dir, String... arguments) {
        Path summary = scratch.dir().resolve("summary.json");
        Deleter.deleteTree(summary);
        String[] all = Stream.of(List.of("run"), List.of(arguments), List.of("--summary", summary.toString()))
                .flatMap(List::stream)
                .toArray(String[]::new);
        return startIn(dir, all).await().withSummary(summary);
    }

    /** Any command line, whatever its exit code. */
    public Result kit(String... arguments) {
        return startIn(".", arguments).await();
    }

    public Running start(String... arguments) {
        return startIn(".", arguments);
    }

    public Running startIn(String dir, String... arguments) {
        return launch(
                dir,
                Stream.concat(Stream.of(java(), "-jar", KIT_JAR.toString()), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    /** Starts any program in a directory of the project, with this sandbox's environment. */
    public Running launch(String dir, String... command) {
        ProcessBuilder builder = new ProcessBuilder(command).directory(file(dir).toFile());
        builder.environment().put("KIT_HOME", home().toString());
        builder.environment().put("LC_ALL", "C.UTF-8");
        builder.environment().putAll(environment);
        return new Running(builder, scratch.dir());
    }

    /** The resident process of the build in this directory, if one is running. */
    public Optional<ProcessHandle> resident(String dir) {
        return Scratch.residentOf(file(dir));
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** Waits for something that another process is to bring about. The limit only keeps a failing test from hanging. */
    public static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() < deadline).as("waiting until " + what).isTrue();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }

    /** An ended process that nothing has collected yet is "alive" but has no command. */
    public static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
