package kit.runner.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class OverviewTest {
    @Test
    void aVeryLongNameDoesNotWidenTheTable() {
        String longName = "x".repeat(33);
        Map<String, String> rows =
                new TreeMap<>(Map.of("check", "Checks.", "jar", "Packs.", "plain", "", longName, "Long."));
        assertThat(Overview.table("  ", rows).lines())
                .containsExactly("  check  Checks.", "  jar    Packs.", "  plain", "  " + longName + "  Long.");
    }
}
