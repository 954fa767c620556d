package kit.api.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordLogTest {
    private static final List<String> RECORDS = List.of("one", "a longer second", "3");
    private static final String HEADER = "kit notes 1\n";

    private Path file;

    @BeforeEach
    void choose(@TempDir Path dir) {
        file = dir.resolve("state/notes");
    }

    private RecordLog log() {
        return new RecordLog(file, "notes", 1);
    }

    private static List<String> read(RecordLog log) {
        List<String> found = new ArrayList<>();
        log.read(in -> found.add(in.readUTF()));
        return found;
    }

    private static List<RecordLog.Encoder> encoded(List<String> texts) {
        return texts.stream()
                .<RecordLog.Encoder>map(text -> out -> out.writeUTF(text))
                .toList();
    }

    /** Opens the log as a new process would, and appends to it. */
    private RecordLog append(List<String> texts) {
        RecordLog log = log();
        read(log);
        log.append(encoded(texts));
        log.close();
        return log;
    }

    /** The records that lie wholly within the file's first bytes. Each takes 8 bytes of frame and 2 of length. */
    private static List<String> within(int bytes) {
        List<String> whole = new ArrayList<>();
        int end = HEADER.length();
        for (String record : RECORDS) {
            end += 10 + record.length();
            if (end <= bytes) {
                whole.add(record);
            }
        }
        return whole;
    }

    @Test
    void theLayoutIsAHeaderThenLengthChecksumAndBytes() throws IOException {
        RecordLog log = log();
        read(log);
        log.append(List.of(out -> out.writeBytes("123456789")));
        log.close();
        assertThat(Files.readString(file, ISO_8859_1)).isEqualTo(HEADER + "\0\0\0\t\313\364\071\046" + "123456789");
    }

    @Test
    void aFileCutAtAnyByteKeepsItsWholeRecordsAndTakesMore() throws IOException {
        append(RECORDS);
        byte[] bytes = Files.readAllBytes(file);
        for (int length = 0; length <= bytes.length; length++) {
            Files.write(file, Arrays.copyOf(bytes, length));
            append(List.of("next"));
            List<String> expected = within(length);
            expected.add("next");
            assertThat(read(log())).as("cut at %d", length).isEqualTo(expected);
        }
        assertThat(file.resolveSibling("notes.old")).doesNotExist();
    }

    @Test
    void aChangedByteLosesItsRecordAndTheLaterOnes() throws IOException {
        append(RECORDS);
        byte[] bytes = Files.readAllBytes(file);
        for (int at = HEADER.length(); at < bytes.length; at++) {
            byte[] damaged = bytes.clone();
            damaged[at] ^= (byte) 0x81;
            Files.write(file, damaged);
            assertThat(read(log())).as("changed at %d", at).isEqualTo(within(at));
        }
    }

    @Test
    void aFileOfAnotherVersionIsSetAside() throws IOException {
        append(RECORDS);
        byte[] bytes = Files.readAllBytes(file);
        assertThat(read(new RecordLog(file, "notes", 2))).isEmpty();
        assertThat(file).doesNotExist();
        assertThat(file.resolveSibling("notes.old")).hasBinaryContent(bytes);
    }

    @Test
    void rewritingReplacesAllRecords() {
        RecordLog log = append(RECORDS);
        log.rewrite(encoded(List.of("only")));
        assertThat(log.isCurrent()).isTrue();
        assertThat(read(log())).containsExactly("only");
    }

    @Test
    void aLogIsOutdatedOnceAnotherProcessWritesOrDeletesIt() throws IOException {
        RecordLog first = append(RECORDS);
        assertThat(first.isCurrent()).isTrue();
        RecordLog second = append(List.of("more"));
        assertThat(first.isCurrent()).isFalse();
        Files.delete(file);
        assertThat(second.isCurrent()).isFalse();
    }

    @Test
    void afterAFailedWriteNothingIsAppendedUntilTheFileIsReadAgain() {
        RecordLog log = append(RECORDS);
        assertThatThrownBy(() -> log.append(List.of(out -> {
                    throw new IOException("disk full");
                })))
                .hasRootCauseMessage("disk full");
        assertThatThrownBy(() -> log.append(encoded(List.of("late"))))
                .hasRootCauseMessage("an earlier write to " + file + " failed");
        log.close();
        assertThat(log.isCurrent()).isFalse();
        assertThat(read(log)).isEqualTo(RECORDS);
    }
}
