package kit.jvm.agent;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ObservationsTest {
    /** Longer than a tick of the clock that sets files' times. */
    private static final long TICK_MILLIS = 30;

    @TempDir
    Path dir;

    private Path a;
    private Path b;
    private Observations record;

    @BeforeEach
    void start() throws Exception {
        a = Files.writeString(dir.resolve("a"), "old");
        b = Files.writeString(dir.resolve("b"), "old");
        Thread.sleep(TICK_MILLIS);
        record = new Observations(dir, (kind, path) -> path.endsWith("declared"));
    }

    private List<String> inputs() {
        return inputs(record);
    }

    private List<String> inputs(Observations of) {
        return of.observed().stream()
                .map(one -> one.kind + " " + (one.isFile() ? dir.relativize(one.path()) : one.what)
                        + (of.stillHolds(one, path -> path.endsWith("build")) ? "" : " changed"))
                .toList();
    }

    @Test
    void onlyUndeclaredFilesBelowTheRootCountAndAReadIncludesAProbe() {
        record.note(Access.PROBE, a);
        record.note(Access.READ, a);
        record.note(Access.READ, dir.resolve("missing"));
        record.note(Access.READ, dir.resolve("declared"));
        record.note(Access.READ, dir.resolveSibling("outside"));
        assertThat(inputs()).containsExactly("CONTENT a", "CONTENT missing");
    }

    @Test
    void anEditCountsAlthoughContentAndModificationTimeArePutBack() throws IOException {
        FileTime before = Files.getLastModifiedTime(a);
        record.note(Access.READ, a);
        Files.writeString(a, "new");
        Files.setLastModifiedTime(Files.writeString(a, "old"), before);
        assertThat(inputs()).containsExactly("CONTENT a changed");
    }

    @Test
    void anEditWithinOneTickOfTheClockCounts() throws IOException {
        for (int i = 0; i < 50; i++) {
            Path file = Files.writeString(dir.resolve("quick" + i), "one");
            record.note(Access.READ, file);
            Files.writeString(file, "two");
        }
        assertThat(inputs()).hasSize(50).allMatch(line -> line.endsWith(" changed"));
    }

    @Test
    void aHardLinkIsNoEdit() throws IOException {
        record.note(Access.READ, a);
        Files.createLink(dir.resolve("link"), a);
        assertThat(inputs()).containsExactly("CONTENT a");
    }

    @Test
    void whatTheWorkTruncatedOrCreatedIsNoInput() throws IOException {
        record.note(Access.WRITE, a);
        record.note(Access.READ, a);
        record.note(Access.PROBE, dir.resolve("made"));
        record.note(Access.CREATE_DIRECTORY, dir.resolve("made"));
        Path made = Files.createDirectory(dir.resolve("made"));
        record.note(Access.READ, Files.writeString(made.resolve("by a program"), ""));
        record.note(Access.PROBE, made.resolve("absent"));
        assertThat(inputs()).isEmpty();
    }

    @Test
    void aFileThatIsLookedForAndThenWrittenIsAnInputThatWasMissing() throws IOException {
        record.note(Access.CREATE_DIRECTORY, dir.resolve("snapshots"));
        Path snapshot = Files.createDirectory(dir.resolve("snapshots")).resolve("page");
        record.note(Access.PROBE, snapshot);
        record.note(Access.WRITE, snapshot);
        Files.writeString(snapshot, "page");
        assertThat(inputs()).containsExactly("EXISTENCE snapshots/page changed");
        assertThat(record.touched(snapshot)).isTrue();
    }

    @Test
    void aFileThatIsReadAndRewrittenHasChangedOnlyIfItsContentDiffers() throws IOException {
        for (Path file : List.of(a, b)) {
            record.note(Access.READ, file);
            record.note(Access.WRITE, file);
            Files.writeString(file, file.equals(b) ? "old" : "new");
        }
        assertThat(inputs()).containsExactly("CONTENT a changed", "CONTENT b");
    }

    @Test
    void aFileThatIsAppendedToCountsOnlyIfItIsThenRead() throws IOException {
        record.note(Access.UPDATE, a);
        Files.writeString(a, "a line", APPEND);
        record.note(Access.MEASURE, a);
        record.note(Access.UPDATE, b);
        record.note(Access.READ, b);
        assertThat(inputs()).containsExactly("CONTENT b");
    }

    @Test
    void aListingMayGainTheWorksOwnFilesAndThoseThatNeverCount() throws IOException {
        record.note(Access.LIST, dir);
        record.note(Access.WRITE, dir.resolve("own"));
        Files.createFile(dir.resolve("own"));
        Files.createDirectory(dir.resolve("build"));
        assertThat(inputs()).containsExactly("LISTING ");
        Files.createFile(dir.resolve("foreign"));
        assertThat(inputs()).containsExactly("LISTING  changed");
    }

    @Test
    void aFileThatCameAndWentChangesAListing() throws IOException {
        record.note(Access.LIST, dir);
        Files.delete(Files.createFile(dir.resolve("for a while")));
        assertThat(inputs()).containsExactly("LISTING  changed");
    }

    @Test
    void modesAndTargetsOfLinksAreAttributes() throws IOException {
        Path link = Files.createSymbolicLink(dir.resolve("link"), a.getFileName());
        record.note(Access.INSPECT, link);
        record.note(Access.INSPECT, b);
        assertThat(inputs()).containsExactly("ATTRIBUTES b", "ATTRIBUTES link");
        Files.delete(link);
        Files.createSymbolicLink(link, Path.of("./a"));
        assertThat(b.toFile().setExecutable(true)).isTrue();
        assertThat(inputs()).containsExactly("ATTRIBUTES b changed", "ATTRIBUTES link changed");
    }

    @Test
    void aProgramCountsWithTheProjectsFilesAmongItsArguments() throws IOException {
        Files.writeString(dir.resolve("log"), "");
        Files.writeString(dir.resolve("list"), "\"" + b + "\"\n");
        record.program(new Program(List.of("sh", "-c", "cat a >> log", "@list", "--in=" + dir), dir.toFile()));
        assertThat(inputs()).containsExactly("CONTENT a", "CONTENT b", "CONTENT list", "PROGRAM sh");
    }

    @Test
    void aJvmCountsByTheVariablesThatItTakes() {
        record.program(new Program(List.of(System.getProperty("java.home") + "/bin/java"), null));
        assertThat(inputs())
                .containsExactlyInAnyOrderElementsOf(Program.JVM_VARIABLES.stream()
                        .map(name -> "VARIABLE " + name)
                        .toList());
    }

    @Test
    void aReportCarriesTheFirstStatesAndNoValueOfAVariable() throws IOException {
        record.note(Access.READ, a);
        record.note(Access.READ, b);
        record.note(Access.WRITE, dir.resolve("made"));
        record.variable("PATH");
        String text = record.report().text();
        Files.writeString(a, "new");
        Observations other = new Observations(dir, (kind, path) -> false);
        other.addAll(Report.parse(dir, text));
        assertThat(inputs(other)).containsExactly("CONTENT a changed", "CONTENT b", "VARIABLE PATH");
        assertThat(other.written()).containsExactly(dir.resolve("made"));
        assertThat(text).doesNotContain(System.getenv("PATH")).doesNotContain(dir.toString());
        assertThatIllegalArgumentException().isThrownBy(() -> Report.parse(dir, text.substring(0, 9)));
    }

    @Test
    void ignoredVariablesAreNamesWithWildcards() {
        assertThat(List.of("TERM", "CI_JOB", "A.B", "TERMINAL", "AxB").stream()
                        .filter(new IgnoredVariables(" TERM, CI_*,A.B")))
                .containsExactly("TERM", "CI_JOB", "A.B");
    }
}
