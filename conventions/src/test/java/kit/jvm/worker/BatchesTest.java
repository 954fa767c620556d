package kit.jvm.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BatchesTest {
    private static final List<String> CLASSES = List.of("a", "b", "c", "d", "e");

    @Test
    void forksAreBalancedByDurationAndKeepTheOrder() {
        assertThat(Batches.of(CLASSES, Map.of("a", 10L, "b", 10L, "c", 100L, "d", 10L), 2, 0))
                .containsExactly(List.of("c"), List.of("a", "b", "d", "e"));
    }

    @Test
    void withoutDurationsEachForkGetsAsManyAsTheNext() {
        assertThat(Batches.of(CLASSES, Map.of(), 2, 0)).containsExactly(List.of("a", "c", "e"), List.of("b", "d"));
    }

    @Test
    void forkEveryLimitsEachBatch() {
        assertThat(Batches.of(CLASSES, Map.of(), 1, 2))
                .containsExactly(List.of("a", "b"), List.of("c", "d"), List.of("e"));
    }

    @Test
    void noClassesGiveOneEmptyBatch() {
        assertThat(Batches.of(List.of(), Map.of(), 4, 1)).containsExactly(List.of());
    }
}
