package kit.runner.storage.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OriginsTest {
    @ParameterizedTest
    @CsvSource({
        "https://a.example/x, https://A.example:443/y, true",
        "http://a.example, https://a.example, true",
        "https://a.example, http://a.example, false",
        "https://a.example, https://a.example:8443, false",
        "https://a.example, https://cdn.a.example, false",
        "https://a.example, https://a.example@b.example, false",
        "http://a_1.example, http://b_1.example, false"
    })
    void credentialsStayWithTheirServer(URI server, URI target, boolean shared) {
        assertThat(Origins.sharesCredentials(server, target)).isEqualTo(shared);
    }

    @ParameterizedTest
    @CsvSource({
        "http://a.example, true",
        "http://127.0.0.1.example, true",
        "https://a.example, false",
        "http://localhost:80, false",
        "http://127.0.0.2:8080, false",
        "http://[::1]:8080, false"
    })
    void plainHttpIsAWarningUnlessItStaysOnThisMachine(URI server, boolean warns) {
        assertThat(Origins.plainTextWarning(server).isPresent()).isEqualTo(warns);
    }
}
