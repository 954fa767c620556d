package kit.tests.compile.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kit.tests.harness.InstalledJdks;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Tag;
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
    @Tag("long")
    @CsvSource({"COMMONS_LANG, 5", "GUAVA, 12", "LOMBOK_AND_MAPSTRUCT, 3", "HELIDON, 8"})
    void aFewMutationsGiveJavacsVerdictAndBytes(Corpus corpus, int count) throws Exception {
        assumeTrue(jdkFor(corpus).isPresent(), "JDK 25 is not installed");
        assertThat(findings(corpus, SEED, count)).isEmpty();
    }

    /** Each round starts from the published sources again, with the next seed. */
    @Test
    @Tag("soak")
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

    private static Optional<Path> jdkFor(Corpus corpus) {
        return corpus.release <= Runtime.version().feature()
                ? Optional.of(Path.of(System.getProperty("java.home")))
                : InstalledJdks.find(25);
    }

    /** What the oracle printed, unless it ran to its end and found nothing. */
    private static Optional<String> findings(Corpus corpus, long seed, int count)
            throws IOException, InterruptedException {
        Path output = Files.createDirectories(LOG.getParent()).resolve(corpus + "-" + seed + ".txt");
        Process oracle = new ProcessBuilder(
                        jdkFor(corpus).orElseThrow().resolve("bin/java").toString(),
                        "-XX:+UseSerialGC",
                        // Optimizing javac pays only over many compiles.
                        "-XX:TieredStopAtLevel=" + (count < 100 ? 1 : 4),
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
