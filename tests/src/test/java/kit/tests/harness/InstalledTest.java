package kit.tests.harness;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class InstalledTest {
    @Test
    void aMissingToolFailsOnCiAndSkipsElsewhere() {
        Installed.require(true, "lathe is not installed", Map.of("CI", "true"));
        assertThatThrownBy(() -> Installed.require(false, "lathe is not installed", Map.of("CI", "true")))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("lathe is not installed");
        assertThatThrownBy(() -> Installed.require(false, "lathe is not installed", Map.of()))
                .isInstanceOf(TestAbortedException.class)
                .hasMessage("lathe is not installed");
    }
}
