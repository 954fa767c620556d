package kit.tests.libraries;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import kit.tests.libraries.RandomGraph.Dialect;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Resolves seeded random graphs with kit and with the installed Gradle or Maven, and compares the classpaths. The soak test takes
 * {@code -Dgraphs.from} and {@code -Dgraphs.count}, and shrinks the first few differences.
 */
class RandomGraphsTest {
    private static final int BATCH = 500;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @ParameterizedTest
    @EnumSource
    void aSampleAgrees(Dialect dialect) {
        compare(dialect, 0, 100, 0);
    }

    @Soak
    @ParameterizedTest
    @EnumSource
    void thousandsAgree(Dialect dialect) {
        compare(dialect, Integer.getInteger("graphs.from", 0), Integer.getInteger("graphs.count", 5000), 4);
    }

    void compare(Dialect dialect, int from, int count, int toShrink) {
        Resolvers resolvers = new Resolvers(kit, dialect == Dialect.MAVEN);
        Map<Integer, Resolvers.Answers> differing = new TreeMap<>();
        int failing = 0;
        for (int first = from; first < from + count; first += BATCH) {
            List<Integer> seeds = IntStream.range(first, Math.min(first + BATCH, from + count))
                    .boxed()
                    .toList();
            Iterator<Resolvers.Answers> answers = resolvers
                    .resolve(Lists.transform(seeds, seed -> RandomGraph.of(seed, dialect)))
                    .iterator();
            for (int seed : seeds) {
                Resolvers.Answers next = answers.next();
                if (next.differ()) {
                    differing.put(seed, next);
                } else if (next.peer().equals(Resolvers.FAILS)) {
                    failing++;
                } else if (next.peer().equals(Resolvers.ENDLESS)) {
                    System.out.println("Seed " + seed + ": Gradle does not end.");
                }
            }
        }
        int excused = dialect == Dialect.MAVEN || differing.isEmpty() ? 0 : askAgain(differing, dialect, resolvers);
        differing.forEach((seed, answers) -> System.out.println("Seed " + seed + ": " + answers));
        System.out.printf(
                "%s: %d of %d graphs differ, %d more until Gradle is asked another way, and both tools refuse %d.%n",
                dialect, differing.size(), count, excused, failing);
        List<List<Fact>> shown = differing.keySet().stream()
                .limit(toShrink)
                .map(seed -> RandomGraph.of(seed, dialect))
                .toList();
        assertThat(differing.keySet())
                .as(() ->
                        shown.isEmpty() ? "seeds that differ" : describe(Shrinker.shrink(shown, resolvers), resolvers))
                .isEmpty();
        assertThat(excused).as("graphs on which Gradle contradicts itself").isLessThanOrEqualTo(4 + count / 200);
        assertThat(failing).as("graphs that neither tool resolves").isLessThan(count / 3);
    }

    /** Removes the graphs for whose {@link Equivalents} Gradle gives kit's answer, and returns how many they were. */
    private static int askAgain(Map<Integer, Resolvers.Answers> differing, Dialect dialect, Resolvers resolvers) {
        List<Integer> seeds = new ArrayList<>();
        List<List<Fact>> graphs = new ArrayList<>();
        differing.forEach((seed, answers) -> Equivalents.of(RandomGraph.of(seed, dialect), answers.kit())
                .forEach(graph -> {
                    seeds.add(seed);
                    graphs.add(graph);
                }));
        int before = differing.size();
        Iterator<Resolvers.Answers> again = resolvers.resolve(graphs).iterator();
        for (int seed : seeds) {
            String second = again.next().peer();
            differing.computeIfPresent(seed, (unused, first) -> second.equals(first.kit()) ? null : first);
        }
        return before - differing.size();
    }

    static String describe(List<List<Fact>> graphs, Resolvers resolvers) {
        List<Resolvers.Answers> answers = resolvers.resolve(graphs);
        return IntStream.range(0, graphs.size())
                .mapToObj(i -> graphs.get(i).stream()
                        .map(Fact::toString)
                        .collect(joining("\n", "\n", "\n" + answers.get(i) + "\n")))
                .collect(joining());
    }
}
