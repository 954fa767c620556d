package kit.tests.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A project directory and a {@code KIT_HOME} in which a test runs kit.jar as a user would.
 *
 * <p>Starting a resident process takes seconds, so {@link #shared} tests take turns in one directory, which is emptied
 * for each. Each test JVM has its own. A test that needs a process, a home or a path of its own uses {@link #fresh}.
 */
public final class Sandbox extends Fixture<Sandbox> implements BeforeEachCallback, AfterEachCallback {
    public static final Path CHECKOUT =
            Path.of(System.getProperty("kit.checkout", "..")).toAbsolutePath().normalize();
    public static final Path KIT_JAR = CHECKOUT.resolve("kit-runner/target/kit.jar");

    /** With every core busy, the optimizing compiler takes more time from a test's JVMs than it gives back. */
    public static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

    /** The resident process's files, and the JVMs, class-data archives and Maven that it keeps ready. None holds a task's result. */
    private static final List<String> KEPT =
            List.of(".kit/resident", ".kit/.gitignore", ".kit/test-jvms", ".kit/workers", ".kit/maven");

    private final boolean shared;
    private final String projectName;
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
        // Surefire runs each class as a request of its own, so only the session outlasts a class.
        scratch = shared
                ? context.getStore(ExtensionContext.StoreScope.LAUNCHER_SESSION, ExtensionContext.Namespace.GLOBAL)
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
        Path versions = home().resolve("versions");
        scratch.emptyExcept(Stream.concat(Stream.of(versions), KEPT.stream().map(this::file))
                .collect(Collectors.toSet()));
        Io.run(() -> {
            Files.createDirectories(dir());
            if (!Files.exists(versions)) {
                Files.createDirectories(home());
                Files.createSymbolicLink(versions, UnpackedKit.versions());
            }
        });
        if (shared) {
            userProperties("");
        }
    }

    /**
     * Writes the user's kit.properties with these lines, and one that has resident processes start with {@link #QUICK_COMPILER}
     * and the cheapest collector.
     * A shared sandbox starts with that line, and a fresh one with no such file, and so with the options that users get.
     */
    public Sandbox userProperties(String lines) {
        return write("../home/kit.properties", "kit.jvmArgs=" + QUICK_COMPILER + " -XX:+UseSerialGC\n" + lines);
    }

    @Override
    public Path dir() {
        return scratch.dir().resolve(projectName);
    }

    @Override
    protected Result kitIn(String dir, String... arguments) {
        return startIn(dir, arguments).await();
    }

    public Running start(String... arguments) {
        return startIn(".", arguments);
    }

    public Running startIn(String dir, String... arguments) {
        return launch(
                dir,
                Stream.concat(Stream.of(java(), QUICK_COMPILER, "-jar", KIT_JAR.toString()), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    /** Starts any program in a directory of the project, with this sandbox's environment. */
    public Running launch(String dir, String... command) {
        ProcessBuilder builder = new ProcessBuilder(command).directory(file(dir).toFile());
        builder.environment().put("KIT_HOME", home().toString());
        builder.environment().put("LC_ALL", "C.UTF-8");
        builder.environment().merge("MAVEN_OPTS", QUICK_COMPILER, (given, more) -> given + " " + more);
        builder.environment().remove("GITHUB_ACTIONS");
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
}
