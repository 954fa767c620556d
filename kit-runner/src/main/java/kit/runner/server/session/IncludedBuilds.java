package kit.runner.server.session;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.FileCollection;
import kit.api.Logger;
import kit.api.Outcome;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.api.internal.CodeFailure;
import kit.api.internal.Failures;
import kit.api.internal.Origin;
import kit.api.internal.Producer;
import kit.api.internal.Repeatability;
import kit.api.internal.Wired;
import kit.api.internal.files.FileNode;
import kit.api.tree.Root;
import kit.runner.engine.execute.Executor;
import kit.runner.engine.execute.Listener;
import kit.runner.engine.execute.Reason;
import kit.runner.engine.execute.TaskReport;
import kit.runner.engine.graph.BuildPlanner;
import kit.runner.engine.graph.TaskSelector;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Plan;
import kit.runner.resolve.IncludedProjects;

/**
 * The builds that one build includes. Each keeps its own state, lock file and build logic. It is configured once to learn what
 * its projects offer, and again whenever some of its tasks must run, so that its lock is held only meanwhile.
 */
final class IncludedBuilds {
    private final Session outer;
    private final Map<Path, Session> models = new LinkedHashMap<>();
    private final Set<Path> registered = new HashSet<>();

    IncludedBuilds(Session outer) {
        this.outer = outer;
    }

    /** Lets the projects of the build, and of those that it includes, stand for libraries. */
    void include(Path given) {
        Path dir = rootOf(given);
        if (!registered.add(dir)) {
            return;
        }
        Session model = modelOf(dir);
        String name = model.build().root().name();
        Set<String> wanted = new ConcurrentSkipListSet<>();
        TaskProvider<Task> bridge = outer.build()
                .root()
                .tasks()
                .register(
                        "included-" + name,
                        task -> task.description("Makes what this build needs of the build in " + dir + ".")
                                .doNotTrackState("the included build knows what is out of date")
                                .doLast(self -> run(dir, session -> wanted).forEach(self.inputs()::discovered)));
        outer.resolver().include(new IncludedProjects.Build(name, model.resolver(), files -> new FileNode() {
            @Override
            public void visitProducers(Consumer<Producer> visitor) {
                files.visitProducers(producer -> wanted.add(producer.path()));
                Wired.of(bridge).visitProducers(visitor);
            }

            @Override
            public void collect(Purpose purpose, Consumer<Root> roots) {
                files.collect(purpose, roots);
            }
        }));
        List.copyOf(model.included().registered).forEach(this::include);
    }

    Collection<Session> models() {
        return models.values();
    }

    /** Configures the build, so that {@link #jarsOf} knows its projects. */
    void announce(Path given) {
        modelOf(rootOf(given));
    }

    /** Builds the project that is {@code group:name}, and gives its jar and all that it runs with. Empty if there is no such project. */
    Optional<List<Path>> jarsOf(String module) {
        for (Map.Entry<Path, Session> model : models.entrySet()) {
            if (IncludedProjects.offeredBy(model.getValue().resolver()).containsKey(module)) {
                List<FileCollection> files = new ArrayList<>();
                run(model.getKey(), session -> {
                    files.add(requireNonNull(IncludedProjects.offeredBy(session.resolver())
                                    .get(module))
                            .runtimeFiles());
                    return Wired.producersOf(Wired.of(files.get(0))).stream()
                            .map(Producer::path)
                            .toList();
                });
                return Optional.of(files.get(0).files());
            }
        }
        return Optional.empty();
    }

    private Path rootOf(Path given) {
        if (!Files.isRegularFile(given.resolve(Scripts.BUILD_FILE))) {
            throw new BuildException("there is no " + Scripts.BUILD_FILE + " in " + given
                    + "\nName the root directory of the build to include.");
        }
        Path dir = CodeFailure.call(given::toRealPath);
        if (outer.isInside(dir)) {
            throw new BuildException("the builds in " + outer.workspace().root() + " and " + dir
                    + " would include each other\nPut what both need into a third build.");
        }
        return dir;
    }

    private Session modelOf(Path dir) {
        Repeatability.broken("includes another build");
        Session known = models.get(dir);
        if (known == null) {
            known = inSession(dir, session -> session);
            models.put(dir, known);
        }
        return known;
    }

    /** Runs the tasks of these paths, and returns the sources that they read, for {@code --watch}. */
    private List<Path> run(Path dir, Function<Session, Collection<String>> paths) {
        return inSession(dir, session -> {
            BuildModel build = session.build();
            TaskSelector selector = new TaskSelector(build.root());
            Plan<TaskSlot<?>> plan =
                    BuildPlanner.plan(build, selector.requests(List.copyOf(paths.apply(session))), Set.of());
            build.lock(BuildPlanner.view(plan));
            TaskRun run = new TaskRun(session, outer.runOptions());
            Executor.Result result = run.execute(plan, new Lines(build.root().name(), outer.console()));
            List<String> failures = new ArrayList<>();
            for (TaskReport task : result.reports()) {
                Optional.ofNullable(task.failure())
                        .ifPresent(failure -> failures.add(session.failures()
                                .describe(failure, "task " + task.path() + " failed: ", task.origin())));
            }
            Stream.of(result.failures(), build.finish(BuildPlanner.view(plan)))
                    .flatMap(List::stream)
                    .forEach(failure -> failures.add(session.failures().describe(failure, "", Origin.UNKNOWN)));
            if (run.wasCancelled()) {
                Thread.currentThread().interrupt();
                failures.add("It was interrupted.");
            }
            if (!failures.isEmpty()) {
                throw new Failed(dir, String.join("\n", failures));
            }
            return Stream.concat(
                            plan.nodes().stream()
                                    .flatMap(node -> node.footprint().reads().stream())
                                    .map(Root::path),
                            build.projects().stream()
                                    .map(project -> project.dir().resolve(Scripts.BUILD_FILE)))
                    .filter(path -> build.buildDirOwner(path) == null && path.startsWith(dir) && !path.equals(dir))
                    .toList();
        });
    }

    /** A failure is described here, since its lines are those of the other build's files. */
    private <T> T inSession(Path dir, Function<Session, T> work) {
        Workspace workspace = outer.workspace().included(dir);
        synchronized (workspace) {
            try (Session session = outer.nested(workspace)) {
                try {
                    session.build().configure();
                    return work.apply(session);
                } catch (Failed e) {
                    throw e;
                } catch (RuntimeException e) {
                    throw new Failed(dir, session.failures().describe(e, "", Origin.UNKNOWN));
                } finally {
                    session.build()
                            .close()
                            .forEach(failure ->
                                    outer.console().warn(session.failures().describe(failure, "", Origin.UNKNOWN)));
                }
            } catch (IOException e) {
                throw new Failed(dir, Failures.messageOf(e));
            }
        }
    }

    private static final class Failed extends BuildException {
        private static final long serialVersionUID = 1L;

        Failed(Path dir, String text) {
            super("the included build in " + dir + " failed\n" + text);
        }
    }

    /** Names the tasks that did something. */
    private record Lines(String build, Logger logger) implements Listener {
        @Override
        public void executing(String path, List<Reason> reasons, Supplier<Map<String, Long>> details) {}

        @Override
        public void ended(TaskReport task) {
            String line = build + task.path() + "  "
                    + task.outcome().name().toLowerCase(Locale.ROOT).replace('_', ' ');
            if (task.outcome() == Outcome.EXECUTED || task.outcome() == Outcome.FROM_CACHE) {
                logger.info(line);
            } else {
                logger.debug(line);
            }
        }
    }
}
