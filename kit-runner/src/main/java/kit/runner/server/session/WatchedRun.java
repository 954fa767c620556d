package kit.runner.server.session;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import kit.api.internal.Origin;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.StateDirectory;
import kit.runner.engine.console.Foreground;
import kit.runner.engine.console.Terminal;
import kit.runner.engine.declarations.ActionReports;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.server.program.WatchedProgram;
import kit.runner.server.watch.Watch;
import kit.runner.storage.history.DiscoveredInput;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.PortablePaths;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what one run under {@code --watch} reads, less what it writes. A run that passed with only the affected tests is
 * followed by one that runs them all, until something changes.
 */
public final class WatchedRun {
    /** A program that a task starts may change one of the task's inputs every time. */
    private static final int MOST_REPEATS_FOR_ONE_FILE = 3;

    private final Workspace workspace;
    private final PortablePaths places;
    private final Watch watch;
    private final long startMillis;
    private final Optional<Wait> before;
    private final WatchedProgram program;
    private List<TaskSlot<?>> tasks = List.of();

    /**
     * The pause until the next run.
     *
     * @param toComplete the tasks whose remaining tests the next run is to run, without waiting for a change
     * @param early a file that changed during the run
     * @param repeats the number of immediately preceding runs during which that file changed too
     */
    private record Wait(
            Watch watch,
            WatchedProgram program,
            List<String> toComplete,
            Optional<Path> early,
            int repeats,
            PortablePaths places,
            Consumer<String> say)
            implements Terminal.Pause {
        @Override
        public boolean await() throws InterruptedException {
            if (toComplete.isEmpty()) {
                say.accept("Watching for changes. Ctrl-C ends.");
                say.accept("\n" + places.name(watch.await()) + " changed.");
            } else {
                say.accept("\nRunning all tests, unless something changes.");
            }
            return Files.isDirectory(places.root());
        }
    }

    public WatchedRun(Workspace workspace, Terminal terminal, long startNanos) {
        this.workspace = workspace;
        places = new PortablePaths(workspace.root());
        before = terminal.repeatedAfter().filter(Wait.class::isInstance).map(Wait.class::cast);
        program = before.map(Wait::program).orElseGet(() -> new WatchedProgram(workspace.processFiles(), terminal));
        watch = toComplete().isEmpty()
                ? new Watch(workspace.hashes)
                : before.orElseThrow().watch();
        startMillis = System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }

    /** The paths of the tasks that left tests out in the run before, if this run is only to complete them. */
    public List<String> toComplete() {
        return before.map(Wait::toComplete).orElse(List.of());
    }

    /** The program that the command's runs share. */
    public WatchedProgram program() {
        return program;
    }

    /**
     * Runs the work on this thread. If this run only adds the tests that the previous one left out, a file change
     * interrupts it.
     */
    public <T> T untilChange(Supplier<T> work) {
        if (toComplete().isEmpty()) {
            return work.get();
        }
        Thread watcher = onChange(Thread.currentThread()::interrupt);
        try {
            return work.get();
        } finally {
            end(watcher);
            Thread.interrupted();
        }
    }

    /** Waits for a program that runs inside the build. Returns true if a file changed, and the program was stopped for that. */
    boolean stopsOnChange(Foreground running) throws InterruptedException {
        AtomicBoolean changed = new AtomicBoolean();
        Thread watcher = onChange(() -> {
            changed.set(true);
            running.stop();
        });
        try {
            running.await();
        } finally {
            end(watcher);
        }
        return changed.get();
    }

    private Thread onChange(Runnable action) {
        Thread watcher = new Thread(
                () -> {
                    try {
                        watch.await();
                        action.run();
                    } catch (InterruptedException e) {
                        // The work has ended.
                    }
                },
                "kit-watch");
        watcher.start();
        return watcher;
    }

    private static void end(Thread watcher) {
        watcher.interrupt();
        Uninterruptibles.joinUninterruptibly(watcher);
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

    /**
     * Returns what to wait on before the next run.
     *
     * @param files those that the command itself writes
     * @param incomplete the paths of the tasks that left tests out, if the run passed
     */
    public Terminal.Pause finished(
            @Nullable Session session, List<Path> files, List<String> incomplete, Consumer<String> say) {
        files.forEach(watch::ignore);
        List<Root> late =
                new ArrayList<>(List.of(Root.of(StateDirectory.home().toPath().resolve(PropertiesFile.NAME))));
        Set<Path> rewritten = new HashSet<>();
        for (TaskSlot<?> task : tasks) {
            TaskRecord record = workspace.history.of(task.path());
            if (record != null) {
                note(record, task.project().build(), late);
            }
            // A run that failed has no record of what it read.
            ActionReports.Found found = task.realize().state().reports().found();
            noteDiscovered(found.inputs(), task.project().build(), late);
            rewritten.addAll(found.rewritten());
            found.changed().ifPresent(watch::changed);
        }
        List<Path> dirs = session == null
                ? List.of(workspace.root())
                : session.build().projects().stream().map(ProjectModel::dir).toList();
        dirs.forEach(dir -> late.addAll(
                List.of(Root.of(dir.resolve(Scripts.BUILD_FILE)), Root.of(dir.resolve(PropertiesFile.NAME)))));
        // For a file that a task rewrote itself, only changes from now on count.
        late.forEach(root -> watch.addLate(root, rewritten.contains(root.path()) ? Long.MAX_VALUE : startMillis));
        watch.addLate(
                Root.of(workspace.root().resolve(Origin.BUILD_LOGIC)).narrowed(Patterns.ALL.including("**/*.java")),
                startMillis);
        watch.add(Root.of(workspace.root().resolve("kit.lock")));
        Optional<Path> early = watch.changedEarly();
        int repeats = before.filter(wait -> early.isPresent() && wait.early().equals(early))
                .map(wait -> wait.repeats() + 1)
                .orElse(0);
        if (repeats >= MOST_REPEATS_FOR_ONE_FILE) {
            watch.forgetEarlyChange();
        }
        boolean completes = toComplete().isEmpty() && early.isEmpty();
        return new Wait(watch, program, completes ? incomplete : List.of(), early, repeats, places, say);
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
            if (!input.isFile() || build.buildDirOwner(places.path(input.name())) != null) {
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
