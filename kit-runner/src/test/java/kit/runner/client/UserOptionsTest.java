package kit.runner.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class UserOptionsTest {
    @Test
    void aVariableIsSplitAsTheJvmSplitsIt() {
        assertThat(UserOptions.in("V", Map.of("V", " -Xmx1g\t-Da=\"b c\" '-Dd=\"e' -Df=C:\\g ")))
                .containsExactly("-Xmx1g", "-Da=b c", "-Dd=\"e", "-Df=C:\\g");
        assertThat(UserOptions.in("V", Map.of())).isEmpty();
        assertThatThrownBy(() -> UserOptions.in("V", Map.of("V", "-Da='secret")))
                .hasMessage("The variable V has a quote that is never closed.");
    }

    @Test
    void anArgumentFileEscapesQuotesAndBackslashes() {}
}
