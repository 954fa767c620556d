package kit.runner.resolve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.internal.Problem;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockFileTest {
    private static final Function<Path, Hash> CONTENT =
            file -> Hasher.of(file.toString().getBytes(UTF_8));
    private static final List<Library> LIBRARIES = List.of(library("g:b:2:linux@zip"), library("g:a:1"));

    private static Library library(String coordinates) {
        return new Library(Coordinates.parse(coordinates), Path.of(coordinates.replace(':', '-')));
    }

    private static LockFile written(List<Library> libraries, Function<Path, Hash> content) {
        LockFile lock = new LockFile();
        lock.put(":run", libraries, content);
        lock.put(":empty", List.of(), content);
        return lock;
    }

    private static LockFile parse(String text) {
        return LockFile.parse(text.getBytes(UTF_8));
    }

    private static void enforce(LockFile lock, List<Library> libraries, Function<Path, Hash> content) {
        lock.enforce(
                new ScopeRequest(":run", List.of(), VersionRule.HIGHEST, true, List.of(), List.of(), Map.of()),
                libraries,
                content);
    }

    @Test
    void theTextIsSortedAndLeavesOutEmptyScopes() {
        assertThat(written(LIBRARIES, file -> Hash.NONE).text()).isEqualTo("""
                # The libraries of this build. Written by kit deps --write-lock; keep it in version control.
                version 2

                [:run]
                g:a:1
                g:b:2:linux@zip

                [sha256]
                g:a:1 ZEROS
                g:b:2:linux@zip ZEROS
                """.replace("ZEROS", "0".repeat(64)));
    }

    @Test
    void lineEndingsAndIndentationDoNotMatter() {
        String text = written(LIBRARIES, CONTENT).text();
        LockFile lock = parse(text.replace("\n", " \r\n\t"));
        assertThat(lock.text()).isEqualTo(text);
        assertThat(lock.versions(":run")).isEqualTo(Map.of("g:a", "1", "g:b", "2"));
        enforce(lock, LIBRARIES, CONTENT);
    }

    @Test
    void aFileCutAtAnyByteIsNeverAccepted() {
        String text = written(LIBRARIES, CONTENT).text().strip();
        IntStream.range(0, text.length())
                .forEach(length -> assertThatThrownBy(
                                () -> enforce(parse(text.substring(0, length)), LIBRARIES, CONTENT))
                        .as("cut at %d", length)
                        .isInstanceOf(Problem.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            version 3                                | 1 | this kit reads only up to version 2 of kit.lock
            [:run]                                   | 1 | this line does not belong in kit.lock
            version 1;[:run];<<<<<<< HEAD            | 3 | this line does not belong in kit.lock
            version 1;[sha256];g:a:1 ONES;g:a:1 TWOS | 4 | g:a:1 has two different sums in kit.lock
            """)
    void aWrongLineIsNamed(String lines, int line, String message) {
        String text = lines.replace(';', '\n').replace("ONES", "1".repeat(64)).replace("TWOS", "2".repeat(64));
        assertThatThrownBy(() -> parse(text))
                .hasMessageStartingWith(message + "\n")
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.origin()).hasToString("kit.lock:" + line));
    }

    @Test
    void otherLibrariesAreListedAsTheDifference() {
        assertThatThrownBy(
                        () -> enforce(written(List.of(library("g:a:1")), CONTENT), List.of(library("g:a:2")), CONTENT))
                .hasMessage("""
                the libraries of :run are not those in kit.lock
                  not locked: g:a:2
                  no longer needed: g:a:1
                Is that meant? Run kit deps --write-lock, and review the difference.""");
    }

    @Test
    void onlyALibraryInBothFilesCanHaveChanged() {
        assertThat(written(LIBRARIES, CONTENT).changedSince(written(List.of(library("g:a:1")), file -> Hash.NONE)))
                .containsExactly("g:a:1");
    }
}
