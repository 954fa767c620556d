package kit.jvm.compile;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import kit.api.Task;
import org.jspecify.annotations.Nullable;

/** Chooses how to compile: with another JDK, everything, or just what an edit can affect. */
public final class Compilation {
    private final Task task;
    private final CompileRequest request;

    public Compilation(Task task, CompileRequest request) {
        this.task = task;
        this.request = request;
    }

    /** Without edits there are no earlier outputs. Returns how many sources it compiled. */
    public int run(@Nullable Edits edits) throws IOException {
        Path javaHome = request.javaHome();
        if (javaHome != null
                && !(Files.exists(javaHome) && Files.isSameFile(javaHome, Path.of(System.getProperty("java.home"))))) {
            startOver(edits, "it compiles with another JDK");
            show(ForkedJavac.compile(task, request, javaHome));
            return request.sources().size();
        }
        Processors processors = Processors.on(request.processorPath());
        FileManagers managers = task.project()
                .service("kit.jvm.javac", FileManagers.class, FileManagers::new)
                .keepWarm()
                .get();
        Javac javac = new Javac(request, processors, managers);
        Analysis analysis = edits == null
                ? null
                : Analysis.read(request.analysisFile(), task.project().root().dir());
        String obstacle = request.options()
                .untrackable()
                .map(option -> "kit cannot tell what javac's option " + option + " depends on")
                .or(processors::obstacle)
                .orElse(null);
        if (edits != null && analysis != null && obstacle == null) {
            IncrementalCompile incremental = new IncrementalCompile(request, javac, analysis, processors.any());
            obstacle = incremental.run(edits);
            if (obstacle == null) {
                return commit(analysis, incremental.pending(), incremental.messages(), incremental.compiled());
            }
        }
        startOver(edits, obstacle == null ? "its classes were not compiled here" : obstacle);
        Pending pending = new Pending(request.destination());
        Javac.Result result = javac.compileAll(pending);
        Analysis fresh = new Analysis(new HashMap<>(result.facts()), new HashMap<>());
        fresh.summarizeUpstream(result.upstream());
        return commit(fresh, pending, result.messages(), request.sources().size());
    }

    private void startOver(@Nullable Edits edits, String reason) throws IOException {
        if (edits != null) {
            task.logger().info("Compiling all of " + task.path() + ", since " + reason + ".");
            edits.startOver().run();
        }
        Files.deleteIfExists(request.analysisFile());
    }

    /** Nothing is written before this, so a failed compile leaves the last good one to build on. */
    private int commit(Analysis analysis, Pending pending, String messages, int compiled) throws IOException {
        pending.write();
        analysis.write(request.analysisFile(), task.project().root().dir());
        show(messages);
        return compiled;
    }

    private void show(String messages) {
        if (!messages.isBlank()) {
            task.logger().info(messages.strip().replace(task.project().root().dir() + File.separator, ""));
        }
    }
}
