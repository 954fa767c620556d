package kit.runner.resolve.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import kit.runner.resolve.modules.VersionSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionChoiceTest {
    private static final List<String> LISTED =
            List.of("1", "1.0", "1.5", "1.10", "2.0-rc1", "2.0", "2.1", "3.0-SNAPSHOT");

    private static VersionChoice.Outcome among(String locked, VersionSpec... requests) {
        return VersionChoice.among(List.of(requests), () -> LISTED, locked);
    }

    @Test
    void versionsHaveTheOrderOfGradlesManual() {
        List<String> ascending = List.of(
                "1.a",
                "1.0-dev",
                "1.0-ALPHA",
                "1.0-alpha",
                "1.0-zeta",
                "1.0-rc",
                "1.0-RC-1",
                "1.0-snapshot",
                "1.0-final",
                "1.0-ga",
                "1.0-release",
                "1.0-sp",
                "1.0",
                "1.0.0",
                "1.1a",
                "1.1",
                "1.2",
                "1.10");
        for (int i = 1; i < ascending.size(); i++) {
            assertThat(GradleVersion.of(ascending.get(i))).isGreaterThan(GradleVersion.of(ascending.get(i - 1)));
        }
        assertThat(GradleVersion.of("1.a.1"))
                .isEqualByComparingTo(GradleVersion.of("1a1"))
                .isEqualByComparingTo(GradleVersion.of("1-a+1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.5 1.10            | 1.10
            2.0 2.0-1           | 2.0-1
            2.0 2.0-1-SNAPSHOT  | 2.0
            2.0.ga 2.0-beta     | 2.0-beta
            [1.0,2.0)           | 1.10
            [1.0,2.0]           | 2.0
            ]1.0,2.0[ 1.5       | 1.5
            [1.0,2.0) 2.1       | 2.1
            [1.0,) (,2.0]       | 2.0
            1.+ 1.5             | 1.10
            [1.min,1.max]       | 1.10
            [1.min,2.max]       | 2.1
            (,1.0],[1.4,1.6)    | 1.5
            [9]                 | 9
            latest.release 1.0  | 2.1
            latest.integration  | 3.0-SNAPSHOT
            """)
    void eachRequestFindsAVersionAndTheHighestWins(String requests, String chosen) {
        assertThat(among(
                        null,
                        Stream.of(requests.split(" ")).map(VersionSpec::of).toArray(VersionSpec[]::new)))
                .isEqualTo(new VersionChoice.Outcome(chosen, ""));
    }

    @Test
    void aRangeAvoidsWhatIsRejectedAndTakesWhatIsPreferredOrLocked() {
        VersionSpec range = VersionSpec.of("[1.0,2.0)");
        assertThat(among(null, range, new VersionSpec("", "", "", List.of("1.10")))
                        .version())
                .isEqualTo("1.5");
        assertThat(among(null, range, new VersionSpec("", "1.0", "", List.of())).version())
                .isEqualTo("1.0");
        assertThat(among(null, VersionSpec.of("1.5"), new VersionSpec("", "2.0", "", List.of()))
                        .version())
                .isEqualTo("1.5");
        assertThat(among("1.2", range).version()).isEqualTo("1.2");
        assertThat(among("2.0", range).version()).isEqualTo("1.10");
        assertThat(among(null, range, VersionSpec.of("[7,8)")).unmatched()).isEqualTo("[7,8)");
    }
}
