package kit.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Programs that some tests need and Maven cannot fetch. A test is skipped without its program; see .ci/run. */
public final class InstalledTools {
    private InstalledTools() {}

    /** The directory or file that this environment variable names. */
    public static Path named(String variable) {
        String path = System.getenv(variable);
        assumeTrue(path != null, variable + " is not set");
        assertThat(Path.of(path)).as(variable).exists();
        return Path.of(path);
    }
}
