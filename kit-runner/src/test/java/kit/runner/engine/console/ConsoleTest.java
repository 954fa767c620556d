package kit.runner.engine.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import kit.tests.harness.RecordingTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleTest {
    private final RecordingTerminal terminal = new RecordingTerminal(false);
    private final Console console = new Console(terminal, Console.Level.NORMAL);
    private final RecordingTerminal screen = new RecordingTerminal(true);
    private final Console live = new Console(screen, Console.Level.NORMAL);

    private static void onAnotherThread(Runnable work) throws InterruptedException {
        Thread thread = new Thread(work);
        thread.start();
        thread.join();
    }

    private static String drawn(String lines) {
        return "\033[?7l" + lines + " \033[?7h";
    }

    @ParameterizedTest
    @CsvSource({"QUIET, warning: w|e|", "NORMAL, i|warning: w|e|", "VERBOSE, d|i|warning: w|e|"})
    void theLevelChoosesTheMessagesAndOnlyAnswersGoToStandardOutput(Console.Level level, String expected) {
        Console chosen = new Console(terminal, level);
        chosen.debug("d");
        chosen.info("i");
        chosen.warn("w");
        chosen.error("e");
        chosen.answer("a");
        assertThat(terminal.errText().replace('\n', '|')).isEqualTo(expected);
        assertThat(terminal.outText()).isEqualTo("a\n");
    }

    @Test
    void theLinesOfParallelTasksStayWhole() throws InterruptedException {
        console.outStream().print("first ");
        onAnotherThread(() -> console.outStream().print("other\nleft over"));
        console.outStream().println("half");
        assertThat(terminal.outText()).isEqualTo("other\nfirst half\n");
        console.flushAll();
        assertThat(terminal.outText()).isEqualTo("other\nfirst half\nleft over");
    }

    @Test
    void aFlushedLineIsContinuedOnlyByItsOwnThread() throws InterruptedException {
        for (int i = 0; i < 2; i++) {
            console.errStream().write('.');
            console.flushThread();
        }
        onAnotherThread(() -> console.errStream().println("other"));
        assertThat(terminal.errText()).isEqualTo("..\nother\n");
    }

    @Test
    void heldOutputAppearsOnRelease() {
        console.hold();
        console.info("one");
        console.info("two");
        assertThat(terminal.errText()).isEmpty();
        console.release();
        assertThat(terminal.errText()).isEqualTo("one\ntwo\n");
    }

    @Test
    void aPromptIsShownBeforeInputIsRead() throws IOException {
        console.outStream().print("Name: ");
        assertThat(console.inStream().read()).isEqualTo(-1);
        assertThat(terminal.outText()).isEqualTo("Name: ");
    }

    @Test
    void progressLinesAreDrawnOnceAndErasedBeforeOutput() {
        live.showLive(List.of("a", "b"));
        live.showLive(List.of("a", "b"));
        live.showLive(List.of("c"));
        live.info("said");
        assertThat(screen.errText()).isEqualTo(drawn("a \nb") + "\r\033[1A\033[J" + drawn("c") + "\r\033[J" + "said\n");
    }

    @Test
    void progressLinesWaitForAnUnfinishedLineWhichAMessageEnds() {
        live.outStream().print("open");
        live.flushThread();
        live.showLive(List.of("a"));
        live.info("said");
        assertThat(screen.outText()).isEqualTo("open\n");
        assertThat(screen.errText()).isEqualTo("said\n");
    }

    @Test
    void activitiesAreListedInTheOrderThatTheyBegan() {
        live.activity(1, "one");
        live.activity(2, "two");
        live.activity(3, "three");
        live.activity(1, "one again");
        live.activity(2, null);
        assertThat(live.activities()).containsExactly("one again", "three");
    }

    @Test
    void onlyATerminalGetsColours() {
        assertThat(console.style().red("x")).isEqualTo("x");
        Style style = new Style(true);
        assertThat(style.red("r") + style.bold("") + style.green("g")).isEqualTo("\033[31mr\033[0m\033[32mg\033[0m");
    }
}
