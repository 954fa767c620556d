package kit.jvm.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Utf8;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.jar.Manifest;
import kit.api.CopyPlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestsTest {
    private static byte[] manifest(List<CopyPlan.Entry> entries, String title) throws IOException {
        return Manifests.inFront(entries, Map.of("Title", title)).get(1).open().readAllBytes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u044f", "\u20ac ", "\ud83d\ude00"})
    void wrapsBetweenCharacters(String character) throws IOException {
        for (int shift = 0; shift < 4; shift++) {
            String title = "x".repeat(shift) + character.repeat(80);
            byte[] bytes = manifest(List.of(), title);
            assertThat(Utf8.isWellFormed(bytes)).isTrue();
            assertThat(new String(bytes, ISO_8859_1).split("\r\n")).allMatch(line -> line.length() <= 72);
            assertThat(new Manifest(new ByteArrayInputStream(bytes))
                            .getMainAttributes()
                            .getValue("Title"))
                    .isEqualTo(title);
        }
    }

    @Test
    void asciiIsWrappedAsTheJdkDoes() throws IOException {
        byte[] bytes = manifest(List.of(), "word ".repeat(100));
        ByteArrayOutputStream byJdk = new ByteArrayOutputStream();
        new Manifest(new ByteArrayInputStream(bytes)).write(byJdk);
        assertThat(bytes).isEqualTo(byJdk.toByteArray());
    }

    @Test
    void refusesAManifestInAnotherEncoding() {
        CopyPlan.Entry latin = MadeEntry.file("META-INF/MANIFEST.MF", "Vendor: M\u00fcller\n".getBytes(ISO_8859_1));
        assertThatThrownBy(() -> manifest(List.of(latin), "")).hasMessageContaining("it is not UTF-8");
    }
}
