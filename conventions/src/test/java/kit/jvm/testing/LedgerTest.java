package kit.jvm.testing;

import static kit.jvm.testing.Samples.outcomes;
import static kit.jvm.testing.Samples.verdict;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerTest {
    private static final List<Event> PASSING_RUN = List.of(
            new Event.Found(1, Set.of("engine")),
            new Event.Planned("engine", "", false, "Engine", "", "(outside its tests)"),
            new Event.Planned("class", "engine", false, "C", "", "(outside its tests)"),
            new Event.Planned("a", "class", true, "C", "a", "a"),
            new Event.Planned("b", "class", true, "C", "b", "b"),
            new Event.Started("engine"),
            new Event.Started("class"),
            new Event.Started("a"),
            passed("a"),
            new Event.Started("b"),
            passed("b"),
            passed("class"),
            passed("engine"),
            new Event.Done());

    @TempDir
    Path dir;

    private Spool spool;
    private TestResults results;
    private Ledger ledger;

    private static Event passed(String id) {
        return new Event.Ended(id, TestCase.Status.PASSED, 1, Cause.of("", ""));
    }

    @BeforeEach
    void reset() {
        spool = new Spool(dir);
        results = new TestResults(spool);
        ledger = new Ledger(results, new UnplannedClasses(results, Samples.ALL, new ClassFiles(List::of)));
    }

    private void take(List<Event> events) throws IOException {
        for (Event event : events) {
            ledger.take(event);
        }
    }

    private void takeAllBut(Event... dropped) throws IOException {
        take(PASSING_RUN.stream()
                .filter(event -> !List.of(dropped).contains(event))
                .toList());
    }

    @Test
    void aRunThatIsCutAnywhereFailsAndHasAFailureForTheXml() throws IOException {
        for (int length = 0; length < PASSING_RUN.size(); length++) {
            reset();
            take(PASSING_RUN.subList(0, length));
            ledger.close(0, "");
            assertThat(verdict(results)).as("after %d events", length).contains("before its tests had ended");
            assertThat(results.failed()).as("after %d events", length).isEqualTo(1);
        }
    }

    @Test
    void aCrashBreaksTheRunningTestAndSkipsTheRest() throws IOException {
        take(PASSING_RUN.subList(0, 8));
        ledger.close(134, "SIGSEGV");
        assertThat(outcomes(results)).containsExactly("C > a BROKEN", "C > b SKIPPED");
        assertThat(verdict(results)).contains("code 134", "SIGSEGV", "1 test was not run, in C");
    }

    @Test
    void aTestThatStartsAndNeverEndsIsBroken() throws IOException {
        takeAllBut(passed("a"));
        ledger.close(0, "");
        assertThat(outcomes(results)).containsExactly("C > b PASSED", "C > a BROKEN");
    }

    @Test
    void aTestThatIsPlannedAndNeverStartsIsBroken() throws IOException {
        takeAllBut(new Event.Started("b"), passed("b"));
        ledger.close(0, "");
        assertThat(verdict(results)).contains("C > b\n  it was planned, but its engine neither ran nor skipped it");
    }

    @Test
    void aBadExitCodeAfterTheTestsFails() throws IOException {
        take(PASSING_RUN);
        ledger.close(3, "");
        assertThat(verdict(results)).startsWith("the test JVM exited with code 3 after its tests");
        assertThat(results.failed()).isEqualTo(1);
    }

    @Test
    void anInterruptNamesTheRunningTest() throws IOException {
        take(PASSING_RUN.subList(0, 10));
        ledger.closeInterrupted();
        assertThat(outcomes(results)).containsExactly("C > a PASSED", "C > b BROKEN");
        assertThat(results.warnings()).containsExactly("the task was stopped during C > b");
    }

    @Test
    void aStuckHookIsAWarningThatNamesItsTest() throws IOException {
        take(PASSING_RUN);
        take(List.of(new Event.Halted(30), new Event.Stuck("b", "Thread-0", "\n  at C.hook")));
        ledger.close(0, "");
        assertThat(verdict(results)).isEqualTo("passed");
        assertThat(results.warnings()).singleElement().asString().contains("after 30 s", "created by C > b");
    }

    @Test
    void outputTooLongForTheXmlIsKeptWholeBesideIt() throws IOException {
        byte[] text = new byte[XmlReport.LONGEST_TEXT + 100];
        Arrays.fill(text, (byte) 'x');
        take(PASSING_RUN);
        ledger.take(new Event.Output("a", false, text));
        spool.flush();
        XmlReport.write(results, dir);
        assertThat(Files.size(dir.resolve("C-out.txt"))).isEqualTo(text.length);
        assertThat(Files.readString(dir.resolve("TEST-C.xml")).contains("[100 bytes left out; see C-out.txt]"))
                .isTrue();
    }
}
