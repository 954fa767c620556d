package kit.jvm.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarsTest {
    @Test
    void aManifestsClassPathIsSplitAtAnyWhiteSpaceAsJavacDoes(@TempDir Path dir) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Class-Path", "a.jar\tb%20c.jar  main.jar");
        Path jar = dir.resolve("main.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        assertThat(new Jars().withLinked(List.of(jar)))
                .containsExactly(jar, dir.resolve("a.jar"), dir.resolve("b c.jar"));
    }
}
