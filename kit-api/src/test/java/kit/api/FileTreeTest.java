package kit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileTreeTest {
    @TempDir
    Path dir;

    @BeforeEach
    void writeFiles() throws IOException {
        for (String path : List.of("a.txt", "b.md", ".git/HEAD", "x/a.txt", "x/y/c.txt", "xx/😀")) {
            Files.createDirectories(dir.resolve(path).getParent());
            Files.createFile(dir.resolve(path));
        }
    }

    private FileTree tree() {
        return FileCollection.empty().from(dir).asTree();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            **         | none   | .git/HEAD a.txt b.md x/a.txt x/y/c.txt xx/😀
            *.txt      | none   | a.txt
            **/*.txt   | x/y    | a.txt x/a.txt
            x/         | **/a.* | x/y/c.txt
            x*/?       | none   | xx/😀
            x/**/?.t*t | none   | x/a.txt x/y/c.txt
            """)
    void patternsChooseFiles(String include, String exclude, String expected) {
        assertThat(tree().include(include).exclude(exclude).entries())
                .extracting(FileTree.Entry::path)
                .containsExactly(expected.split(" "));
    }

    @Test
    void collectionsAreOrderedAndLive() throws IOException {
        FileCollection files = FileCollection.empty()
                .from(dir.resolve("x"))
                .from(tree().include("*.*"))
                .from(dir.resolve("a.txt"));
        FileCollection rest = files.minus(tree().include("*.md")).filter(Files::isRegularFile);
        assertThat(files.files()).containsExactly(dir.resolve("x"), dir.resolve("a.txt"), dir.resolve("b.md"));
        Files.createFile(dir.resolve("new.txt"));
        assertThat(rest.files()).containsExactly(dir.resolve("a.txt"), dir.resolve("new.txt"));
    }

    @Test
    void aLinkThatLeadsBackIsAnError() throws IOException {
        Files.createSymbolicLink(dir.resolve("x/back"), dir);
        assertThatThrownBy(tree()::files).hasMessageContaining("is a link back to");
        assertThat(tree().exclude("x/back").files()).hasSize(6);
    }
}
