package kit.jvm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import kit.api.Coordinates;
import kit.api.Library;
import org.junit.jupiter.api.Test;

class JUnitPlatformTest {
    private static List<String> missingFrom(String... coordinates) {
        return JUnitPlatform.missingFrom(Stream.of(coordinates)
                .map(text -> new Library(Coordinates.parse(text), Path.of("x.jar")))
                .toList());
    }

    @Test
    void testngGetsItsEngineAndKeepsItsVersion() {
        assertThat(missingFrom("org.testng:testng:7.10.2"))
                .containsExactly(
                        "org.junit.platform:junit-platform-launcher:1.14.5",
                        "org.junit.support:testng-engine:1.1.0",
                        "org.testng:testng:7.10.2");
    }

    @Test
    void aTestngThatTheEngineRefusesGetsNone() {
        assertThat(missingFrom("org.testng:testng:6.9.10"))
                .containsExactly("org.junit.platform:junit-platform-launcher:1.14.5");
    }
}
