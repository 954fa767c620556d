package kit.runner.server.shortcut;

import kit.runner.engine.console.Terminal;
import kit.runner.engine.graph.PlanOutline;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.server.session.Session;

/** A session that was configured and planned before its command came. No task of it has been checked or run. */
public final class PreparedModel {
    private final Session session;
    private final Plan<TaskSlot<?>> plan;
    private final PlanOutline outline;
    private final DeferredTerminal terminal;

    PreparedModel(Session session, Plan<TaskSlot<?>> plan, PlanOutline outline, DeferredTerminal terminal) {
        this.session = session;
        this.plan = plan;
        this.outline = outline;
        this.terminal = terminal;
    }

    /** Shows what configuration printed, and returns the session for the client to start. */
    public Session handTo(Terminal client) {
        terminal.connect(client);
        return session;
    }

    Session session() {
        return session;
    }

    public Plan<TaskSlot<?>> plan() {
        return plan;
    }

    public PlanOutline outline() {
        return outline;
    }
}
