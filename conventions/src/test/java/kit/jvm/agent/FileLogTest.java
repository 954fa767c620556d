package kit.jvm.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileLogTest {
    @TempDir
    Path dir;

    private final FileLog log = new FileLog();

    private Path old(String name) throws IOException {
        return Files.setLastModifiedTime(Files.writeString(dir.resolve(name), "old"), FileTime.fromMillis(1000));
    }

    private List<String> inputs() {
        return log.inputs((access, path) -> true).stream()
                .map(input -> dir.relativize(input.path) + " " + input.access + (input.changed ? " changed" : ""))
                .toList();
    }

    @Test
    void theStrongestWayOfReadingCounts() throws IOException {
        log.note(Access.READ, old("a"));
        log.note(Access.PROBE, dir.resolve("a"));
        log.note(Access.READ, dir.resolve("missing"));
        log.note(Access.READ, Files.createDirectory(dir.resolve("opened")));
        assertThat(inputs()).containsExactly("a READ", "missing READ", "opened PROBE");
    }

    @Test
    void whatTheWorkWroteOrCreatedIsNoInput() throws IOException {
        log.note(Access.PROBE, old("replaced"));
        log.note(Access.WRITE, dir.resolve("replaced"));
        log.note(Access.READ, dir.resolve("replaced"));
        log.note(Access.CREATE_DIRECTORY, dir.resolve("made"));
        log.note(Access.READ, dir.resolve("made/inside"));
        log.note(Access.PROBE, dir);
        assertThat(inputs()).isEmpty();
    }

    @Test
    void askingForADirectoryThatExistsDoesNotHideItsFiles() throws IOException {
        log.note(Access.CREATE_DIRECTORY, dir);
        log.note(Access.READ, old("a"));
        assertThat(inputs()).containsExactly("a READ");
    }

    @Test
    void aFileThatIsReadAndRewrittenHasChangedOnlyIfItsContentDiffers() throws IOException {
        for (String name : List.of("other", "same")) {
            log.note(Access.READ, old(name));
            log.note(Access.WRITE, dir.resolve(name));
            Files.writeString(dir.resolve(name), name.equals("same") ? "old" : "new");
        }
        assertThat(inputs()).containsExactly("other READ changed", "same READ");
    }
}
