package kit.tests.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kit.api.platform.Deleter;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.tests.limits.TestProcesses;

/**
 * A project directory and a {@code KIT_HOME} beside it, in which a test writes files and runs builds.
 *
 * @param <T> the subclass, which the fluent methods return
 */
public abstract class Fixture<T extends Fixture<T>> {
    protected final Map<String, String> environment = new HashMap<>();

    /** The project's directory, which is named demo. Its parent is the test's too. */
    public abstract Path dir();

    /** Runs a command line in a directory of the project, whatever its exit code. */
    protected abstract Result kitIn(String dir, String... arguments);

    /** Source text to add to each build class. */
    protected String moreMembers() {
        return "";
    }

    @SuppressWarnings("unchecked")
    private T self() {
        return (T) this;
    }

    public Path home() {
        return dir().resolveSibling("home");
    }

    public Path file(String path) {
        return dir().resolve(path).normalize();
    }

    /** Sets a variable for the runs that follow. */
    public T env(String name, String value) {
        environment.put(name, value);
        return self();
    }

    /** Writes a Build.java around a body, in which {@code tasks} is the container. Lines after "// types" become members. */
    public T build(String body) {
        return build(".", body);
    }

    public T build(String dir, String body) {
        String[] parts = body.split("(?m)^// types$", 2);
        return write(
                dir + "/Build.java",
                "import java.nio.file.*; import java.time.*; import java.util.*; import kit.api.*; import kit.jvm.*; import kit.tasks.*;\n"
                        + "public class Build implements BuildScript {\n"
                        + "public void configure(Project project) throws Exception { TaskContainer tasks = project.tasks();\n"
                        + parts[0] + "\n}\n" + (parts.length > 1 ? parts[1] : "") + moreMembers() + "}\n");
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

    public T write(String path, String text) {
        return write(path, text.getBytes(UTF_8));
    }

    public T write(String path, byte[] bytes) {
        Io.run(() -> Files.createDirectories(file(path).getParent()));
        Io.run(() -> Files.write(file(path), bytes));
        return self();
    }

    public T edit(String path, String old, String replacement) {
        assertThat(read(path)).contains(old);
        return write(path, read(path).replace(old, replacement));
    }

    public String read(String path) {
        return Io.get(() -> Files.readString(file(path)));
    }

    public T delete(String path) {
        Deleter.deleteTree(file(path));
        return self();
    }

    /** Copies a directory's content here, less what builds leave behind. */
    public T copy(Path from, String to) {
        TreeWalker.walk(
                Root.of(from).narrowed(Patterns.ALL.excluding("**/build", "**/node_modules")), (source, path, stat) -> {
                    Io.run(() -> Files.createDirectories(file(to).resolve(path).getParent()));
                    Io.run(() -> Files.copy(source, file(to).resolve(path), StandardCopyOption.COPY_ATTRIBUTES));
                });
        return self();
    }

    /** The files below a directory, sorted; none if it does not exist. */
    public List<String> list(String dir) {
        List<String> found = new ArrayList<>();
        TreeWalker.walk(Root.of(file(dir)), (source, path, stat) -> {
            if (!stat.isDirectory()) {
                found.add(path);
            }
        });
        return found.stream().sorted().toList();
    }

    /** The files below a directory with their bytes, one character each. */
    public Map<String, String> contents(String dir) {
        Map<String, String> found = new TreeMap<>();
        list(dir)
                .forEach(path ->
                        found.put(path, Io.get(() -> Files.readString(file(dir).resolve(path), ISO_8859_1))));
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
        Path summary = dir().resolveSibling("summary.json");
        Deleter.deleteTree(summary);
        String[] all = Stream.of(List.of("run"), List.of(arguments), List.of("--summary", summary.toString()))
                .flatMap(List::stream)
                .toArray(String[]::new);
        return kitIn(dir, all).withSummary(summary);
    }

    /** Any command line, whatever its exit code. */
    public Result kit(String... arguments) {
        return kitIn(".", arguments);
    }

    /** Waits for something that another process is to bring about. The limit only keeps a failing test from hanging. */
    public static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline || Thread.currentThread().isInterrupted()) {
                throw new AssertionError(
                        "gave up waiting until " + what + "\n\n" + TestProcesses.describe(TestProcesses.ofThisJvm()));
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }

    public static boolean isRunning(ProcessHandle process) {
        return TestProcesses.isRunning(process);
    }
}
