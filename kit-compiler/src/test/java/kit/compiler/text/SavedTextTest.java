package kit.compiler.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,false", "UTF-16LE,true", "UTF-16BE,false", "UTF-16BE,true"})
    void anEditedTextIsSavedAsTheOriginalWas(Charset charset, boolean marked) throws Exception {
        String mark = marked ? "\uFEFF" : "";
        SavedText saved = SavedText.decode((mark + "name=Zoë\r\n").getBytes(charset));
        assertThat(saved).isEqualTo(new SavedText("name=Zoë\r\n", charset, marked));
        assertThat(saved.encode("name=李")).isEqualTo((mark + "name=李").getBytes(charset));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a"})
    void aFileTooShortForAMarkIsUtf8(String text) throws Exception {
        assertThat(SavedText.decode(text.getBytes(UTF_8))).isEqualTo(new SavedText(text, UTF_8, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void anotherEncodingIsReportedWithItsFirstBadLine(String lineEnd) {
        byte[] latin = String.join(lineEnd, "a", "b", "café", "é").getBytes(ISO_8859_1);
        assertThatThrownBy(() -> SavedText.decode(latin))
                .isInstanceOfSatisfying(
                        SavedText.NotUnicodeException.class,
                        e -> assertThat(e.line()).isEqualTo(3));
    }
}
