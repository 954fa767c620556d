package kit.jvm.compile;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import kit.api.Task;
import org.jspecify.annotations.Nullable;

/** One run of a compile task: tells kit of the files that javac reads beyond the declared inputs, and starts the right javac. */
public final class Compilation {
    private final Task task;
    private final CompileRequest request;
    private final Path root;

    public Compilation(Task task, CompileRequest request) {
        this.task = task;
        this.request = request;
        root = task.project().root().dir();
    }

    /** Without edits there are no earlier outputs. Returns how many sources it compiled. */
    public int run(@Nullable Edits edits) throws IOException {
        FileManagers managers = task.project()
                .service("kit.jvm.javac", FileManagers.class, FileManagers::new)
                .keepWarm()
                .get();
        discover(task, managers.jars(), request.options().given(), request.classpath(), request.processorPath());
        discoverLombokSettings(managers.jars());
        Path javaHome = request.javaHome();
        if (javaHome == null || Files.isSameFile(javaHome, Jdks.running())) {
            InProcessCompile.Done done = new InProcessCompile(request, managers, root).run(edits, this::sayWhyAll);
            show(done.messages());
            return done.compiled();
        }
        if (edits != null) {
            sayWhyAll("it compiles with another JDK");
            edits.startOver().run();
        }
        Files.deleteIfExists(request.analysisFile());
        show(ForkedJavac.compile(task, request, javaHome));
        return request.sources().size();
    }

    /** Makes inputs of the files that a tool's options name, and of those that manifests add to its search paths. */
    static void discover(Task task, Jars jars, ToolOptions options, List<Path> classpath, List<Path> processorPath)
            throws IOException {
        Set<Path> read = jars.withLinked(Stream.of(options.read(), classpath, processorPath)
                .flatMap(List::stream)
                .toList());
        Stream.concat(classpath.stream(), processorPath.stream()).forEach(read::remove);
        // Many published jars name neighbours that a repository never holds. Those paths would tie a cache entry to
        // this machine.
        read.removeIf(file -> !file.startsWith(task.project().root().dir()) && !Files.exists(file));
        read.addAll(options.read());
        read.forEach(task.inputs()::discovered);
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
