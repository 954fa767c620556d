package kit.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JdkTest {
    @Test
    void jdksThatNameNoVersionAreNotTakenForEachOther(@TempDir Path one, @TempDir Path other) throws IOException {
        assertThat(new Jdk(one).version()).isNotEqualTo(new Jdk(other).version());
    }

    @ParameterizedTest
    @CsvSource({"jre/lib/rt.jar, 1.8.0_472, 8", "lib/rt.jar, 1.8.0_472, 8", "lib/jrt-fs.jar, 11.0.30-internal, 11"})
    void aJdkWithoutAReleaseFileIsKnownByItsOwnJar(String jar, String version, int feature, @TempDir Path home)
            throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Implementation-Version", version);
        Files.createDirectories(home.resolve(jar).getParent());
        new JarOutputStream(Files.newOutputStream(home.resolve(jar)), manifest).close();
        assertThat(new Jdk(home).version())
                .as("another build may name the same version")
                .contains(home.toString());
        assertThat(new Jdk(home).feature()).isEqualTo(feature);
    }

    @Test
    void earlyAccessBuildsOfOneVersionDiffer(@TempDir Path home) throws IOException {
        Files.writeString(home.resolve("release"), "JAVA_RUNTIME_VERSION=\"26-ea+7\"\nJAVA_VERSION=\"26\"\n");
        assertThat(new Jdk(home).version()).isEqualTo("26-ea+7");
        assertThat(new Jdk(home).feature()).isEqualTo(26);
    }
}
