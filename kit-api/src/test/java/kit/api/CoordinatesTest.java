package kit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinatesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g.h:n                | ''      | ''    | jar
            g.h:n:1.0            | 1.0     | ''    | jar
            g.h:n:[1.2,2)        | [1.2,2) | ''    | jar
            g.h:n::linux         | ''      | linux | jar
            g.h:n:1:linux@tar.gz | 1       | linux | tar.gz
            """)
    void parsesWhatItPrints(String text, String version, String classifier, String extension) {
        assertThat(Coordinates.parse(text))
                .isEqualTo(new Coordinates("g.h", "n", version, classifier, extension))
                .hasToString(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"g", "g:", "g:n:1 ", "g:n:../1", "libs/a.jar", "g:n:1.+", "g:n:latest.release"})
    void rejectsMalformedTextAndDynamicVersions(String text) {
        assertThatThrownBy(() -> Coordinates.parse(text))
                .isInstanceOf(BuildException.class)
                .hasMessageContaining(text);
    }
}
