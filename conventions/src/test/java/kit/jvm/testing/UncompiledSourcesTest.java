package kit.jvm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UncompiledSourcesTest {
    @TempDir
    Path dir;

    private Optional<String> warningWith(String... files) throws IOException {
        for (String file : files) {
            Files.createDirectories(dir.resolve(file).getParent());
            Files.createFile(dir.resolve(file));
        }
        return UncompiledSources.warning(
                dir, dir.resolve("test"), List.of(dir.resolve("test/java")), List.of(dir.resolve("classes")));
    }

    @Test
    void namesSourcesBesideAndAmongTheJavaOnes() throws IOException {
        assertThat(warningWith("test/kotlin/p/A.kt", "test/java/p/B.groovy", "test/java/p/C.java"))
                .get()
                .asString()
                .contains("do not run: test/java/p/B.groovy, test/kotlin/p/A.kt\n");
    }

    @Test
    void passesOverResourcesAndLanguagesThatHaveClasses() throws IOException {
        assertThat(warningWith(
                        "test/resources/script.groovy", "test/kotlin/A.kt", "test/kotlin/misc.kt", "classes/p/A.class"))
                .isEmpty();
    }
}
