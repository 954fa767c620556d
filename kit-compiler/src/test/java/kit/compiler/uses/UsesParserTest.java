package kit.compiler.uses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import kit.api.internal.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsesParserTest {
    private static DeclaredUses parse(String text) {
        return UsesParser.parse("Build.java", text);
    }

    private static DeclaredUses.Item item(String text, int line) {
        return new DeclaredUses.Item(text, line);
    }

    @Test
    void evaluatesLiteralsConstantsAndConcatenationsWithTheirLines() {
        assertThat(parse("""
                @kit.api.Uses(value = {"a:b:" + (V),
                        Build.JAR}, repositories = {"../repo", "central"})
                class Build { static final String V = "1", JAR = "lib/x-" + V + ".jar"; }
                """))
                .isEqualTo(new DeclaredUses(
                        List.of(item("a:b:1", 1), item("lib/x-1.jar", 2)), List.of("../repo", "central")));
    }

    @Test
    void ignoresTheAnnotationInCommentsAndStrings() {
        assertThat(parse("// @Uses(\"a:b:1\")\nclass Build { String s = \"@Uses(x)\"; }"))
                .isEqualTo(DeclaredUses.NONE);
    }

    @Test
    void findsTheAnnotationDespiteASyntaxErrorElsewhere() {
        assertThat(parse("\n@Uses(LIB) class Build { static final String LIB = \"a:b:1\"; void f() { int = ; } }"))
                .isEqualTo(new DeclaredUses(List.of(item("a:b:1", 2)), List.of("central")));
    }

    @Test
    void anAnnotationOnAnotherClassIsAnError() {
        assertThatThrownBy(() -> parse("class Build {\n@Uses(\"a:b:1\") class Inner {} }"))
                .hasMessage("@Uses has no effect here\nMove it to the class Build.")
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.origin()).hasToString("Build.java:2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Other.LIB", "lib()", "LOOP"})
    void aValueThatCannotBeEvaluatedIsAnError(String value) {
        assertThatThrownBy(() -> parse("@Uses(" + value + ") class Build { static final String LOOP = LOOP; }"))
                .hasMessageStartingWith("kit cannot work out " + value + " in @Uses");
    }
}
