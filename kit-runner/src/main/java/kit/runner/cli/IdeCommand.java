package kit.runner.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import kit.api.internal.Origin;
import kit.runner.cli.report.RunLog;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.UsageException;
import kit.runner.engine.execute.Executor;
import kit.runner.engine.execute.RunOptions;
import kit.runner.engine.execute.TaskReport;
import kit.runner.engine.graph.BuildPlanner;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.server.session.Session;
import kit.runner.server.session.TaskRun;
import kit.runner.tooling.ide.IdeExport;
import kit.runner.tooling.ide.IdeState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description =
                "Writes projects for IntelliJ IDEA, Eclipse and VS Code, and runs the source generators. It works while Build.java is broken.")
final class IdeCommand extends BuildCommand {
    private static final Map<String, IdeExport.Target> TARGETS = Map.of(
            "idea",
            IdeExport.Target.IDEA,
            "intellij",
            IdeExport.Target.IDEA,
            "eclipse",
            IdeExport.Target.ECLIPSE,
            "vscode",
            IdeExport.Target.ECLIPSE);

    @CommandLine.Parameters(paramLabel = "IDE", description = "idea, eclipse or vscode; by default all.")
    List<String> ides = new ArrayList<>();

    private boolean configured;
    private boolean wroteBuildProjectsOnly;

    @Override
    int run(Context context) throws IOException {

        Set<String> failures = new LinkedHashSet<>();
        IdeExport export = new IdeExport(
                context.session(),
                context.invocation().kitJar(),
                context.console()::warn,
                failure -> failures.add(context.failures().describe(failure, "", Origin.UNKNOWN)));
        Set<IdeExport.Target> targets = targets();
        List<TaskSlot<?>> generators = export.generators(targets);
        configured = true;
        if (!generate(context, generators, failures)) {
            return ExitCode.INTERRUPTED;
        }
        export.write(targets, true);
        if (targets.containsAll(IdeState.followed(context.session()))) {
            new IdeState(context.session()).save();
        }
        failures.forEach(context.console()::warn);
        context.console()
                .info(
                        done()
                                + (failures.isEmpty()
                                        ? ""
                                        : "\nSome libraries are missing from them, or some generated sources. Run kit ide again when that is mended."));
        return ExitCode.SUCCESS;
    }

    /** Runs the generator tasks, and keeps going if one fails. Returns false if the user interrupted the run. */
    private boolean generate(Context context, List<TaskSlot<?>> generators, Set<String> failures) {
        if (generators.isEmpty()) {
            return true;
        }
        BuildModel build = context.session().build();
        Plan<TaskSlot<?>> plan = BuildPlanner.plan(build, List.of(generators), Set.of());
        build.lock(BuildPlanner.view(plan));
        TaskRun run = new TaskRun(
                context.session(),
                new RunOptions(
                        Runtime.getRuntime().availableProcessors(),
                        true,
                        path -> false,
                        false,
                        true,
                        offline,
                        context.invocation().startNanos()));
        try (RunLog log = new RunLog(context.console(), plan.nodes().size())) {
            Executor.Result result = run.execute(plan, log);
            for (TaskReport task : result.reports()) {
                Throwable failure = task.failure();
                if (failure != null) {
                    failures.add(
                            context.failures().describe(failure, "task " + task.path() + " failed: ", task.origin()));
                }
            }
            Stream.concat(result.failures().stream(), build.finish(BuildPlanner.view(plan)).stream())
                    .forEach(failure -> failures.add(context.failures().describe(failure, "", Origin.UNKNOWN)));
        }
        return !run.wasCancelled();
    }

    /**
     * If configuration failed, still writes the build files' projects, so that the user can fix the error in an IDE.
     */
    @Override
    void finish(Invocation invocation, @Nullable Session session) throws IOException {
        if (!configured && session != null && TARGETS.keySet().containsAll(ides)) {
            new IdeExport(session, invocation.kitJar(), session.console()::warn, failure -> {}).write(targets(), false);
            session.console()
                    .error(
                            "\n" + done()
                                    + "\nThe build does not configure, so only the build files' projects are up to date. Run kit ide again when it does.");
            wroteBuildProjectsOnly = true;
        }
    }

    @Override
    int execute(Invocation invocation) {
        int code = super.execute(invocation);
        return wroteBuildProjectsOnly ? ExitCode.SUCCESS : code;
    }

    private Set<IdeExport.Target> targets() {
        Set<IdeExport.Target> targets = EnumSet.noneOf(IdeExport.Target.class);
        for (String ide : ides) {
            IdeExport.Target target = TARGETS.get(ide);
            if (target == null) {
                throw new UsageException("kit writes no projects for '" + ide
                        + "'.\n  Name idea, eclipse or vscode, or nothing for all of them.");
            }
            targets.add(target);
        }
        return targets.isEmpty() ? EnumSet.allOf(IdeExport.Target.class) : targets;
    }

    private String done() {
        return "Wrote the IDE's projects."
                + (targets().contains(IdeExport.Target.IDEA)
                        ? "\n  IntelliJ IDEA: open the root project's directory."
                        : "")
                + (targets().contains(IdeExport.Target.ECLIPSE)
                        ? "\n  VS Code: open the root project's directory.\n  Eclipse: import it as existing projects, and search for nested projects."
                        : "");
    }

    @Override
    @Nullable
    IdeRefresh ideRefreshAfter(Session session) {
        return null;
    }
}
