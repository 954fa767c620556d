package kit.runner.engine.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.tree.Root;

/** Derives from the scheduled tasks' paths their conflicts, their order, and which may not run in parallel. */
final class PathRules {
    /** The resource that stands for every output path. A task whose outputs are unknown claims it exclusively. */
    private enum Global {
        ALL_OUTPUTS
    }

    private final List<?> tasks;
    private final List<Footprint> footprints;
    private final boolean anyUnknown;
    private final OutputIndex<Integer> index = new OutputIndex<>();

    PathRules(List<?> tasks, List<Footprint> footprints) {
        this.tasks = tasks;
        this.footprints = footprints;
        anyUnknown = footprints.stream().anyMatch(Footprint::outputsUnknown);
        for (int task = 0; task < footprints.size(); task++) {
            for (Footprint.Output output : footprints.get(task).outputs()) {
                refuseSecondClaim(task, output);
                index.add(task, output);
            }
        }
    }

    private void refuseSecondClaim(int task, Footprint.Output output) {
        List<OutputIndex.Writer<Integer>> others = index.at(output.path());
        if (others.isEmpty()) {
            return;
        }
        OutputIndex.Writer<Integer> other = others.get(0);
        if (other.task() != task && !(output.directory() && other.output().directory())) {
            throw new Problem(
                    output.origin(),
                    "tasks " + tasks.get(other.task()) + " and " + tasks.get(task) + " both write "
                            + output.path() + "\n" + tasks.get(other.task()) + " claims it at "
                            + other.output().origin()
                            + ".\nGive each task a file of its own.");
        }
    }

    Footprint footprint(int task) {
        return footprints.get(task);
    }

    /** A reader of a plain path runs after the scheduled tasks that write there. */
    List<Arc> readersAfterWriters() {
        List<Arc> arcs = new ArrayList<>();
        for (int reader = 0; reader < footprints.size(); reader++) {
            for (Root root : footprints.get(reader).reads()) {
                List<OutputIndex.Writer<Integer>> writers = index.coveredBy(root);
                writers.addAll(index.above(root.path()));
                for (OutputIndex.Writer<Integer> writer : writers) {
                    if (writer.task() != reader) {
                        arcs.add(new Arc(reader, writer.task(), Edge.Kind.READS_AFTER, Origin.UNKNOWN, ""));
                    }
                }
            }
        }
        return arcs;
    }

    /**
     * Orders each task that deletes files against the tasks that use them. It runs before those requested after it,
     * and after those requested earlier and their consumers. Within one request both orders are returned as
     * preferences, deletion first, so it goes first unless that would close a cycle.
     */
    List<Arc> aroundDestroyers(List<Integer> request, List<List<Arc>> arcsByTarget) {
        List<Arc> first = new ArrayList<>();
        List<Arc> second = new ArrayList<>();
        for (int destroyer = 0; destroyer < footprints.size(); destroyer++) {
            int position = request.get(destroyer);
            for (int other : affectedBy(destroyer)) {
                if (request.get(other) >= position) {
                    first.add(deletionOrder(other, destroyer));
                }
                if (request.get(other) <= position) {
                    second.add(deletionOrder(destroyer, other));
                    for (Arc use : arcsByTarget.get(other)) {
                        if (use.kind().needsTarget()
                                && use.from() != destroyer
                                && request.get(use.from()) <= position) {
                            second.add(deletionOrder(destroyer, use.from()));
                        }
                    }
                }
            }
        }
        first.addAll(second);
        return first;
    }

    private static Arc deletionOrder(int later, int earlier) {
        return new Arc(later, earlier, Edge.Kind.DELETION_ORDER, Origin.UNKNOWN, "");
    }

    private Set<Integer> affectedBy(int destroyer) {
        List<Path> destroyed = footprints.get(destroyer).destroys();
        if (destroyed.isEmpty()) {
            return Set.of();
        }
        Set<Integer> affected = new TreeSet<>();
        for (Path path : destroyed) {
            Stream.of(index.at(path), index.below(path), index.above(path))
                    .flatMap(List::stream)
                    .forEach(writer -> affected.add(writer.task()));
            for (int task = 0; task < footprints.size(); task++) {
                Footprint footprint = footprints.get(task);
                if (footprint.outputsUnknown()
                        || footprint.reads().stream()
                                .anyMatch(root -> root.path().startsWith(path))) {
                    affected.add(task);
                }
            }
        }
        affected.remove(destroyer);
        return affected;
    }

    /**
     * The locks that a task holds while it runs. Its output directories are exclusive, so any file that appears there
     * is its own. A task that writes below another's output directory takes a shared lock on it. A task with unknown
     * outputs excludes every task that has outputs.
     */
    List<Plan.Claim> claims(int task) {
        Footprint footprint = footprints.get(task);
        Map<Object, Plan.Claim> claims = new LinkedHashMap<>();
        if (footprint.outputsUnknown()) {
            claims.put(Global.ALL_OUTPUTS, Plan.Claim.exclusive(Global.ALL_OUTPUTS));
        } else if (anyUnknown && !footprint.outputs().isEmpty()) {
            claims.put(Global.ALL_OUTPUTS, Plan.Claim.shared(Global.ALL_OUTPUTS));
        }
        for (Footprint.Output output : footprint.outputs()) {
            if (output.directory()) {
                claims.put(output.path(), Plan.Claim.exclusive(output.path()));
            }
            for (Path dir : index.directoriesAbove(output.path())) {
                claims.putIfAbsent(dir, Plan.Claim.shared(dir));
            }
        }
        footprint.limits().forEach((name, limit) -> claims.put(name, new Plan.Claim(name, 1, limit)));
        return List.copyOf(claims.values());
    }
}
