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
import kit.api.internal.files.Root;

/** What follows from the paths that scheduled tasks touch: conflicts, order, and who may not run beside whom. */
final class PathRules {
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
     * A destroyer runs before the producers that were asked for after it, and after the earlier ones and their
     * consumers. Within one request it goes first if the other edges let it, so both orders are wished for.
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
     * A task has its output directories to itself, so that what appears there meanwhile is known to be its work. Tasks
     * that write further down share those directories with each other. One whose outputs are unknown excludes all.
     */
    List<Plan.Claim> claims(int task) {
        Footprint footprint = footprints.get(task);
        Map<Object, Plan.Claim> claims = new LinkedHashMap<>();
        if (footprint.outputsUnknown()) {
            claims.put(Path.class, Plan.Claim.sole(Path.class));
        } else if (anyUnknown && !footprint.outputs().isEmpty()) {
            claims.put(Path.class, Plan.Claim.shared(Path.class));
        }
        for (Footprint.Output output : footprint.outputs()) {
            if (output.directory()) {
                claims.put(output.path(), Plan.Claim.sole(output.path()));
            }
            for (Path dir : index.directoriesAbove(output.path())) {
                claims.putIfAbsent(dir, Plan.Claim.shared(dir));
            }
        }
        footprint.limits().forEach((name, limit) -> claims.put(name, new Plan.Claim(name, 1, limit)));
        return List.copyOf(claims.values());
    }
}
