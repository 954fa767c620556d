package kit.api.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class CommandLinesTest {
    private static String passedTo(String program, String argument) {
        return CommandLines.forWindows(List.of(program, argument)).get(1);
    }

    @Test
    void aProgramGetsItsQuotesEscapedAndOtherBackslashesAsTheyAre() {
        assertThat(passedTo("java.exe", "{\"a\": 1}")).isEqualTo("{\\\"a\\\": 1}");
        assertThat(passedTo("java.exe", "a\\\"b")).isEqualTo("a\\\\\\\"b");
        assertThat(passedTo("java.exe", "C:\\my dir\\")).isEqualTo("C:\\my dir\\");
    }

    @Test
    void aScriptGetsCmdsOperatorsInQuotes() {
        assertThat(passedTo("npm.CMD", "a&calc")).isEqualTo("\"a&calc\"");
        assertThat(passedTo("run.bat", "say \"hi\"")).isEqualTo("\"say \"\"hi\"\"\"");
        assertThat(passedTo("run.bat", "C:\\my dir\\")).isEqualTo("\"C:\\my dir\\\\\"");
        assertThat(passedTo("run.bat", "plain")).isEqualTo("plain");
        assertThatThrownBy(() -> passedTo("run.bat", "a\nb")).hasMessageContaining("line break");
    }

    @Test
    void anArgumentFileQuotesEachArgument() {
        assertThat(CommandLines.argumentFile(List.of("-Da=\"#\\", "b\nc"))).isEqualTo("\"-Da=\\\"#\\\\\"\n\"b\\nc\"\n");
    }
}
