package kit.runner.server.shortcut;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import kit.api.internal.Origin;
import kit.runner.client.wire.Request;
import kit.runner.engine.execute.CheckedTask;
import kit.runner.engine.execute.DryCheck;
import kit.runner.engine.execute.RunOptions;
import kit.runner.engine.graph.PlanOutline;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.server.session.Session;
import kit.runner.server.session.TaskRun;
import kit.runner.server.session.Workspace;
import kit.runner.storage.snapshot.Stamps;

/** Configures and plans a request under {@link Supervision}, for its table or for its next model. Each serves once. */
final class Preparation {
    private static final RunOptions CHECKING = new RunOptions(1, true, path -> false, false, false, true, 0);

    private final Workspace workspace;
    private final RunScript script;
    private final Supervision supervision;
    private final DeferredTerminal terminal;

    Preparation(Workspace workspace, Request request, RunScript script, BooleanSupplier cancelled) {
        this.workspace = workspace;
        this.script = script;
        supervision = new Supervision(workspace.root(), cancelled);
        terminal = new DeferredTerminal(request.systemProperties().containsKey(Request.TERMINAL), supervision::printed);
    }

    private PreparedModel configure() {
        Session session = script.open(terminal);
        Plan<TaskSlot<?>> plan = script.plan(session);
        return new PreparedModel(session, plan, PlanOutline.of(plan), terminal);
    }

    /** A model on which nothing has run, if it is the one that those reads give. */
    Optional<PreparedModel> model(Reads reads) {
        Optional<PreparedModel> model = supervision.supervise(this::configure);
        if (model.isPresent() && supervision.reads(reads).isPresent()) {
            return model;
        }
        workspace.discardUnstarted();
        return Optional.empty();
    }

    /** Checks the tasks other than the {@code unchanged} ones, which go with the {@code earlier} reads. */
    Optional<RunTable> table(Reads earlier, Map<String, CheckedTask> unchanged) {
        unchanged.values().forEach(task -> task.files().forEach(supervision::share));
        long revision = workspace.historyRevision();
        try {
            return supervision
                    .supervise(() -> check(unchanged))
                    .flatMap(checked -> supervision
                            .reads(earlier)
                            .map(reads -> new RunTable(
                                    reads,
                                    checked.result().tasks(),
                                    filesOf(checked.result()),
                                    checked.outcomes(),
                                    revision,
                                    checked.result().improvable())));
        } finally {
            workspace.discardUnstarted();
        }
    }

    private static List<Stamps> filesOf(DryCheck.Result result) {
        return result.tasks().values().stream()
                .flatMap(task -> task.files().stream())
                .distinct()
                .toList();
    }

    private record Checked(DryCheck.Result result, Optional<Outcomes> outcomes) {}

    private Checked check(Map<String, CheckedTask> unchanged) throws IOException {
        PreparedModel model = configure();
        Session session = model.session();
        BuildModel build = session.build();
        supervision.flushWith(session.console()::flushAll);
        build.finishHook().ifPresent(line -> supervision.alwaysChecked(line, "calls whenFinished"));
        DryCheck.Result result = new TaskRun(session, CHECKING).check(model.plan(), unchanged, supervision);
        script.needsModel(session).ifPresent(why -> supervision.alwaysChecked(Origin.UNKNOWN, why));
        return new Checked(
                result,
                result.reports()
                        .filter(unused -> supervision.obstacle().isEmpty())
                        .map(reports -> new Outcomes(
                                reports,
                                model.outline(),
                                build.registeredTasks(),
                                build.realizedTasks(),
                                new AtomicReference<>())));
    }

    /** See {@link Supervision#obstacle}. */
    Optional<String> obstacle() {
        return supervision.obstacle();
    }
}
