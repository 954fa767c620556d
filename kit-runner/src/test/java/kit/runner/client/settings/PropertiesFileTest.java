package kit.runner.client.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PropertiesFileTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path dir;

    private Map<String, String> read(String text, String charset) throws IOException {
        Files.write(dir.resolve("kit.properties"), text.getBytes(charset));
        return PropertiesFile.in(dir.toFile(), warnings);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkIsNotPartOfTheFirstName(String charset) throws IOException {
        assertThat(read("\uFEFFprice=5€", charset)).isEqualTo(Map.of("price", "5€"));
        assertThat(warnings).isEmpty();
    }

    @Test
    void otherTextIsReadAsWindows1252WithAWarning() throws IOException {
        assertThat(read("# note\nprice=5€", "windows-1252")).isEqualTo(Map.of("price", "5€"));
        assertThat(warnings)
                .singleElement()
                .asString()
                .startsWith(dir.resolve("kit.properties") + ":2: this line is not UTF-8");
    }

    @Test
    void aBadEscapeNamesItsLine() {
        assertThatThrownBy(() -> read("a=1\nhome=C:\\users", "UTF-8"))
                .hasMessageStartingWith(dir.resolve("kit.properties") + ":2: a backslash and 'u'");
    }
}
