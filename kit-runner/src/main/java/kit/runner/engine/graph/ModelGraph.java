package kit.runner.engine.graph;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import kit.api.FileCollection;
import kit.api.TaskCollection;
import kit.api.TaskSource;
import kit.api.internal.Problem;
import kit.api.internal.Producer;
import kit.api.internal.Repeatability;
import kit.api.internal.Scope;
import kit.api.internal.TaskDefinition;
import kit.api.internal.Wired;
import kit.api.internal.files.FileNode;
import kit.api.internal.values.Value;
import kit.api.tree.Root;
import kit.runner.engine.declarations.Declarations;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.Services;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Edge;
import kit.runner.engine.plan.Footprint;
import kit.runner.engine.plan.OutputIndex;
import kit.runner.engine.plan.TaskGraph;

/** The model as the planner sees it. One instance serves one pass over it. */
final class ModelGraph implements TaskGraph<TaskSlot<?>> {
    private final BuildModel build;
    private final Map<TaskSlot<?>, Footprint> footprints = new HashMap<>();
    private final Map<ProjectModel, OutputIndex<TaskSlot<?>>> outputsByProject = new HashMap<>();

    ModelGraph(BuildModel build) {
        this.build = build;
    }

    @Override
    public List<Edge<TaskSlot<?>>> edges(TaskSlot<?> slot) {
        Repeatability.checkpoint();
        TaskModel model = slot.realize();
        model.schedule();
        model.markRead();
        return model.readingScope().call(() -> {
            List<Edge<TaskSlot<?>>> edges = new ArrayList<>();
            for (TaskDefinition.Link link : List.copyOf(model.definition().links())) {
                addLink(slot, link, edges);
            }
            Declarations declarations = Declarations.forPlanning(model.task(), model.adHoc());
            List<Root> reads = new ArrayList<>();
            for (Declared member : declarations.members()) {
                member.visitProducers(
                        producer -> addUse(slot, (TaskSlot<?>) producer, Edge.Kind.USES_OUTPUT, member, edges));
                if (member.role().isInputFiles()) {
                    member.files().collect(FileNode.Purpose.PLANNING, root -> {
                        reads.add(root);
                        writersOf(root, slot)
                                .forEach(writer -> addUse(slot, writer, Edge.Kind.READS_PATH, member, edges));
                    });
                }
            }
            footprints.put(slot, footprint(model, declarations, reads));
            return edges;
        });
    }

    @Override
    public Footprint footprint(TaskSlot<?> slot) {
        return requireNonNull(footprints.get(slot));
    }

    private static void addLink(TaskSlot<?> slot, TaskDefinition.Link link, List<Edge<TaskSlot<?>>> edges) {
        Edge.Kind kind = switch (link.relation()) {
            case DEPENDS_ON -> Edge.Kind.DEPENDS_ON;
            case MUST_RUN_AFTER -> Edge.Kind.MUST_RUN_AFTER;
            case SHOULD_RUN_AFTER -> Edge.Kind.SHOULD_RUN_AFTER;
            case FINALIZED_BY -> Edge.Kind.FINALIZED_BY;
            case PREPARED_BY -> Edge.Kind.PREPARED_BY;
        };
        // A task that is itself in the collection, such as a test that runs after all tests, gets no edge to itself.
        boolean mayIncludeItself = link.target() instanceof TaskCollection<?>;
        Scope.of(slot.project()::dir, link.origin(), ModelGraph.class)
                .run(
                        target -> {
                            try {
                                visitTargets(slot, target, producer -> {
                                    if (!(mayIncludeItself && producer.equals(slot))) {
                                        edges.add(new Edge<>((TaskSlot<?>) producer, kind, link.origin(), ""));
                                    }
                                });
                            } catch (Problem e) {
                                throw e.origin().isKnown()
                                        ? e
                                        : new Problem(link.origin(), String.valueOf(e.getMessage()), e);
                            }
                        },
                        link.target());
    }

    /**
     * Visits the tasks that an edge names. A provider with no producing task is evaluated, and its value is read as
     * tasks, task names or a collection of them.
     */
    private static void visitTargets(TaskSlot<?> slot, Object target, Consumer<Producer> visitor) {
        if (target instanceof String name) {
            slot.realize().lookUp(name).visitProducers(visitor);
        } else if (target instanceof Collection<?> many) {
            many.forEach(one -> visitTargets(slot, one, visitor));
        } else if (target instanceof Wired || target instanceof TaskSource) {
            List<Producer> carried =
                    Wired.producersOf(target instanceof Wired wired ? wired : Wired.of((TaskSource) target));
            carried.forEach(visitor);
            Object value = carried.isEmpty() && target instanceof Value<?> provider && !provider.awaitsTask()
                    ? provider.getOrNull()
                    : null;
            if (value != null) {
                visitTargets(slot, value, visitor);
            }
        } else if (!(target instanceof Path)) {
            // A provider of paths may or may not come from a task. Any other value is probably a mistake.
            slot.realize()
                    .warn(
                            Scope.current().origin(),
                            "a provider's " + target.getClass().getSimpleName()
                                    + " names no task, so it adds no dependency or order\nLet the provider give a task, a task's name, or a list of them.");
        }
    }

    private static void addUse(
            TaskSlot<?> slot, TaskSlot<?> producer, Edge.Kind kind, Declared member, List<Edge<TaskSlot<?>>> edges) {
        boolean repeated = !edges.isEmpty()
                && edges.get(edges.size() - 1).target().equals(producer)
                && edges.get(edges.size() - 1).kind() == kind;
        if (!producer.equals(slot) && !repeated) {
            edges.add(
                    new Edge<>(producer, kind, member.origin().or(slot.origin()), "for '" + member.shownName() + "'"));
        }
    }

    /**
     * The tasks that write a plain path in a build directory: those with outputs at or below it, or else those with
     * the nearest output directory above it.
     */
    private List<TaskSlot<?>> writersOf(Root root, TaskSlot<?> reader) {
        ProjectModel project = build.buildDirOwner(root.path());
        if (project == null) {
            return List.of();
        }
        OutputIndex<TaskSlot<?>> index = outputsByProject.computeIfAbsent(project, ModelGraph::outputsOf);
        List<OutputIndex.Writer<TaskSlot<?>>> writers = index.coveredBy(root);
        writers.removeIf(writer -> writer.task().equals(reader));
        for (Path dir : index.directoriesAbove(root.path())) {
            if (writers.isEmpty() && dir.startsWith(project.buildPath())) {
                writers.addAll(index.at(dir));
            }
        }
        return writers.stream().<TaskSlot<?>>map(OutputIndex.Writer::task).toList();
    }

    private static OutputIndex<TaskSlot<?>> outputsOf(ProjectModel project) {
        OutputIndex<TaskSlot<?>> index = new OutputIndex<>();
        for (TaskSlot<?> slot : project.tasks().all()) {
            TaskModel model = slot.realize();
            model.markRead();
            for (Declared member :
                    Declarations.forPlanning(model.task(), model.adHoc()).where(Role::isOutputPath)) {
                if (member.isKnown()) {
                    outputOf(slot, member).ifPresent(output -> index.add(slot, output));
                }
            }
        }
        return index;
    }

    private static Footprint footprint(TaskModel model, Declarations declarations, List<Root> reads) {
        List<Footprint.Output> outputs = new ArrayList<>();
        boolean unknown = false;
        for (Declared member : declarations.where(Role::isOutputPath)) {
            if (member.isKnown()) {
                outputOf(model.slot(), member).ifPresent(outputs::add);
            } else {
                unknown = true;
            }
        }
        List<Path> destroyed = new ArrayList<>(0);
        for (FileCollection files : model.definition().destroyed()) {
            try {
                FileNode.of(files).roots().forEach(root -> destroyed.add(root.path()));
            } catch (RuntimeException e) {
                // The paths are not known until other tasks have run, so assume that it may delete anything in the
                // build.
                destroyed.add(model.project().root().dir());
            }
        }
        return new Footprint(
                outputs,
                reads,
                destroyed,
                unknown,
                Services.limitsOf(model.definition().services()));
    }

    private static Optional<Footprint.Output> outputOf(TaskSlot<?> slot, Declared member) {
        return Optional.ofNullable(member.path())
                .map(path -> new Footprint.Output(
                        path,
                        member.role() == Role.OUTPUT_DIRECTORY,
                        member.origin().or(slot.origin())));
    }
}
