package kit.jvm.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JdksTest {
    @Test
    void jdksThatNameNoVersionAreNotTakenForEachOther(@TempDir Path one, @TempDir Path other) throws IOException {
        assertThat(Jdks.versionOf(one)).isNotEqualTo(Jdks.versionOf(other));
    }

    @Test
    void earlyAccessBuildsOfOneVersionDiffer(@TempDir Path home) throws IOException {
        Files.writeString(home.resolve("release"), "JAVA_RUNTIME_VERSION=\"26-ea+7\"\nJAVA_VERSION=\"26\"\n");
        assertThat(Jdks.versionOf(home)).isEqualTo("26-ea+7");
        assertThat(Jdks.featureOf(home)).isEqualTo(26);
    }
}
