package kit.jvm.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class UseTrackerTest {
    private final UseTracker tracker = new UseTracker(new boolean[8]);
    private final BitSet changed = new BitSet();

    private void test(String name, Runnable body) {
        tracker.testStarted(name);
        body.run();
        tracker.testEnded(name, used -> {
            BitSet found = (BitSet) changed.clone();
            changed.clear();
            return found;
        });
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
            tracker.add("file settings");
            tracker.leave(1);
            run(3);
        });
        test("second", () -> run(1));
        test("third", () -> run(4));
        tracker.finish(new BitSet());
        assertThat(List.of(uses("first"), uses("second"), uses("third"))).containsExactly("{1, 2, 3}", "{1, 2}", "{4}");
        assertThat(things("second")).containsExactly("file settings");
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

    private List<String> things(String name) {
        return tracker.total(name, new BitSet()).things.stream()
                .mapToObj(tracker.things()::get)
                .toList();
    }

    @Test
    void whatChangedStaticStateCountsForTheLaterClassesThatUseIt() {
        test("earlier", () -> run(1));
        test("filler", () -> {
            run(1);
            run(2);
            changed.set(1);
        });
        test("later", () -> run(1));
        test("other", () -> run(3));
        tracker.finish(new BitSet());
        assertThat(List.of(uses("earlier"), uses("later"), uses("other"))).containsExactly("{1}", "{1, 2}", "{3}");
    }

    @Test
    void everyUserOfALibrarysCacheMayHaveChangedIt() {
        for (int id : List.of(1, 2, 3, 4)) {
            test("t" + id, () -> {
                run(id);
                if (id != 3) {
                    tracker.useLibraryCache();
                }
            });
        }
        tracker.finish(new BitSet());
        assertThat(List.of(uses("t1"), uses("t2"), uses("t3"), uses("t4")))
                .containsExactly("{1}", "{1, 2}", "{3}", "{1, 2, 4}");
    }

    @Test
    void whatALibraryMayKeepCountsForEveryLaterClass() {
        test("a", () -> {});
        test("b", () -> tracker.addForLater("resource logback.xml"));
        test("c", () -> {});
        tracker.finish(new BitSet());
        assertThat(things("a")).isEmpty();
        assertThat(things("c")).containsExactly("resource logback.xml");
    }
}
