package kit.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import kit.runner.cli.report.HtmlReport;
import kit.runner.cli.report.SummaryFile;
import kit.runner.cli.report.TraceFile;
import kit.runner.engine.execute.TaskReport;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options of {@code kit run} that ask for a file about the run, and the writing of those files. */
final class ReportFiles {
    @CommandLine.Option(
            names = "--summary",
            paramLabel = "FILE",
            description = "Write each task's outcome, times and reasons as JSON.")
    @Nullable
    Path summary;

    @CommandLine.Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write an HTML page with the timeline, the task graph and the reasons.")
    @Nullable
    Path report;

    @CommandLine.Option(names = "--profile", paramLabel = "FILE", description = "Write a Chrome trace of the tasks.")
    @Nullable
    Path profile;

    /** The HTML page shows the task graph, which the short path does not have. */
    boolean needPlan() {
        return report != null;
    }

    List<Path> paths(Invocation invocation) {
        return Stream.of(summary, report, profile)
                .filter(Objects::nonNull)
                .map(file -> invocation.resolve(file).normalize())
                .toList();
    }

    void write(
            Invocation invocation,
            BuildModel build,
            int compiledBuildFiles,
            Plan<TaskSlot<?>> plan,
            List<TaskReport> reports)
            throws IOException {
        if (report != null && !reports.isEmpty()) {
            new HtmlReport(build.root().name(), plan, reports).write(invocation.resolve(report));
        }
        write(invocation, new SummaryFile(build.registeredTasks(), build.realizedTasks(), compiledBuildFiles, reports));
    }

    /** Writes the files that need no plan. */
    void write(Invocation invocation, SummaryFile outcomes) throws IOException {
        if (profile != null) {
            new TraceFile(outcomes.tasks()).write(invocation.resolve(profile));
        }
        if (summary != null) {
            outcomes.write(invocation.resolve(summary));
        }
    }
}
