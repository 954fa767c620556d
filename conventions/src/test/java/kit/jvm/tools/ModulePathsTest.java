package kit.jvm.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModulePathsTest {
    @TempDir
    Path dir;

    private Path jar(String name, String packageDir) throws IOException {
        Path file = dir.resolve(name);
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
            jar.putNextEntry(new JarEntry(packageDir + "/A.class"));
        }
        return file;
    }

    private ModulePaths divide(String declaration, List<Path> entries, String... options) throws IOException {
        Path source = Files.writeString(dir.resolve("module-info.java"), declaration);
        return ModulePaths.forSources(List.of(source), UTF_8, entries, ToolOptions.parse(List.of(options), dir));
    }

    @Test
    void anAutomaticModuleThatNothingRequiresIsOnTheModulePathToo() throws IOException {
        List<Path> jars = List.of(jar("web.jar", "web"), jar("core.jar", "core"));
        assertThat(divide("module m { requires web; }", jars)).isEqualTo(new ModulePaths(jars, List.of()));
        assertThat(ModulePaths.forRunning(jars)).isEqualTo(new ModulePaths(jars, List.of()));
        assertThat(divide("module m { requires web; }", jars, "--add-reads", "m=ALL-UNNAMED")
                        .classes())
                .containsExactly(jars.get(1));
    }

    @Test
    void whatCannotBeAModuleStaysOnTheClasspath() throws IOException {
        Path wanted = jar("wanted.jar", "shared");
        List<Path> others = List.of(jar("split.jar", "shared"), jar("native.jar", "n"), jar("xml.jar", "javax/xml"));
        assertThat(divide(
                        "module m { // requires split;\n requires /* it */ transitive wanted; }",
                        List.of(others.get(0), wanted, others.get(1), others.get(2))))
                .isEqualTo(new ModulePaths(List.of(wanted), others));
    }
}
