package kit.runner.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildLocatorTest {
    @TempDir
    Path dir;

    private File inner;

    @BeforeEach
    void nestTwoBuilds() throws IOException {
        Files.createDirectory(dir.resolve(".git"));
        inner = Files.createDirectory(dir.resolve("inner")).toFile();
        Files.createFile(dir.resolve("Build.java"));
        Files.createFile(dir.resolve("inner/Build.java"));
    }

    @Test
    void findsEnclosingBuildsNearestFirstUnlessKitRootIsSet() throws IOException {
        assertThat(BuildLocator.candidates(inner)).containsExactly(inner, dir.toFile());
        Files.writeString(dir.resolve("inner/kit.properties"), "kit.root = TRUE ");
        assertThat(BuildLocator.candidates(inner)).containsExactly(inner);
    }

    @Test
    void aMisspeltKitRootIsAnErrorInsteadOfRunningTheEnclosingBuild() throws IOException {
        Path file = Files.writeString(dir.resolve("inner/kit.properties"), "kit.root=ture");
        assertThatThrownBy(() -> BuildLocator.candidates(inner))
                .hasMessage(file + ": The property kit.root is 'ture'. It takes true or false.");
        Files.writeString(file, "kit.root=yes");
        assertThat(BuildLocator.candidates(inner)).containsExactly(inner);
    }
}
