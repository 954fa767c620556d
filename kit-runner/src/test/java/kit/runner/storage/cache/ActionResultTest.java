package kit.runner.storage.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class ActionResultTest {
    @Test
    void anActionResultHasTheBytesThatProtobufGives() {
        String hash = "ab".repeat(32);
        String expected = "1254" + "0a0b" + HexFormat.of().formatHex("outputs.kit".getBytes(UTF_8)) + "1245" + "0a40"
                + HexFormat.of().formatHex(hash.getBytes(UTF_8)) + "10ac02";
        assertThat(HexFormat.of().formatHex(new ActionResult(hash, 300).encode()))
                .isEqualTo(expected);
        assertThat(ActionResult.decode(HexFormat.of().parseHex("4a030a0177" + expected)))
                .contains(new ActionResult(hash, 300));
        assertThat(ActionResult.decode("<html>".getBytes(UTF_8))).isEmpty();
    }
}
