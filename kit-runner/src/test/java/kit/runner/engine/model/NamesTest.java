package kit.runner.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    private static final List<String> KNOWN =
            List.of("compileJava", "compileTestJava", "check", "clean", "copy-jars", "jar", "war");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jar | jar
            cTJ | compileTestJava
            cJ  | compileJava copy-jars
            c-j | compileJava copy-jars
            c   | check clean
            com | compileJava compileTestJava
            x   | ''
            ''  | ''
            """)
    void anAbbreviationPrefersNamesWithAsManyWords(String given, String expected) {
        assertThat(String.join(" ", Names.abbreviated(given, KNOWN))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            chekc       | Did you mean 'check'?
            COMPILEJAVA | Did you mean 'compileJava'?
            tar         | Did you mean 'jar' or 'war'?
            deploy      | nothing
            """)
    void onlyTheClosestNamesAreSuggested(String given, String expected) {
        assertThat(Names.suggest(given, KNOWN, "nothing")).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "-x", ".x", "x.", "a/b", "a:b", "a\nb"})
    void aNameThatCannotBeADirectoryOrAnArgumentIsRefused(String name) {
        assertThatThrownBy(() -> Names.requireValid("task", name))
                .hasMessageStartingWith("'" + name + "' cannot be the name of a task\n");
    }
}
