package kit.tests.libraries;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Makes graphs on which two tools differ as small as it can. A run of a peer is slow, so each tries many smaller graphs at once. */
final class Shrinker {
    private Shrinker() {}

    static List<List<Fact>> shrink(List<List<Fact>> graphs, Resolvers resolvers) {
        List<List<Fact>> current = graphs.stream().map(Shrinker::withoutUnused).toList();
        while (true) {
            List<List<UnaryOperator<List<Fact>>>> steps =
                    current.stream().map(Shrinker::steps).toList();
            List<List<UnaryOperator<List<Fact>>>> alone = keepingTheDifference(current, steps, resolvers);
            if (alone.stream().allMatch(List::isEmpty)) {
                return current;
            }
            List<List<UnaryOperator<List<Fact>>>> together = keepingTheDifference(
                    current, alone.stream().map(Shrinker::prefixes).toList(), resolvers);
            List<List<Fact>> next = new ArrayList<>();
            for (int i = 0; i < current.size(); i++) {
                List<UnaryOperator<List<Fact>>> good = together.get(i);
                next.add(
                        good.isEmpty()
                                ? current.get(i)
                                : good.get(good.size() - 1).apply(current.get(i)));
            }
            if (next.equals(current)) {
                return current;
            }
            current = next;
        }
    }

    /** Without the libraries that no project leads to. */
    private static List<Fact> withoutUnused(List<Fact> graph) {
        Set<String> used = new HashSet<>();
        Predicate<Fact> isUsed =
                fact -> fact.isOfProject() || used.contains(fact.owner().split(":")[0]);
        for (int known = -1; known < used.size(); ) {
            known = used.size();
            used.addAll(graph.stream().filter(isUsed).map(Fact::module).toList());
        }
        return graph.stream().filter(isUsed).toList();
    }

    /** Each step removes a fact or one of its options. */
    private static List<UnaryOperator<List<Fact>>> steps(List<Fact> graph) {
        List<UnaryOperator<List<Fact>>> steps = new ArrayList<>();

        for (Fact fact : graph) {
            boolean named = fact.is("is")
                    && graph.stream()
                            .anyMatch(other -> !other.equals(fact)
                                    && (other.owner().equals(fact.owner())
                                            || fact.owner()
                                                    .equals(other.module() + ":"
                                                            + other.version().replaceAll("[\\[\\]]", ""))
                                            || fact.owner().equals(other.module() + ":" + other.value("prefers"))));
            if (!named) {
                steps.add(all -> withoutUnused(
                        all.stream().filter(other -> !other.equals(fact)).toList()));
            }
            for (String option : fact.is("is") ? List.<String>of() : fact.options()) {
                steps.add(all -> all.stream()
                        .map(other -> other.equals(fact) ? fact.without(option) : other)
                        .toList());
            }
        }
        return steps;
    }

    /** One project with a dependency that has no version would stop Maven's whole run. */
    private static boolean isValid(List<Fact> graph) {
        return graph.stream()
                .filter(fact ->
                        fact.isOfProject() && fact.is("needs") && fact.version().isEmpty())
                .allMatch(need -> graph.stream()
                        .filter(fact -> fact.is("platform") && fact.owner().equals(need.owner()))
                        .anyMatch(bom -> graph.stream()
                                .anyMatch(fact -> fact.is("manages")
                                        && fact.module().equals(need.module())
                                        && fact.owner().equals(bom.module() + ":" + bom.version()))));
    }

    /** The first step, the first two together, and so on. */
    private static List<UnaryOperator<List<Fact>>> prefixes(List<UnaryOperator<List<Fact>>> steps) {
        List<UnaryOperator<List<Fact>>> all = new ArrayList<>();
        for (UnaryOperator<List<Fact>> step : steps) {
            all.add(all.isEmpty() ? step : all.get(all.size() - 1).andThen(step)::apply);
        }
        return all;
    }

    private static List<List<UnaryOperator<List<Fact>>>> keepingTheDifference(
            List<List<Fact>> graphs, List<List<UnaryOperator<List<Fact>>>> steps, Resolvers resolvers) {
        List<List<Fact>> smaller = new ArrayList<>();
        for (int i = 0; i < graphs.size(); i++) {
            for (UnaryOperator<List<Fact>> step : steps.get(i)) {
                List<Fact> graph = step.apply(graphs.get(i));
                smaller.add(isValid(graph) ? graph : List.of());
            }
        }
        Iterator<Resolvers.Answers> answers = resolvers.resolve(smaller).iterator();
        return steps.stream()
                .map(own -> own.stream().filter(step -> answers.next().differ()).toList())
                .toList();
    }
}
