package kit.tests.libraries;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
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
    @EnumSource(names = {"GRADLE", "MAVEN"})
    void aSampleAgrees(Dialect dialect) {
        compare(dialect, 0, 100, 0);
    }

    @Soak
    @ParameterizedTest
    @EnumSource(names = {"GRADLE", "MAVEN"})
    void thousandsAgree(Dialect dialect) {
        compare(dialect, Integer.getInteger("graphs.from", 0), Integer.getInteger("graphs.count", 5000), 4);
    }

    void compare(Dialect dialect, int from, int count, int toShrink) {
        Resolvers resolvers = new Resolvers(kit, dialect == Dialect.MAVEN);
        List<Integer> differing = new ArrayList<>();
        int failing = 0;
        for (int first = from; first < from + count; first += BATCH) {
            List<Resolvers.Answers> answers = resolvers.resolve(IntStream.range(first, Math.min(first + BATCH, from + count))
                    .mapToObj(seed -> RandomGraph.of(seed, dialect)).toList());
            for (int i = 0; i < answers.size(); i++) {
                if (answers.get(i).differ()) {
                    differing.add(first + i);
                    System.out.println("Seed " + (first + i) + ": " + answers.get(i));
                } else if (answers.get(i).peer().equals(Resolvers.FAILS)) {
                    failing++;
                }
            }
        }
        System.out.printf("%s: %d of %d graphs differ, and both tools refuse %d.%n", dialect, differing.size(), count, failing);
        List<List<Fact>> shown = differing.stream().limit(toShrink).map(seed -> RandomGraph.of(seed, dialect)).toList();
        assertThat(differing).as(() -> shown.isEmpty() ? "seeds that differ" : describe(Shrinker.shrink(shown, resolvers), resolvers)).isEmpty();
        assertThat(failing).as("graphs that neither tool resolves").isLessThan(count / 3);
    }

    static String describe(List<List<Fact>> graphs, Resolvers resolvers) {
        List<Resolvers.Answers> answers = resolvers.resolve(graphs);
        return IntStream.range(0, graphs.size())
                .mapToObj(i -> graphs.get(i).stream().map(Fact::toString).collect(joining("\n", "\n", "\n" + answers.get(i) + "\n")))
                .collect(joining());
    }
}
