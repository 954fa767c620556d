package kit.runner.server.session;

import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import kit.api.internal.Origin;
import kit.api.platform.Platform;
import kit.jvm.agent.IgnoredVariables;
import kit.runner.client.settings.Quantity;
import kit.runner.engine.execute.CheckedTask;
import kit.runner.engine.execute.DryCheck;
import kit.runner.engine.execute.Executor;
import kit.runner.engine.execute.Listener;
import kit.runner.engine.execute.LocalActionRunner;
import kit.runner.engine.execute.RunContext;
import kit.runner.engine.execute.RunOptions;
import kit.runner.engine.inputs.FileFingerprints;
import kit.runner.engine.inputs.InputFingerprints;
import kit.runner.engine.inputs.ReachableCode;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.observe.Observer;
import kit.runner.engine.outputs.OutputContext;
import kit.runner.engine.plan.Plan;
import kit.runner.engine.remote.RemoteBuild;
import kit.runner.storage.cache.BuildCache;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.remote.GrpcLoader;
import kit.runner.storage.remote.RemoteConnection;
import kit.runner.storage.remote.RemoteSettings;
import kit.runner.storage.snapshot.Classpaths;
import kit.runner.storage.snapshot.Hasher;
import kit.runner.storage.snapshot.PortablePaths;
import kit.runner.storage.snapshot.Snapshots;
import org.jspecify.annotations.Nullable;

/** Wires the executor to a session's state, for one run of a plan. */
public final class TaskRun {
    private final Session session;
    private final RunOptions options;
    private final AtomicBoolean cancelled = new AtomicBoolean();

    public TaskRun(Session session, RunOptions options) {
        this.session = session;
        this.options = options;
    }

    /** Interrupting the caller cancels the run. */
    public Executor.Result execute(Plan<TaskSlot<?>> plan, Listener listener) {
        return execute(plan, listener, Map.of());
    }

    /** The same, with earlier checks whose files are unchanged. */
    public Executor.Result execute(Plan<TaskSlot<?>> plan, Listener listener, Map<String, CheckedTask> unchanged) {
        session.running(options);
        Workspace workspace = session.workspace();
        boolean cached = options.useCache() && Quantity.flag(session.settings(), "kit.cache.enabled", true);
        RemoteConnection connection = connection();
        BuildCache cache =
                cached ? new BuildCache(session.settings(), options.offline(), connection, session.console()) : null;
        RemoteBuild remote =
                connection == null ? null : new RemoteBuild(connection, workspace.root(), workspace.hashes, this::warn);
        try {
            return new Executor(context(new Snapshots(workspace.hashes), cache, remote, listener), plan)
                    .execute(unchanged);
        } finally {
            if (cache != null) {
                cache.close(cancelled.get());
            }
            if (remote != null) {
                remote.close();
            }
        }
    }

    /** Checks the tasks, and runs none. */
    public DryCheck.Result check(
            Plan<TaskSlot<?>> plan, Map<String, CheckedTask> unchanged, DryCheck.Supervisor supervisor) {
        Snapshots snapshots = new Snapshots(session.workspace().hashes, supervisor);
        return new DryCheck(context(snapshots, null, null, Listener.NONE), plan, unchanged, supervisor).check();
    }

    private RunContext context(
            Snapshots snapshots, @Nullable BuildCache cache, @Nullable RemoteBuild remote, Listener listener) {
        Workspace workspace = session.workspace();
        PortablePaths places = new PortablePaths(workspace.root());
        Classpaths classpaths = new Classpaths(snapshots, places, session.settings());
        Fingerprint tool = Fingerprint.of(new Hasher()
                // Windows's outputs have other line endings, paths and file modes.
                .add(workspace.kit().id() + (Platform.WINDOWS ? " on Windows" : ""))
                .add(Runtime.version().feature())
                .finish());
        String ignoredVariables = session.settings().getOrDefault(IgnoredVariables.PROPERTY, IgnoredVariables.DEFAULT);
        return new RunContext(
                new InputFingerprints.Shared(
                        new FileFingerprints(places, snapshots, classpaths),
                        new ReachableCode(),
                        tool,
                        isObserved(),
                        ignoredVariables),
                new OutputContext(session.build(), places, snapshots, workspace.history, session.removedFiles()),
                new LocalActionRunner(workspace::retire),
                new IgnoredVariables(ignoredVariables),
                cache,
                remote,
                listener,
                options,
                cancelled,
                workspace::retire);
    }

    /** Null if the run uses no remote execution servers. */
    private @Nullable RemoteConnection connection() {
        if (options.offline()
                || session.settings().getOrDefault(RemoteSettings.URL, "").isBlank()) {
            return null;
        }
        return new RemoteConnection(
                RemoteSettings.of(session.settings()),
                () -> session.resolver()
                        .resolveForKit(
                                "remote execution",
                                GrpcLoader.LIBRARIES,
                                session.build().root()),
                this::warn);
    }

    private void warn(String message) {
        session.warn(Origin.UNKNOWN, message);
    }

    private boolean isObserved() {
        boolean wanted = Quantity.flag(session.settings(), "kit.observe", true);
        if (wanted && !Observer.isPossible()) {
            warn("kit cannot observe what tasks read, because its JVM was started without kit's agent."
                    + " Only declared inputs count.\nSet kit.observe=false to accept that.");
        }
        return wanted && Observer.isPossible();
    }

    /** Whether the user interrupted the tasks. */
    public boolean wasCancelled() {
        return cancelled.get();
    }
}
