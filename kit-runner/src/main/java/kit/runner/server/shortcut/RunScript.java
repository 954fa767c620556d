package kit.runner.server.shortcut;

import java.io.IOException;
import java.util.Optional;
import kit.runner.engine.console.Terminal;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.server.session.Session;

/** What a command does before its tasks run, in a form that can be repeated without a client. */
public interface RunScript {
    /** A session that has not started. */
    Session open(Terminal terminal);

    /** Configures the build, and gives its locked plan. */
    Plan<TaskSlot<?>> plan(Session session);

    /** Why the command needs a model after its tasks, to complete "the build ...". */
    Optional<String> needsModel(Session session) throws IOException;
}
