package kit.jvm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SentFilesTest {
    @TempDir
    Path root;

    @BeforeEach
    void files() throws IOException {
        Files.createDirectory(root.resolve("data"));
        for (String name : List.of("data/a", "data/b", "other")) {
            Files.writeString(root.resolve(name), name);
        }
    }

    private Dependency used(Dependency.Kind kind, String path) {
        return new Dependency(kind, root.resolve(path).toString());
    }

    @ParameterizedTest
    @CsvSource({
        "READ,data/a,false",
        "PROBE,data,false",
        "PROBE,nothing,false",
        "LIST,data,true",
        "PROBE,data/b,true",
        "PROBE,other,true"
    })
    void whatIsHereAndWasNotSentIsLacking(Dependency.Kind kind, String path, boolean lacking) {
        assertThat(new SentFiles(root, Set.of(root.resolve("data/a")), List.of(), Set.of()).lacks(used(kind, path)))
                .isEqualTo(lacking);
    }

    @Test
    void aListedDirectorySendsItsNamesAndNoContent() {
        SentFiles files = new SentFiles(root, Set.of(), List.of(used(Dependency.Kind.LIST, "data")), Set.of());
        assertThat(files.observed()).isEmpty();
        assertThat(files.lacks(used(Dependency.Kind.LIST, "data"))).isFalse();
        assertThat(files.lacks(used(Dependency.Kind.READ, "data/a"))).isTrue();
    }

    @Test
    void aVariableThatIsSetHereMustBeNamed() {
        Dependency path = new Dependency(Dependency.Kind.VARIABLE, "PATH");
        assertThat(new SentFiles(root, Set.of(), List.of(), Set.of()).lacks(path))
                .isTrue();
        assertThat(new SentFiles(root, Set.of(), List.of(), Set.of("PATH")).lacks(path))
                .isFalse();
    }
}
