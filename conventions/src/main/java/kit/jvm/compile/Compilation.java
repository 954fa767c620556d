package kit.jvm.compile;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import kit.api.Task;
import kit.jvm.tools.Jars;
import kit.jvm.tools.Jdks;
import kit.jvm.tools.ToolInputs;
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
        ToolInputs.discover(
                task, managers.jars(), request.options().given(), request.classpath(), request.processorPath());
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
