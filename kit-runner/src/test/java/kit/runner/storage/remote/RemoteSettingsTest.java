package kit.runner.storage.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemoteSettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            url          | https://remote.example           | must be an address
            url          | grpc://me:secret@remote.example  | must be an address
            url          | grpc://remote.example/main       | kit.remote.instance
            url          | grpc://one,                      | must be an address
            jobs         | 0                                | at least 1
            header.a b   | secret                           | gRPC text header
            instanceName | main                             | There is no property kit.remote.instanceName
            """)
    void aWrongSettingIsNamedWithoutItsValue(String name, String value, String message) {
        Map<String, String> properties = new HashMap<>(Map.of(RemoteSettings.URL, "grpcs://remote.example"));
        properties.put("kit.remote." + name, value);
        assertThatThrownBy(() -> RemoteSettings.of(properties))
                .hasMessageContaining(message)
                .hasMessageNotContaining("secret");
    }

    @Test
    void aJdkOfOneVersionOutranksTheGeneralOne() {
        RemoteSettings settings = RemoteSettings.of(Map.of(
                RemoteSettings.URL,
                "grpc://one:1, grpc://two:2/",
                "kit.remote.javaHome",
                "/any",
                "kit.remote.javaHome.21",
                "/21"));
        assertThat(settings.servers()).hasSize(2);
        assertThat(List.of(settings.javaHome(17), settings.javaHome(21)))
                .containsExactly(Optional.of("/any"), Optional.of("/21"));
    }
}
