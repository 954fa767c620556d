package kit.jvm.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelocationTest {
    private final Relocation relocation =
            new Relocation(Map.of("com.acme", "my.acme", "com.acme.api", "com.acme.api", "okio", "my.okio"));

    @ParameterizedTest
    @CsvSource({
        "com/acme/A.class, my/acme/A.class",
        "com/acme/api/A.class, com/acme/api/A.class",
        "com/acmeplus/A.class, com/acmeplus/A.class",
        "META-INF/versions/11/com/acme/A.class, META-INF/versions/11/my/acme/A.class",
        "META-INF/services/com.acme.Plugin, META-INF/services/my.acme.Plugin",
        "com.acme.txt, com.acme.txt"
    })
    void aPathMovesWithItsLongestPackage(String path, String moved) {
        assertThat(relocation.path(path)).isEqualTo(moved);
    }

    @Test
    void aSingleWordIsNotTakenForAPackage() {
        assertThat(Stream.of("okio", "okio.Buffer", "com.acme").map(relocation::name))
                .containsExactly("okio", "my.okio.Buffer", "my.acme");
    }

    @Test
    void aServiceFileNamesTheMovedClasses() throws IOException {
        String path = "META-INF/services/p.Plugin";
        try (InputStream moved = relocation
                .entry(path, MadeEntry.file(path, "com.acme.A\np.B\n".getBytes(UTF_8)), packed -> false)
                .open()) {
            assertThat(moved).hasContent("my.acme.A\np.B\n");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "logback.xml, <a class='com.acme.A'/>com.acme.level com.acme.A.CONSTANT, <a class='my.acme.A'/>com.acme.level my.acme.A.CONSTANT",
        "META-INF/cxf/bus-extensions.txt, com.acme.A::true, my.acme.A::true",
        "META-INF/spring.schemas, x=com/acme/a-1.xsd, x=my/acme/a-1.xsd",
        "README.md, com.acme.A, com.acme.A"
    })
    void configurationNamesTheMovedClassesAndKeepsOtherWords(String path, String text, String expected)
            throws IOException {
        try (InputStream moved = relocation
                .entry(path, MadeEntry.file(path, text.getBytes(UTF_8)), "my/acme/A.class"::equals)
                .open()) {
            assertThat(moved).hasContent(expected);
        }
    }

    @Test
    void aNameThatIsNoPackageIsRefused() {
        assertThatThrownBy(() -> new Relocation(Map.of("com/acme", "x")))
                .hasMessageContaining("'com/acme' is not the name of a package");
    }
}
