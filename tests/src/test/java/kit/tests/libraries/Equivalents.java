package kit.tests.libraries;

import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Graphs that must give the same classpath as another, by Gradle's documented rules. In rare graphs Gradle's answer depends on
 * the order of its visits, and it then answers differently for one of these.
 */
final class Equivalents {
    private Equivalents() {}

    static List<List<Fact>> of(List<Fact> graph, String classpath) {
        List<List<Fact>> all = new ArrayList<>(withoutLostVersions(graph, " " + classpath));
        Random random = new Random(1);
        for (int i = 0; i < 8; i++) {
            List<Fact> shuffled = new ArrayList<>(graph);
            Collections.shuffle(shuffled, random);
            all.add(shuffled);
        }
        return all;
    }

    /** A classpath does not show which version won if that has no file, as a BOM has none. So there is a graph for each choice. */
    private static List<List<Fact>> withoutLostVersions(List<Fact> graph, String classpath) {
        List<String> fileless = graph.stream()
                .filter(fact -> fact.has("nojar") || fact.is("redirects"))
                .map(Equivalents::nameOf)
                .filter(name -> !classpath.contains(" " + name + "-"))
                .toList();
        Map<String, List<Fact>> unknown = graph.stream()
                .filter(fact -> fact.is("is") && fileless.contains(nameOf(fact)))
                .collect(groupingBy(Equivalents::nameOf));
        List<List<Fact>> all = new ArrayList<>();
        for (List<Fact> winners : Lists.cartesianProduct(List.copyOf(unknown.values()))) {
            List<Fact> left = graph.stream()
                    .filter(fact -> fact.isOfProject()
                            || fact.is("is")
                            || (unknown.containsKey(nameOf(fact))
                                    ? winners.stream()
                                            .anyMatch(winner -> winner.owner().equals(fact.owner()))
                                    : !classpath.contains(" " + nameOf(fact) + "-")
                                            || classpath.contains(
                                                    " " + fact.owner().replace(':', '-'))))
                    .toList();
            all.add(left);
            all.add(left.stream().map(fact -> askingForWinner(fact, winners)).toList());
        }
        return all;
    }

    private static Fact askingForWinner(Fact fact, List<Fact> winners) {
        return winners.stream()
                .filter(winner -> fact.is("platform") && nameOf(winner).equals(fact.module()))
                .map(winner -> new Fact(
                        fact.owner(), fact.verb(), fact.module(), winner.owner().split(":")[1], fact.options()))
                .findFirst()
                .orElse(fact);
    }

    private static String nameOf(Fact fact) {
        return fact.owner().split(":")[0];
    }
}
