package kit.quality.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.DependencyScope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LicensePolicyTest {
    private static final Map<String, String> TEXTS = Map.of("MIT", "", "Apache-2.0", "", "GPL-2.0-only", "");

    @ParameterizedTest
    @CsvSource({
        "MIT, true",
        "AGPL-3.0, false",
        "AGPL-3.0 OR MIT, true",
        "AGPL-3.0 AND MIT, false",
        "MIT OR Apache-2.0 AND AGPL-3.0, true",
        "(MIT OR Apache-2.0) AND AGPL-3.0, false",
        "(AGPL-3.0 OR (MIT AND Apache-2.0)), true",
        "Apache-2.0 WITH LLVM-exception, true",
        "GPL-2.0-only, false",
        "GPL-2.0-with-classpath-exception, true"
    })
    void anExpressionIsAllowedIfOneChoiceInItIs(String expression, boolean allowed) {
        LicensePolicy policy = new LicensePolicy(
                Set.of("MIT", "Apache-2.0", "GPL-2.0-only WITH Classpath-exception-2.0"),
                new KnownLicenses(Map.of("name", expression), TEXTS));
        assertThat(policy.allows(
                        List.of(new DependencyScope.License("unknown", ""), new DependencyScope.License("name", ""))))
                .isEqualTo(allowed);
    }

    @Test
    void aNameThatIsNoIdIsRefused() {
        assertThatThrownBy(() -> new LicensePolicy(
                        Set.of("Apache 2"), new KnownLicenses(Map.of("Apache 2", "Apache-2.0"), TEXTS)))
                .hasMessageContaining("Did you mean Apache-2.0?");
    }
}
