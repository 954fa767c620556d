package kit.api.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kit.api.BuildException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileNamesTest {
    @Test
    void namesThatDifferByCaseAreRefusedOnlyWhereTheyWouldBeOneFile(@TempDir Path dir) throws IOException {
        Path probe = Files.writeString(dir.resolve("probe"), "");
        Throwable refusal = catchThrowable(
                () -> FileNames.refuseClash(dir.resolve("new/dir"), List.of("a/Read.me", "b", "a/READ.me")));
        assertThat(refusal instanceof BuildException).isEqualTo(Files.exists(dir.resolve("PROBE")));
        assertThat(dir.toFile().listFiles()).containsExactly(probe.toFile());
    }
}
