package kit.runner.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import kit.runner.client.wire.Request;
import kit.runner.engine.console.Annotations;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.engine.console.Terminal;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.server.session.Session;
import kit.runner.server.session.Workspace;
import kit.runner.server.shortcut.RunScript;

/** A {@code kit run} that is expected again. It keeps nothing of the build that it follows. */
record NextRun(
        Request request,
        Workspace workspace,
        Session.Options options,
        Console.Level level,
        FailureText failures,
        TaskWords tasks)
        implements RunScript {
    @Override
    public Session open(Terminal terminal) {
        Console console = new Console(terminal, level, Annotations.of(request.environment(), workspace.root()));
        return new Session(workspace, options, console, failures);
    }

    @Override
    public Plan<TaskSlot<?>> plan(Session session) {
        session.build().configure();
        session.resolver().requireLock();
        return tasks.plan(BuildCommand.currentProject(session, request), List.of())
                .orElseThrow();
    }

    @Override
    public Optional<String> needsModel(Session session) throws IOException {
        return Optional.ofNullable(IdeRefresh.dueAfter(session, false)).map(due -> "has IDE files to refresh");
    }
}
