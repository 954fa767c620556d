package kit.tests.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Multiset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import kit.tests.harness.Installed;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Works in a checkout for some seeded {@link Day}s, and compares each build with that of a fresh checkout without cache.
 * A failure is shrunk to a short script. System properties change what the long runs do: {@code days.seeds} is a range
 * such as 1-4, {@code days.steps} the length of a day, {@code days.script} a script to run instead, and
 * {@code days.shrink=false} reports the whole day.
 */
class WorkingDaysTest {
    private static final int MOST_ATTEMPTS_TO_SHRINK = 25;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private final Map<Tree, Checkout.State> freshResults = new HashMap<>();
    private Checkout fresh;
    private Multiset<String> paths;

    /** A day that went wrong in its last step. */
    private record Failure(List<Day.Step> script, List<String> log, AssertionError cause) {}

    @Test
    void aShortDayEqualsAFreshCheckout() throws IOException {
        work(
                Subject.libraries(kit),
                List.of(
                        Day.Step.parse("UNDO_DURING_BUILD:1"),
                        Day.Step.parse("EDIT:2"),
                        Day.Step.parse("DELETE_DURING_BUILD:3"),
                        Day.Step.parse("CHANGE_VARIABLE:4")));
    }

    @Test
    @Soak
    void daysOnLibrariesEqualAFreshCheckout() throws IOException {
        workForDays(Subject.libraries(kit), "1-8", 100);
    }

    @Test
    @Soak
    void daysOnSpringBootEqualAFreshCheckout() {
        workForDays(Subject.spring(kit), "1-4", 50);
    }

    @Test
    void aHiddenInputIsFoundAndShrunkToTwoSteps() {
        Subject subject = Subject.withHiddenInput(kit);
        List<Day.Step> script = Stream.of("NOTHING:1", "DELETE_OUTPUT:2", "CHANGE_VARIABLE:3", "EDIT:4", "NOTHING:5")
                .map(Day.Step::parse)
                .toList();
        Failure failure = shrink(subject, attempt(subject, script).orElseThrow());
        assertThat(failure.script()).hasSize(2).endsWith(Day.Step.parse("EDIT:4"));
        assertThat(failure.cause()).hasMessageContaining("build/site/page.txt");
    }

    private void workForDays(Subject subject, String seeds, int steps) {
        Installed.jdk(21);
        String given = System.getProperty("days.script", "");
        if (!given.isEmpty()) {
            work(subject, Stream.of(given.split(",")).map(Day.Step::parse).toList());
            return;
        }
        String[] range = System.getProperty("days.seeds", seeds).split("-", -1);
        LongStream.rangeClosed(Long.parseLong(range[0]), Long.parseLong(range[range.length - 1]))
                .forEach(seed -> {
                    Random random = new Random(seed);
                    List<Day.Step> script = Stream.generate(() -> new Day.Step(
                                    Day.KINDS.get(random.nextInt(Day.KINDS.size())), random.nextInt(100_000)))
                            .limit(Integer.getInteger("days.steps", steps))
                            .toList();
                    work(subject, script);
                    System.out.printf(
                            "Seed %d: %d steps found nothing. %d trees have been built afresh, and %d of them fail. The builds took: %s%n",
                            seed,
                            script.size(),
                            freshResults.size(),
                            freshResults.values().stream()
                                    .filter(state -> !state.failed().isEmpty())
                                    .count(),
                            paths);
                });
    }

    private void work(Subject subject, List<Day.Step> script) {
        assertThat(freshResult(subject, subject.start()).failed()).isEmpty();
        attempt(subject, script)
                .map(failure ->
                        System.getProperty("days.shrink", "").equals("false") ? failure : shrink(subject, failure))
                .ifPresent(failure -> {
                    throw new AssertionError(
                            "-Ddays.script=" + failure.script().toString().replaceAll("[\\[\\] ]", "") + "\n"
                                    + String.join("\n", failure.log()) + "\n"
                                    + failure.cause().getMessage(),
                            failure.cause());
                });
    }

    private Optional<Failure> attempt(Subject subject, List<Day.Step> script) {
        kit.reset();
        fresh = null;
        Day day = new Day(kit, subject, tree -> freshResult(subject, tree));
        paths = day.paths();
        for (int i = 0; i < script.size(); i++) {
            try {
                day.take(script.get(i));
            } catch (AssertionError e) {
                return Optional.of(new Failure(script.subList(0, i + 1), day.log(), e));
            }
        }
        return Optional.empty();
    }

    /** Leaves out ever smaller runs of steps, while the day still goes wrong. A race may keep more steps than it needs. */
    private Failure shrink(Subject subject, Failure first) {
        Failure shortest = first;
        int attempts = 0;
        for (int length = first.script().size() / 2; length > 0; length /= 2) {
            for (int start = 0;
                    start + length < shortest.script().size() && attempts < MOST_ATTEMPTS_TO_SHRINK;
                    attempts++) {
                List<Day.Step> rest = new ArrayList<>(shortest.script());
                rest.subList(start, start + length).clear();
                Optional<Failure> shorter = attempt(subject, rest);
                shortest = shorter.orElse(shortest);
                start += shorter.isPresent() ? 0 : length;
            }
        }
        return shortest;
    }

    private Checkout.State freshResult(Subject subject, Tree tree) {
        return freshResults.computeIfAbsent(tree, unused -> {
            fresh = fresh == null ? new Checkout(kit, subject, "../fresh/demo") : fresh;
            fresh.forgetBuilds();
            fresh.show(tree);
            return fresh.state(
                    fresh.run(tree, List.of(), List.of("--no-cache", "-Pkit.observe=false", "-Pkit.shortcuts=false")));
        });
    }
}
