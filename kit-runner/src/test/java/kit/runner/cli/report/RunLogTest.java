package kit.runner.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import kit.api.Outcome;
import kit.api.internal.Origin;
import kit.runner.engine.execute.TaskReport;
import org.junit.jupiter.api.Test;

class RunLogTest {
    private static TaskReport report(Outcome outcome) {
        return new TaskReport(
                ":a", Origin.UNKNOWN, outcome, 0, 0, OptionalInt.empty(), List.of(), Map.of(), List.of(), null);
    }

    @Test
    void theTotalsCountOutcomesInAFixedOrder() {
        List<TaskReport> reports = Stream.of(
                        Outcome.NO_SOURCE, Outcome.UP_TO_DATE, Outcome.EXECUTED, Outcome.UP_TO_DATE)
                .map(RunLogTest::report)
                .toList();
        assertThat(RunLog.totals("Done", reports, 1_050_000_000L))
                .isEqualTo("Done in 1.05 s: 1 task ran, 2 were up to date, 1 had nothing to do");
    }

    @Test
    void theTimeIsRoundedToHundredths() {
        assertThat(RunLog.totals("Done", List.of(), 9_996_000_000L)).isEqualTo("Done in 10.00 s");
    }
}
