package kit.jvm.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class UseTrackerTest {
    private final UseTracker tracker = new UseTracker(8);

    private void test(String name, Runnable body) {
        tracker.testStarted(name);
        body.run();
        tracker.testEnded(name);
    }

    private void run(int id) {
        tracker.executed[id] = true;
    }

    private String uses(String name) {
        return tracker.total(name, new BitSet()).classes.toString();
    }

    @Test
    void whatAnInitializerUsesCountsForEveryTestThatUsesItsClass() {
        test("first", () -> {
            tracker.enterInitializer(1);
            run(1);
            run(2);
            tracker.add(uses -> uses.files.add("settings"));
            tracker.leave(1);
            run(3);
        });
        test("second", () -> run(1));
        test("third", () -> run(4));
        tracker.finish(new BitSet());
        assertThat(List.of(uses("first"), uses("second"), uses("third"))).containsExactly("{1, 2, 3}", "{1, 2}", "{4}");
        assertThat(tracker.total("second", new BitSet()).files).containsExactly("settings");
    }

    @Test
    void codeOutsideTheTestsCountsForAllAndReflectionThereForNone() {
        run(1);
        tracker.reflected[2] = true;
        test("a", () -> tracker.reflected[3] = true);
        test("b", () -> {});
        tracker.finish(new BitSet());
        assertThat(List.of(uses("a"), uses("b"))).containsExactly("{1, 3}", "{1}");
    }

    @Test
    void aTestClassesSetUpDuringDiscoveryCountsForItAloneAndAHelpersForAll() {
        for (int id : List.of(1, 3)) {
            tracker.enterSetUp(id);
            run(id);
            run(id + 1);
            tracker.leave(id);
        }
        test("a", () -> run(1));
        test("b", () -> {});
        tracker.finish(BitSet.valueOf(new long[] {1 << 1}));
        assertThat(List.of(uses("a"), uses("b"))).containsExactly("{1, 2, 3, 4}", "{3, 4}");
    }

    @Test
    void aSetUpThatThrowsHidesNothing() {
        tracker.enterSetUp(1);
        run(2);
        test("a", () -> {});
        tracker.finish(BitSet.valueOf(new long[] {1 << 1}));
        assertThat(uses("a")).isEqualTo("{2}");
    }

    @Test
    void classesThatRunTogetherShareWhatRanMeanwhile() {
        test("a", () -> {
            run(1);
            test("b", () -> run(2));
        });
        tracker.finish(new BitSet());
        assertThat(List.of(uses("a"), uses("b"))).containsExactly("{1, 2}", "{2}");
    }
}
