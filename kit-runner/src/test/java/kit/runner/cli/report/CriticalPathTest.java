package kit.runner.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CriticalPathTest {
    private static CriticalPath.Step step(long nanos, Integer... edges) {
        return new CriticalPath.Step(nanos, List.of(edges));
    }

    @Test
    void followsTheSlowerBranchOfADiamond() {
        assertThat(CriticalPath.of(List.of(step(1), step(2, 0), step(5, 0), step(1, 1, 2))))
                .containsExactly(0, 2, 3);
    }

    @Test
    void oneSlowTaskBeatsALongerChainOfQuickOnes() {
        assertThat(CriticalPath.of(List.of(step(9), step(2), step(2, 1), step(2, 2))))
                .containsExactly(0);
    }

    @Test
    void ignoresTasksThatDidNotRunAndEdgesToLaterTasks() {
        assertThat(CriticalPath.of(List.of(step(0), step(3, 0, 2), step(1)))).containsExactly(1);
    }

    @Test
    void anEmptyPlanHasNone() {
        assertThat(CriticalPath.of(List.of())).isEmpty();
    }
}
