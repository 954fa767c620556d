package kit.api.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternsTest {
    @ParameterizedTest
    @CsvSource({
        "*.txt,a.txt,true",
        "*.txt,d/a.txt,false",
        "**/*.txt,a.txt,true",
        "**/*.txt,d/e/a.txt,true",
        "d/,d/e/a,true",
        "d,d/a,false",
        "./d//a,d/a,true",
        "a?c,a😀c,true",
        "a?c,a/c,false",
        "a**c,a/c,false",
        "*a*b,xaab,true",
        "[a],a,false",
        "A,a,false"
    })
    void anIncludeMatchesWholePaths(String pattern, String path, boolean matches) {
        assertThat(Patterns.ALL.including(pattern).accepts(path, Path.of("unused")))
                .isEqualTo(matches);
    }

    @Test
    void aWalkEntersOnlyDirectoriesThatCanHoldAMatch() {
        Patterns patterns = Patterns.ALL.including("src/*/java/").excluding("src/old");
        assertThat(Stream.of("src", "src/main", "src/main/java/p", "src/main/res", "src/old", "docs")
                        .filter(patterns::enters))
                .containsExactly("src", "src/main", "src/main/java/p");
    }
}
