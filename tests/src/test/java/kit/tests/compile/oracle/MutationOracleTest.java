package kit.tests.compile.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kit.tests.harness.Installed;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs the {@link Oracle} on real code. The properties {@code kit.oracle.seed}, {@code kit.oracle.count} (for the campaign)
 * and {@code kit.oracle.log} change their defaults: 1, 2000 and {@code target/oracle/oracle.log}.
 */
class MutationOracleTest {
    private static final long SEED = Long.getLong("kit.oracle.seed", 1);
    private static final Path LOG = Path.of(System.getProperty("kit.oracle.log", "target/oracle/oracle.log"))
            .toAbsolutePath();

    /** The mutations of each corpus in one round of the campaign. Those that are cheap to compile get more. */
    private static final Map<Corpus, Integer> ROUND =
            Map.of(Corpus.COMMONS_LANG, 100, Corpus.GUAVA, 200, Corpus.LOMBOK_AND_MAPSTRUCT, 50, Corpus.HELIDON, 150);

    @ParameterizedTest
    @CsvSource({"GUAVA, 6", "LOMBOK_AND_MAPSTRUCT, 2", "HELIDON, 4"})
    void aFewMutationsGiveJavacsVerdictAndBytes(Corpus corpus, int count) throws Exception {
        assertThat(findings(corpus, SEED, count)).isEmpty();
    }

    /** Each round starts from the published sources again, with the next seed. */
    @Test
    @Soak
    void aCampaignOfMutationsGivesJavacsVerdictAndBytes() throws Exception {
        List<String> findings = new ArrayList<>();
        int left = Integer.getInteger("kit.oracle.count", 2000);
        for (long seed = SEED; left > 0; seed++) {
            for (Corpus corpus : Corpus.values()) {
                int count = Math.min(left, ROUND.get(corpus));
                if (count > 0) {
                    findings(corpus, seed, count).ifPresent(findings::add);
                }
                left -= count;
            }
        }
        assertThat(findings).isEmpty();
    }

    private static Path jdkFor(Corpus corpus) {
        int own = Runtime.version().feature();
        return Installed.jdk(corpus.release <= own ? own : 25);
    }

    /** What the oracle printed, unless it ran to its end and found nothing. */
    private static Optional<String> findings(Corpus corpus, long seed, int count)
            throws IOException, InterruptedException {
        Path output = Files.createDirectories(LOG.getParent()).resolve(corpus + "-" + seed + ".txt");
        Process oracle = new ProcessBuilder(
                        jdkFor(corpus).resolve("bin/java").toString(),
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=" + (count < Oracle.MANY_STEPS ? 1 : 4),
                        "-Dkit.checkout=" + Sandbox.CHECKOUT,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Oracle.class.getName(),
                        corpus.name(),
                        String.valueOf(seed),
                        String.valueOf(count),
                        LOG.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            return oracle.waitFor() == 0 && Files.readString(output).contains("mutations=" + count)
                    ? Optional.empty()
                    : Optional.of(Files.readString(output));
        } finally {
            oracle.destroy();
        }
    }
}
