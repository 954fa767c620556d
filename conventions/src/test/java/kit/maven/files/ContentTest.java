package kit.maven.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import kit.api.FileCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.Mockito;

class ContentTest {
    @TempDir
    Path dir;

    private Path write(String path, String text) throws IOException {
        MoreFiles.createParentDirectories(dir.resolve(path));
        return Files.writeString(dir.resolve(path), text);
    }

    private Layer layer(Layer.Kind kind, String into, String... paths) {
        FileCollection files = Mockito.mock(FileCollection.class);
        Mockito.when(files.files())
                .thenReturn(Stream.of(paths).map(dir::resolve).toList());
        return new Layer(kind, files, into);
    }

    @Test
    void laterLayersOverrideAndDeleteAndSingleFilesAreJoined() throws IOException {
        write("compiled/A.class", "a");
        write("compiled/B.class", "b");
        write("goal/files/classes/A.class", "woven");
        new GoalResult(List.of(new GoalResult.Change(GoalResult.Kind.DELETED, List.of("classes/B.class"))))
                .writeTo(dir.resolve("goal"));
        write("one.exec", "1");
        write("two.exec", "2");
        write("target/stale/old.txt", "");

        Content.of(List.of(
                        layer(Layer.Kind.DIRECTORIES, "classes", "compiled", "missing"),
                        layer(Layer.Kind.GOAL, "", "goal"),
                        layer(Layer.Kind.FILE, "jacoco.exec", "one.exec", "two.exec")))
                .syncTo(dir.resolve("target"));

        assertThat(Content.in(dir.resolve("target")).names()).containsExactly("classes/A.class", "jacoco.exec");
        assertThat(dir.resolve("target/classes/A.class")).hasContent("woven");
        assertThat(dir.resolve("target/jacoco.exec")).hasContent("12");
        assertThat(dir.resolve("target/stale")).doesNotExist();
    }

    @Test
    void changesAreFoundByContentWhateverTheTimes() throws IOException {
        write("before/same.txt", "same");
        write("before/edited.txt", "one");
        write("before/gone.txt", "");
        Content before = Content.in(dir.resolve("before"));
        before.syncTo(dir.resolve("target"));
        FileTime time = Files.getLastModifiedTime(dir.resolve("target/edited.txt"));
        Files.setLastModifiedTime(write("target/edited.txt", "two"), time);
        write("target/same.txt", "same");
        write("target/new/file.txt", dir.toString());
        Files.delete(dir.resolve("target/gone.txt"));

        Content changes = before.changesIn(dir.resolve("target"));
        assertThat(changes.names()).containsExactly("edited.txt", "new/file.txt");
        assertThat(before.missingIn(dir.resolve("target"))).containsExactly("gone.txt");
        assertThat(changes.mentions(dir.toString())).isTrue();
        assertThat(before.mentions(dir.toString())).isFalse();
    }

    @Test
    void nothingIsDeletedThroughALink() throws IOException {
        write("precious/file.txt", "keep");
        Files.createSymbolicLink(
                Files.createDirectory(dir.resolve("target")).resolve("inner"), dir.resolve("precious"));
        Files.createSymbolicLink(dir.resolve("linked"), dir.resolve("precious"));

        Content.of(List.of()).syncTo(dir.resolve("target"));
        assertThatThrownBy(() -> Content.of(List.of()).syncTo(dir.resolve("linked")))
                .hasMessageContaining("is a link");
        assertThat(dir.resolve("target")).isEmptyDirectory();
        assertThat(dir.resolve("precious/file.txt")).hasContent("keep");
    }
}
