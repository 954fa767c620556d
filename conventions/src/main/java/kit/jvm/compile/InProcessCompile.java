package kit.jvm.compile;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.platform.FileNames;

/** Compiles with this process's JDK: what an edit can affect if that is safe to work out, and otherwise everything. */
final class InProcessCompile {
    /** How many sources were compiled, and what javac printed. */
    record Done(int compiled, String messages) implements Serializable {}

    private final CompileRequest request;
    private final Processors processors;
    private final Javac javac;
    private final Path root;

    /** Sources below {@code root} are remembered by relative paths, so that another checkout can use the analysis. */
    InProcessCompile(CompileRequest request, FileManagers managers, Path root) throws IOException {
        this.request = request;
        this.root = root;
        processors = Processors.on(
                managers.jars().withLinked(request.processorPath()),
                request.options().given());
        javac = new Javac(request, processors, managers);
    }

    /** The earlier outputs must be gone. */
    Done all() throws IOException {
        Files.deleteIfExists(request.analysisFile());
        Pending pending = new Pending(request.destination());
        Javac.Result result = javac.compileAll(pending);
        List<String> classes = new ArrayList<>(result.classes().keySet());
        result.facts().values().forEach(facts -> classes.addAll(facts.classes()));
        FileNames.refuseClash(request.destination(), classes);
        pending.write();
        if (result.facts().keySet().containsAll(request.sources())) {
            try {
                Analysis analysis = new Analysis();
                analysis.add(result);
                analysis.write(request.analysisFile(), root);
            } catch (UnreadableClass e) {
                // Without an analysis, the next compile is a full one too.
            }
        }
        return new Done(request.sources().size(), result.messages());
    }

    /** Builds on the earlier outputs. If it throws, they are as they were. */
    Done affected(Edits edits) throws IOException, MustCompileAll {
        try {
            return compileAffected(edits);
        } catch (UnreadableClass obstacle) {
            throw new MustCompileAll(String.valueOf(obstacle.getMessage()));
        }
    }

    private Done compileAffected(Edits edits) throws IOException, MustCompileAll {
        String obstacle = request.options()
                .given()
                .unsafeInPart()
                .map(option -> "kit cannot tell what javac's option " + option + " depends on")
                .or(processors::obstacle)
                .orElse(null);
        if (obstacle != null) {
            throw new MustCompileAll(obstacle);
        }
        Analysis analysis = Analysis.read(request.analysisFile(), root);
        if (analysis == null) {
            throw new MustCompileAll("kit has no analysis of its classes");
        }
        IncrementalCompile incremental = new IncrementalCompile(request, javac, analysis, processors.any());
        Done done = incremental.run(edits);
        FileNames.refuseClash(request.destination(), analysis.owners().keySet());
        // Nothing is written before this, so a failed compile leaves the last good one to build on.
        incremental.pending().write();
        analysis.write(request.analysisFile(), root);
        return done;
    }
}
