package kit.maven.pom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.apache.maven.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaceholdersTest {
    private static final Map<String, String> VALUES = Map.of(
            "project.version",
            "1.2",
            "nested",
            "v${project.version}",
            "word",
            "café",
            "loop",
            "${loop}",
            "path",
            "C:\\a");

    private static String filtered(String line, String... delimiters) {
        return new Placeholders(List.of("<organization><name>Acme</name></organization>"), VALUES, List.of(delimiters))
                .filter(line, UTF_8, name -> name.equals("HOME") ? "/home" : null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ${nested} @nested@                  | v1.2 v1.2
            ${pom.version} ${version}           | 1.2 1.2
            ${project.organization.name}        | Acme
            ${unknown} ${project.url} a@b.c     | ${unknown} ${project.url} a@b.c
            ${env.HOME} ${env.UNSET}            | /home ${env.UNSET}
            ${path}                             | C:\\\\a
            """)
    void fillsInWhatMavenWould(String line, String expected) {
        assertThat(filtered(line, "${*}", "@")).isEqualTo(expected);
    }

    @Test
    void onlyTheGivenDelimitersCountAndOtherBytesStay() {
        assertThat(filtered("\u00FF ${nested} @word@", "@")).isEqualTo("\u00FF ${nested} caf\u00C3\u00A9");
    }

    @Test
    void aPropertyThatRefersToItselfIsAnError() {
        assertThatThrownBy(() -> filtered("${loop}", "${*}")).hasMessageContaining("refers to itself");
    }

    @Test
    void laterElementsReplaceEarlierOnesAndListsGrow() {
        Model model = Xml.model(List.of(
                "<name>a</name><licenses><license><name>one</name></license></licenses>",
                "<name>b</name><licenses><license><name>two</name></license></licenses>"));
        assertThat(model.getName()).isEqualTo("b");
        assertThat(model.getLicenses()).hasSize(2);
        assertThatThrownBy(() -> Xml.model(List.of("<nome>a</nome>"))).hasMessageContaining("'nome'");
        assertThatThrownBy(() -> Xml.model(List.of("<name>a"))).hasMessageContaining("not well-formed");
    }
}
