package kit.runner.server.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import kit.api.internal.Origin;
import kit.api.internal.files.Patterns;
import kit.api.internal.files.Root;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.StateDirectory;
import kit.runner.engine.console.Terminal;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.server.watch.Watch;
import kit.runner.storage.history.DiscoveredInput;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.PortablePaths;
import org.jspecify.annotations.Nullable;

/** Gathers what one run under {@code --watch} reads, less what it writes. */
public final class WatchedRun {
    private final Workspace workspace;
    private final PortablePaths places;
    private final Watch watch;
    private final long startMillis;
    private List<TaskSlot<?>> tasks = List.of();

    public WatchedRun(Workspace workspace, long startNanos) {
        this.workspace = workspace;
        places = new PortablePaths(workspace.root());
        watch = new Watch(workspace.hashes);
        startMillis = System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }

    /** Before the tasks run, so that an edit while they do is not missed. */
    public void planned(BuildModel build, Plan<TaskSlot<?>> plan) {
        tasks = plan.tasks();
        List<Path> buildDirs =
                build.projects().stream().map(ProjectModel::buildPath).toList();
        plan.nodes().stream()
                .flatMap(node -> node.footprint().reads().stream())
                .filter(root -> build.buildDirOwner(root.path()) == null)
                .distinct()
                .forEach(root -> watch.add(root.without(buildDirs)));
    }

    /** The files are those that the command itself writes. Returns what to wait on before the next run. */
    public Terminal.Pause finished(@Nullable Session session, List<Path> files, Consumer<String> say) {
        files.forEach(watch::ignore);
        List<Root> late =
                new ArrayList<>(List.of(Root.of(StateDirectory.home().toPath().resolve(PropertiesFile.NAME))));
        for (TaskSlot<?> task : tasks) {
            TaskRecord record = workspace.history.of(task.path());
            if (record != null) {
                note(record, task.project().build(), late);
            }
            // A run that failed has no record of what it read.
            noteDiscovered(task.realize().adHoc().found(), task.project().build(), late);
        }
        List<Path> dirs = session == null
                ? List.of(workspace.root())
                : session.build().projects().stream().map(ProjectModel::dir).toList();
        dirs.forEach(dir -> late.addAll(
                List.of(Root.of(dir.resolve(Scripts.BUILD_FILE)), Root.of(dir.resolve(PropertiesFile.NAME)))));
        late.forEach(root -> watch.addLate(root, startMillis));
        watch.addLate(
                Root.of(workspace.root().resolve(Origin.BUILD_LOGIC)).narrowed(Patterns.ALL.including("**/*.java")),
                startMillis);
        watch.add(Root.of(workspace.root().resolve("kit.lock")));
        return () -> {
            say.accept("Watching for changes. Ctrl-C ends.");
            say.accept("\n" + places.name(watch.await()) + " changed.");
            return Files.isDirectory(workspace.root());
        };
    }

    private void note(TaskRecord record, BuildModel build, List<Root> late) {
        for (WrittenFiles written : record.outputs()) {
            Path root = places.path(written.root());
            if (build.buildDirOwner(root) == null) {
                // A source that a task rewrites in place is still the user's to edit.
                written.files().entries().stream()
                        .filter(entry -> !written.adopted().contains(entry.path()))
                        .forEach(entry -> watch.ignore(root.resolve(entry.path())));
            }
        }
        if (record.success() != null) {
            noteDiscovered(record.success().discovered().roots(), build, late);
        }
    }

    private void noteDiscovered(List<String> names, BuildModel build, List<Root> late) {
        for (String name : names) {
            DiscoveredInput input = DiscoveredInput.parse(name);
            if (input.kind() == DiscoveredInput.Kind.VARIABLE
                    || build.buildDirOwner(places.path(input.name())) != null) {
                continue;
            }
            Root root = Root.of(places.path(input.name()));
            boolean shallow = input.kind() != DiscoveredInput.Kind.CONTENT && Files.isDirectory(root.path());
            if (!shallow) {
                late.add(root);
            } else if (input.kind() == DiscoveredInput.Kind.NAMES) {
                List<Path> hidden = List.of(workspace.stateDir, root.path().resolve("build"));
                watch.add(root.narrowed(Patterns.ALL.including("*")).without(hidden));
            }
        }
    }
}
