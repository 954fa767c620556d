package kit.api.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Test;

class WorkflowTextTest {
    private static final String HOSTILE = "::a::b\n \t::c\r::d\n\u00a0::e\nx ###[f]\n:test Map::get";
    private static final String INERT = ": :a::b\n \t: :c\r: :d\n\u00a0: :e\nx ### [f]\n:test Map::get";

    @Test
    void onlyWhatTheRunnerWouldTakeForACommandChanges() {
        assertThat(WorkflowText.inert(HOSTILE)).isEqualTo(INERT);
    }

    @Test
    void aStreamMayBeCutAnywhere() {
        WorkflowText stream = new WorkflowText();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (byte next : HOSTILE.getBytes(UTF_8)) {
            out.writeBytes(stream.inert(new byte[] {next}));
        }
        assertThat(out.toString(UTF_8)).isEqualTo(INERT);
    }
}
