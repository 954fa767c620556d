package kit.compiler.uses;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UsesReaderTest {
    private static final String TEXT = "@Uses(\"a:b:1\") class Build {}";

    @TempDir
    Path dir;

    private DeclaredUses readInNewProcess(String text) {
        return new UsesReader(dir, "kit").read("Build.java", text);
    }

    @Test
    void anEditedFileIsParsedAgain() {
        readInNewProcess(TEXT);
        assertThat(readInNewProcess(TEXT.replace(":1", ":2")).items())
                .containsExactly(new DeclaredUses.Item("a:b:2", 1));
    }

    @Test
    void aCacheFileCutAtAnyByteGivesTheSameResult() throws IOException {
        DeclaredUses expected = readInNewProcess(TEXT);
        Path file = dir.toFile().listFiles()[0].toPath();
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length <= whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThat(readInNewProcess(TEXT)).as("cut at %d", length).isEqualTo(expected);
        }
    }
}
