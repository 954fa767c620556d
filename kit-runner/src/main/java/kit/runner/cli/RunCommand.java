package kit.runner.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import kit.api.Outcome;
import kit.runner.cli.report.LastRun;
import kit.runner.cli.report.Overview;
import kit.runner.cli.report.RunLog;
import kit.runner.cli.report.SummaryFile;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.UsageException;
import kit.runner.client.wire.Request;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.engine.execute.Executor;
import kit.runner.engine.execute.Reason;
import kit.runner.engine.execute.RunOptions;
import kit.runner.engine.execute.TaskReport;
import kit.runner.engine.graph.BuildPlanner;
import kit.runner.engine.graph.PlanOutline;
import kit.runner.engine.graph.TaskSelector;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.server.session.LastProgram;
import kit.runner.server.session.Session;
import kit.runner.server.session.TaskRun;
import kit.runner.server.session.WatchedRun;
import kit.runner.server.shortcut.Outcomes;
import kit.runner.server.shortcut.PreparedModel;
import kit.runner.server.shortcut.Shortcut;
import kit.runner.server.shortcut.Shortcuts;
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

    @CommandLine.Option(
            names = "--rerun-task",
            paramLabel = "TASK",
            description = "Run this task, up to date or not, if it is scheduled.")
    List<String> rerunTasks = new ArrayList<>();

    @CommandLine.Option(
            names = "--verify",
            description =
                    "Run every scheduled task from scratch, and fail one whose result differs from the one that kit had.")
    boolean verify;

    @CommandLine.Option(names = "--no-cache", description = "Neither read nor write the build cache.")
    boolean noCache;

    @CommandLine.Option(
            names = {"-j", "--jobs"},
            paramLabel = "N",
            description = "Run at most N tasks at once; by default, one a processor.")
    int jobs = Runtime.getRuntime().availableProcessors();

    @CommandLine.Mixin
    ReportFiles files = new ReportFiles();

    @CommandLine.Option(names = "--watch", description = "Run again whenever an input or a build file changes.")
    boolean watch;

    @CommandLine.Option(
            names = "--hot-swap",
            description = "As --watch, and load edited method bodies into the running program.")
    boolean hotSwap;

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    private Plan<TaskSlot<?>> reported = new Plan<>(List.of());
    private List<TaskReport> reports = List.of();
    private @Nullable WatchedRun watched;
    private boolean passed;
    private boolean failed;
    private boolean programFollows;
    private Shortcut shortcut = Shortcut.NONE;

    /** Null unless the run came to its tasks, and may be prepared again. */
    private Shortcuts.@Nullable Ending ending;

    /**
     * Sets kit.watch and kit.rerun for conventions. {@code Test} reads them to decide whether to run only the affected
     * tests.
     */
    @Override
    int execute(Invocation invocation) {
        watch |= hotSwap;
        if (watch) {
            properties.putIfAbsent("kit.watch", "true");
        }
        boolean mayTakeShortcuts = !(rerun || verify || refresh || writeLock || dryRun) && rerunTasks.isEmpty();
        Optional<NextRun> next = mayTakeShortcuts ? Optional.of(nextRun(invocation)) : Optional.empty();
        boolean completes = watch && !watched(invocation).toComplete().isEmpty();
        if (rerun || verify || completes) {
            properties.putIfAbsent("kit.rerun", "true");
        }
        Console console = console(invocation);
        int code;
        try (Shortcut found = mayTakeShortcuts && !completes
                ? invocation.shortcuts().lookUp(invocation.request(), console)
                : Shortcut.NONE) {
            shortcut = found;
            // The watcher and the HTML report need the plan.
            Optional<Outcomes> known = watch || files.needPlan() ? Optional.empty() : found.outcomes();
            code = known.isPresent() ? takeShortPath(invocation, console, known.get()) : super.execute(invocation);
        } catch (IOException e) {
            return fail(console, new FailureText(invocation.workspace().root(), stacktrace), e);
        }
        if (ending != null && next.isPresent() && code != ExitCode.INTERRUPTED) {
            Consumer<String> explain =
                    why -> console.debug("The next run cannot take the short path, since " + why + ".");
            invocation
                    .shortcuts()
                    .prepareFor(
                            invocation.request(),
                            next.get(),
                            ending,
                            verbose ? Optional.of(explain) : Optional.empty());
        }
        return code;
    }

    private NextRun nextRun(Invocation invocation) {
        FailureText failures = new FailureText(invocation.workspace().root(), stacktrace);
        return new NextRun(
                invocation.request(),
                invocation.workspace(),
                options(invocation),
                level(),
                failures,
                tasks(invocation));
    }

    private TaskWords tasks(Invocation invocation) {
        return new TaskWords(
                words,
                excluded,
                Set.copyOf(requireNonNull(spec).optionsMap().keySet()),
                invocation.request().systemProperties().containsKey(Request.IMPLIED_RUN));
    }

    private int takeShortPath(Invocation invocation, Console console, Outcomes outcomes) {
        ending = Shortcuts.Ending.SHORT_PATH;
        reports = outcomes.reports();
        SummaryFile counts = new SummaryFile(outcomes.registeredTasks(), outcomes.realizedTasks(), 0, reports);
        return finishing(
                console, ShortRun.report(invocation, console, outcomes), () -> files.write(invocation, counts));
    }

    @Override
    Session open(Invocation invocation, Console console, FailureText failures) {
        return shortcut.model()
                .map(prepared -> prepared.handTo(invocation.terminal()))
                .orElseGet(() -> super.open(invocation, console, failures));
    }

    @Override
    int run(Context context) {
        if (jobs < 1) {
            throw new UsageException("--jobs must be at least 1, and is " + jobs + ".");
        }
        Optional<PreparedModel> prepared = shortcut.model();
        if (prepared.isPresent()) {
            context.console().debug("The build was configured ahead, and nothing that it read has changed.");
            return execute(context, prepared.get().plan(), prepared.get().outline(), path -> false);
        }
        Set<String> forced = new HashSet<>();
        rerunTasks.forEach(
                word -> new TaskSelector(context.current()).select(word).forEach(task -> forced.add(task.path())));
        List<String> toComplete = watch ? watched(context.invocation()).toComplete() : List.of();
        Plan<TaskSlot<?>> plan =
                tasks(context.invocation()).plan(context.current(), toComplete).orElse(null);
        if (plan == null) {
            context.console().answer(Overview.tasks(context.current()));
            return ExitCode.SUCCESS;
        }
        if (Thread.interrupted()) {
            return ExitCode.INTERRUPTED;
        }
        if (dryRun) {
            list(plan, context.console());
            return ExitCode.SUCCESS;
        }
        return execute(
                context, plan, PlanOutline.of(plan), path -> toComplete.isEmpty() && (rerun || forced.contains(path)));
    }

    private int execute(Context context, Plan<TaskSlot<?>> plan, PlanOutline outline, Predicate<String> mustRun) {
        BuildModel build = context.session().build();
        if (watch) {
            watched(context.invocation()).planned(build, plan);
        }
        LastProgram last = new LastProgram(context.session(), plan, watched);
        context.session().processes().offerProgramsTo(last);
        TaskRun run = new TaskRun(
                context.session(),
                new RunOptions(
                        jobs,
                        keepGoing,
                        mustRun,
                        verify,
                        !noCache,
                        offline,
                        context.invocation().startNanos()));
        Executor.Result result;
        try (RunLog log = new RunLog(context.console(), plan.nodes().size())) {
            Supplier<Executor.Result> work = () -> run.execute(plan, log, shortcut.unchangedTasks());
            result = watch ? watched(context.invocation()).untilChange(work) : work.get();
        }
        List<Throwable> others = new ArrayList<>(result.failures());
        others.addAll(build.finish(BuildPlanner.view(plan)));
        others.addAll(build.close());
        Conclusion conclusion = new Conclusion(
                context.invocation(),
                context.console(),
                context.failures(),
                result.reports(),
                others,
                outline.withoutActions());
        if (run.wasCancelled()) {
            conclusion.cancel();
        }
        reports = conclusion.reports();
        reported = plan;
        ProgramRun program = new ProgramRun(context, last, conclusion);
        if (watch) {
            program.keepUp(watched(context.invocation()).program(), hotSwap);
        } else {
            int compiled = context.session().compiledBuildFiles();
            programFollows = program.runAfterBuild(
                    keepGoing,
                    code -> finishing(
                            context.console(),
                            code,
                            () -> files.write(context.invocation(), build, compiled, plan, reports)));
        }
        new LastRun(context.session().stateDir()).write(outline, reports, context.console());
        if (context.session().allowsPreparing()) {
            ending = Shortcuts.Ending.of(reports);
        }
        int code = programFollows ? conclusion.exitCode() : conclusion.show();
        passed = code == ExitCode.SUCCESS;
        failed = !passed && code != ExitCode.INTERRUPTED;
        return code;
    }

    /** A test task counts the classes that it ran, and its result is partial if it left some out. */
    private List<String> incompleteTests() {
        return reported.tasks().stream()
                .map(TaskSlot::realize)
                .filter(task -> passed
                        && task.state().reports().isPartial()
                        && task.state().details().containsKey("executedClasses")
                        && task.state().details().getOrDefault("failed", 0L) == 0)
                .map(TaskModel::path)
                .toList();
    }

    private void list(Plan<TaskSlot<?>> plan, Console console) {
        plan.tasks().forEach(task -> console.answer(task.path()));
        reports = plan.tasks().stream()
                .map(task -> new TaskReport(
                        task.path(),
                        task.origin(),
                        Outcome.NOT_RUN,
                        0,
                        0,
                        OptionalInt.empty(),
                        List.of(new Reason(Reason.Kind.DRY_RUN, "")),
                        Map.of(),
                        List.of(),
                        null))
                .toList();
        reported = plan;
    }

    @Override
    void finish(Invocation invocation, @Nullable Session session) throws IOException {
        if (watch) {
            invocation
                    .terminal()
                    .repeatAfter(watched(invocation)
                            .finished(
                                    session,
                                    files.paths(invocation),
                                    incompleteTests(),
                                    new Console(invocation.terminal(), Console.Level.NORMAL)::info));
            if (!watched(invocation).toComplete().isEmpty() && !failed) {
                // This run only added the remaining tests, so keep the reports of the full run before it.
                return;
            }
        }
        if (session == null) {
            files.write(invocation, new SummaryFile(0, 0, 0, reports));
        } else if (!programFollows) {
            files.write(invocation, session.build(), session.compiledBuildFiles(), reported, reports);
        }
    }

    private WatchedRun watched(Invocation invocation) {
        if (watched == null) {
            watched = new WatchedRun(invocation.workspace(), invocation.terminal(), invocation.startNanos());
        }
        return watched;
    }
}
