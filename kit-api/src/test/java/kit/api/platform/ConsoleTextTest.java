package kit.api.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

class ConsoleTextTest {
    private static final Charset CODE_PAGE = Charset.forName("IBM850");

    private final ByteArrayOutputStream console = new ByteArrayOutputStream();
    private final OutputStream text = ConsoleText.on(console, CODE_PAGE);

    @Test
    void aCharacterMayBeSplitBetweenWrites() throws IOException {
        for (byte next : "größe \u2603".getBytes(UTF_8)) {
            text.write(next);
        }
        assertThat(console.toString(CODE_PAGE)).isEqualTo("größe ?");
    }

    @Test
    void whatAProgramWroteInTheCodePagePassesUnchanged() throws IOException {
        text.write("größe, ".getBytes(CODE_PAGE));
        text.write("größe".getBytes(UTF_8));
        assertThat(console.toString(CODE_PAGE)).isEqualTo("größe, größe");
    }
}
