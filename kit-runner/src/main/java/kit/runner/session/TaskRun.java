package kit.runner.session;

import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import kit.runner.cache.BuildCache;
import kit.runner.execute.Executor;
import kit.runner.execute.Listener;
import kit.runner.execute.RunContext;
import kit.runner.execute.RunOptions;
import kit.runner.execute.TaskReport;
import kit.runner.history.Fingerprint;
import kit.runner.model.TaskSlot;
import kit.runner.plan.Plan;
import kit.runner.settings.Quantity;
import kit.runner.snapshot.Classpaths;
import kit.runner.snapshot.Hasher;
import kit.runner.snapshot.Places;
import kit.runner.snapshot.Snapshots;

/** Wires the executor to a session's state, for one run of a plan. */
public final class TaskRun {
    private final Session session;
    private final RunOptions options;
    private final AtomicBoolean cancelled = new AtomicBoolean();

    public TaskRun(Session session, RunOptions options) {
        this.session = session;
        this.options = options;
    }

    /** The tasks' reports, in the order they ended. */
    public List<TaskReport> execute(Plan<TaskSlot<?>> plan, Listener listener) {
        Workspace workspace = session.workspace();
        Places places = new Places(workspace.root());
        Snapshots snapshots = new Snapshots(workspace.hashes);
        Classpaths classpaths = new Classpaths(snapshots, places, session.settings());
        Fingerprint tool = Fingerprint.of(new Hasher()
                .add(workspace.kit().id())
                .add(Runtime.version().feature())
                .finish());
        boolean cached = options.useCache() && Quantity.flag(session.settings(), "kit.cache.enabled", true);
        BuildCache cache = cached ? new BuildCache(session.settings(), options.offline(), session.console()) : null;
        RunContext run = new RunContext(
                session.build(),
                places,
                snapshots,
                classpaths,
                workspace.history,
                cache,
                listener,
                options,
                tool,
                workspace.stateDir.resolve("edited"),
                ConcurrentHashMap.newKeySet(),
                cancelled,
                workspace.spoiled);
        try {
            return new Executor(run, plan).execute();
        } finally {
            if (cache != null) {
                cache.close(cancelled.get());
            }
        }
    }

    /** Whether the user interrupted the tasks. */
    public boolean wasCancelled() {
        return cancelled.get();
    }
}
