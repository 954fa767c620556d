package kit.quality.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatJobTest {
    @TempDir
    Path dir;

    private Optional<FormatJob.Finding> rewrite(byte[] content, FormatJob.Tool tool) throws IOException {
        return new FormatJob(List.of(), "PALANTIR", false, "UTF-8", true)
                .examine(Files.write(dir.resolve("A.java"), content), tool);
    }

    @Test
    void aFileIsFormattedUntilItSettles() throws IOException {
        assertThat(rewrite("a\nb    c\n".getBytes(UTF_8), text -> text.replace("  ", " "))
                        .orElseThrow()
                        .text())
                .isEqualTo("2: should be 'b c'");
        assertThat(dir.resolve("A.java")).hasContent("a\nb c\n");
    }

    @Test
    void aFileInAnotherEncodingIsLeftAsItIs() throws IOException {
        byte[] latin = {'a', (byte) 0xe9};
        assertThat(rewrite(latin, text -> "").orElseThrow().text()).contains("not valid UTF-8");
        assertThat(dir.resolve("A.java")).hasBinaryContent(latin);
    }

    @Test
    void anEditThatIsSavedMeanwhileSurvives() throws IOException {
        FormatJob.Tool slow = text -> {
            Files.writeString(dir.resolve("A.java"), "saved");
            return "formatted";
        };
        assertThat(rewrite(new byte[0], slow).orElseThrow().isMendable()).isFalse();
        assertThat(dir.resolve("A.java")).hasContent("saved");
    }

    @Test
    void aFormatterThatNeverSettlesChangesNothing() throws IOException {
        assertThat(rewrite("a".getBytes(UTF_8), text -> text + "x")
                        .orElseThrow()
                        .isMendable())
                .isFalse();
        assertThat(dir.resolve("A.java")).hasContent("a");
    }
}
