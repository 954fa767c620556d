package kit.jvm.compile;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import kit.api.RemoteExecution;
import kit.api.Task;
import kit.jdk.Jdk;
import kit.jvm.tools.Jars;
import kit.jvm.tools.ToolInputs;
import kit.jvm.tools.ToolOptions;
import org.jspecify.annotations.Nullable;

/** One run of a compile task: tells kit of the files that javac reads beyond the declared inputs, and starts the right javac. */
public final class Compilation {
    private static final int OLDEST_FOR_WORKERS = 17;

    private final Task task;
    private final CompileRequest request;
    private final Path root;
    private final Optional<RemoteExecution> remote;

    /** With {@code remote}, it tries a server first. */
    public Compilation(Task task, CompileRequest request, Optional<RemoteExecution> remote) {
        this.remote = remote;
        this.task = task;
        this.request = request;
        root = task.project().root().dir();
    }

    /** Whether the task's processors or plug-ins may read more of the classpath than its API. */
    public static boolean readsWholeClasspath(List<Path> processorPath, ToolOptions options) throws IOException {
        if (!options.onlyStartChecker()) {
            return !processorPath.isEmpty() || options.bringInCode();
        }
        Processors processors = Processors.on(new Jars().withLinked(processorPath), options);
        return processors.any() || processors.obstacle().isPresent();
    }

    /**
     * Compiles, and returns how many sources it compiled. {@code edits} is null if there are no earlier outputs;
     * {@code startOver} deletes the earlier outputs.
     */
    public int run(@Nullable Edits edits, Runnable startOver) throws IOException {
        FileManagers managers = task.project()
                .service("kit.jvm.javac", FileManagers.class, FileManagers::new)
                .keepWarm()
                .get();
        ToolInputs.discover(
                task, managers.jars(), request.options().given(), request.classpath(), request.processorPath());
        discoverLombokSettings(managers.jars());
        if (remote.isPresent() && edits != null) {
            startOver.run();
            return run(null, startOver);
        }
        try {
            InProcessCompile.Done done = compile(edits, managers);
            show(done.messages());
            return done.compiled();
        } catch (MustCompileAll obstacle) {
            sayWhyAll(String.valueOf(obstacle.getMessage()));
            startOver.run();
            return run(null, startOver);
        }
    }

    private InProcessCompile.Done compile(@Nullable Edits edits, FileManagers managers)
            throws IOException, MustCompileAll {
        Path javaHome = requireNonNullElse(request.javaHome(), Jdk.running().home());
        Optional<String> remotely =
                remote.isPresent() ? RemoteJavac.compile(task, remote.get(), request, javaHome) : Optional.empty();
        if (remotely.isPresent()) {
            Files.deleteIfExists(request.analysisFile());
            return new InProcessCompile.Done(request.sources().size(), remotely.get());
        }
        boolean own = Files.isSameFile(javaHome, Jdk.running().home());
        if (own && !request.options().given().needOwnJvm()) {
            InProcessCompile compile = new InProcessCompile(request, managers, root);
            return edits == null ? compile.all() : compile.affected(edits);
        }
        if (own || new Jdk(javaHome).feature() >= OLDEST_FOR_WORKERS) {
            return new OtherJvmCompile(request, root, edits).runFor(task, javaHome);
        }
        if (edits != null) {
            throw new MustCompileAll("it compiles with a JDK older than " + OLDEST_FOR_WORKERS);
        }
        Files.deleteIfExists(request.analysisFile());
        return new InProcessCompile.Done(request.sources().size(), ForkedJavac.compile(task, request, javaHome));
    }

    /** Lombok looks for its settings in each source's directory and all above it. */
    private void discoverLombokSettings(Jars jars) throws IOException {
        if (Processors.on(
                        jars.withLinked(request.processorPath()),
                        request.options().given())
                .lombok()
                .isEmpty()) {
            return;
        }
        Set<Path> dirs = new HashSet<>();
        Set<Path> settings = new TreeSet<>();
        for (Path source : request.sources()) {
            for (Path dir = source.getParent(); dir != null && dirs.add(dir); dir = dir.getParent()) {
                Path file = dir.resolve("lombok.config");
                if (dir.startsWith(root) || Files.exists(file)) {
                    settings.add(file);
                }
            }
        }
        settings.forEach(task.inputs()::discovered);
    }

    private void sayWhyAll(String reason) {
        task.logger().info("Compiling all of " + task.path() + ", since " + reason + ".");
    }

    private void show(String messages) {
        if (!messages.isBlank()) {
            task.logger().info(messages.strip().replace(root + File.separator, ""));
        }
    }
}
