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

    private static String written(Map<String, List<Library>> scopes) {
        LockWriter writer = new LockWriter();
        scopes.forEach((name, libraries) -> writer.put(name, libraries, name.equals(":ranges"), libraries, CONTENT));
        return writer.text();
    }

    private static String written(List<Library> libraries) {
        return written(Map.of(":run", libraries, ":empty", List.of()));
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
        assertThat(written(LIBRARIES).replaceAll("\\w{64}", "SUM")).isEqualTo("""
                # The libraries of this build. Written by kit deps --write-lock; keep it in version control.
                version 3

                [sha256]
                g:a:1 SUM

                g:b:2:linux@zip SUM

                [:run]
                set 4a9f01db73d73c29
                """);
    }

    @Test
    void aNewVersionChangesOneLineHoweverManyScopesHaveIt() {
        Function<String, List<String>> lockWith = version -> written(Map.of(
                        ":a",
                        List.of(library("g:a:" + version)),
                        ":b",
                        List.of(library("g:a:" + version), library("g:b:1")),
                        ":c",
                        List.of(library("g:a:0"))))
                .lines()
                .toList();
        assertThat(lockWith.apply("2"))
                .filteredOn(line -> !lockWith.apply("1").contains(line))
                .singleElement()
                .asString()
                .startsWith("g:a:2 ");
    }

    @Test
    void eachScopeKeepsItsOwnVersionAndItsOwnLibraries() {
        List<Library> usual = List.of(library("g:a:2"));
        List<Library> other = List.of(library("g:a:1"), library("g:b:1"));
        LockFile lock = parse(written(Map.of(":run", usual, ":test", usual, ":ranges", other)));
        assertThat(lock.versions(":run")).containsEntry("g:a", "2");
        assertThat(lock.versions(":ranges")).containsEntry("g:a", "1");
        assertThat(lock.lists(":ranges", other)).isTrue();
        enforce(lock, usual, CONTENT);
        for (List<Library> wrong :
                List.of(other, other.subList(0, 1), List.<Library>of(), List.of(library("g:a:2"), library("g:b:1")))) {
            assertThatThrownBy(() -> enforce(lock, wrong, CONTENT))
                    .hasMessageContaining("locked only for other scopes");
        }
    }

    @Test
    void aLockFromOneSystemServesAnother() {
        List<Library> here = List.of(library("g:a:1:linux-x86_64"));
        List<Library> there = List.of(library("g:a:1:osx-aarch_64"));
        LockWriter writer = new LockWriter();
        writer.put(":run", here, false, List.of(here.get(0), there.get(0)), CONTENT);
        assertThat(parse(writer.text()).lists(":run", there)).isTrue();
    }

    @Test
    void lineEndingsAndIndentationDoNotMatter() {
        String text = written(LIBRARIES);
        LockFile lock = parse(text.replace("\n", " \r\n\t"));

        assertThat(lock.versions(":run")).isEqualTo(Map.of("g:a", "1", "g:b", "2"));
        enforce(lock, LIBRARIES, CONTENT);
    }

    @Test
    void aFileCutAtAnyByteIsNeverAccepted() {
        String text = written(LIBRARIES).strip();
        IntStream.range(0, text.length())
                .forEach(length -> assertThatThrownBy(
                                () -> enforce(parse(text.substring(0, length)), LIBRARIES, CONTENT))
                        .as("cut at %d", length)
                        .isInstanceOf(Problem.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            version 4                                | 1 | this kit reads only up to version 3 of kit.lock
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
    void aLockOfVersionTwoListsTheDifference() {
        assertThatThrownBy(() -> enforce(parse("version 2\n[:run]\ng:a:1"), List.of(library("g:a:2")), CONTENT))
                .hasMessage("""
                the libraries of :run are not those in kit.lock
                  not locked: g:a:2
                  no longer needed: g:a:1
                Is that meant? Run kit deps --write-lock, and review the difference.""");
    }

    @Test
    void theSumsOfBothSidesOfAConflictAreRead() {
        String text = "version 3\n[sha256]\n<<<<<<< HEAD\ng:a:1 " + "1".repeat(64) + "\n=======\ng:a:1 "
                + "2".repeat(64) + " 2\n>>>>>>> other";
        assertThat(LockFile.sumsIn(text.getBytes(UTF_8)).get("g:a:1"))
                .containsExactlyInAnyOrder("1".repeat(64), "2".repeat(64));
    }
}
