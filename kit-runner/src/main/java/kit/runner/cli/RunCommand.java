package kit.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.Outcome;
import kit.api.internal.Origin;
import kit.runner.console.Console;
import kit.runner.execute.Reason;
import kit.runner.execute.RunOptions;
import kit.runner.execute.TaskReport;
import kit.runner.graph.BuildPlanner;
import kit.runner.graph.TaskSelector;
import kit.runner.model.BuildModel;
import kit.runner.model.TaskSlot;
import kit.runner.plan.Plan;
import kit.runner.report.Overview;
import kit.runner.report.RunLog;
import kit.runner.report.SummaryFile;
import kit.runner.session.Session;
import kit.runner.session.TaskRun;
import kit.runner.settings.ExitCode;
import kit.runner.settings.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Runs tasks, and whatever they need that is out of date.",
        sortOptions = false,
        customSynopsis = "kit run [DIR/ | path/to/Build.java] [TASK [--option=value]...]... [OPTION]...")
final class RunCommand extends BuildCommand {
    @CommandLine.Parameters(
            paramLabel = "TASK",
            description = "A name, which selects in this project and below, or a path such as :app:test. "
                    + "With none, the default tasks run, or else build.")
    List<String> words = new ArrayList<>();

    @CommandLine.Option(names = "--dry-run", description = "List the tasks in order, and run none.")
    boolean dryRun;

    @CommandLine.Option(
            names = "--continue",
            description = "After a failure, go on with the tasks that do not need the failed one.")
    boolean keepGoing;

    @CommandLine.Option(
            names = {"-x", "--exclude"},
            paramLabel = "TASK",
            description = "Leave out a task, and what only it needs.")
    List<String> excluded = new ArrayList<>();

    @CommandLine.Option(names = "--rerun", description = "Run every scheduled task, up to date or not.")
    boolean rerun;

    @CommandLine.Option(names = "--no-cache", description = "Neither read nor write the build cache.")
    boolean noCache;

    @CommandLine.Option(
            names = {"-j", "--jobs"},
            paramLabel = "N",
            description = "Run at most N tasks at once; by default, one a processor.")
    int jobs = Runtime.getRuntime().availableProcessors();

    @CommandLine.Option(
            names = "--summary",
            paramLabel = "FILE",
            description = "Write each task's outcome, times and reasons as JSON.")
    @Nullable
    Path summary;

    private List<TaskReport> reports = List.of();

    @Override
    int run(Context context) {
        if (jobs < 1) {
            throw new UsageException("--jobs must be at least 1, and is " + jobs + ".");
        }
        BuildModel build = context.session().build();
        TaskSelector selector = new TaskSelector(context.current());
        List<List<TaskSlot<?>>> requests = words.isEmpty() ? selector.defaults() : selector.requests(words);
        if (requests.isEmpty()) {
            context.console().answer(Overview.tasks(context.current()));
            return ExitCode.SUCCESS;
        }
        Set<TaskSlot<?>> leftOut = new HashSet<>();
        excluded.forEach(word -> leftOut.addAll(selector.select(word)));
        Plan<TaskSlot<?>> plan = BuildPlanner.plan(build, requests, leftOut);
        build.lock(BuildPlanner.view(plan));
        if (Thread.interrupted()) {
            return ExitCode.INTERRUPTED;
        }
        if (dryRun) {
            plan.tasks().forEach(task -> context.console().answer(task.path()));
            reports = plan.tasks().stream()
                    .map(task -> new TaskReport(
                            task.path(),
                            task.origin(),
                            Outcome.NOT_RUN,
                            0,
                            0,
                            -1,
                            List.of(new Reason(Reason.Kind.DRY_RUN, "")),
                            Map.of(),
                            null))
                    .toList();
            return ExitCode.SUCCESS;
        }
        TaskRun run = new TaskRun(
                context.session(),
                new RunOptions(
                        jobs,
                        keepGoing,
                        rerun,
                        !noCache,
                        false,
                        context.invocation().startNanos()));
        reports = run.execute(plan, new RunLog(context.console()));
        List<Throwable> others = new ArrayList<>(build.finish(BuildPlanner.view(plan)));
        others.addAll(build.close());
        return conclude(context, others, run.wasCancelled());
    }

    /** Failures stand last, where the user looks. */
    private int conclude(Context context, List<Throwable> others, boolean cancelled) {
        Console console = context.console();

        List<String> failures = new ArrayList<>();
        for (TaskReport report : reports) {
            Throwable failure = report.failure();
            if (failure != null && !cancelled) {
                failures.add(
                        context.failures().describe(failure, "task " + report.path() + " failed: ", report.origin()));
            }
        }
        others.forEach(failure -> failures.add(context.failures().describe(failure, "", Origin.UNKNOWN)));
        console.flushAll();
        console.info(RunLog.totals(
                cancelled ? "Interrupted" : failures.isEmpty() ? "Done" : "Failed",
                reports,
                System.nanoTime() - context.invocation().startNanos()));
        failures.forEach(failure -> console.error("\n" + failure));
        return cancelled ? ExitCode.INTERRUPTED : failures.isEmpty() ? ExitCode.SUCCESS : ExitCode.TASK_FAILED;
    }

    @Override
    void finish(Invocation invocation, @Nullable Session session) throws IOException {
        if (summary != null) {
            SummaryFile file = session == null
                    ? new SummaryFile(0, 0, 0, reports)
                    : new SummaryFile(
                            session.build().registeredTasks(),
                            session.build().realizedTasks(),
                            session.compiledBuildFiles(),
                            reports);
            file.write(invocation.resolve(summary));
        }
    }
}
