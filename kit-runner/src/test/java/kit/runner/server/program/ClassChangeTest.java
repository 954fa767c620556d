package kit.runner.server.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassChangeTest {
    private static final String BEFORE = """
            class A {
                static final int LIMIT = 1;
                static String cache = "a".trim();
                String name = "x";
                @Deprecated String get(int id) { return "one"; }
                @Bean Runnable bean() { return () -> System.out.println("bean"); }
                Runnable plain() { return () -> System.out.println("plain"); }
                public static void main(String[] given) { System.out.println("main"); }
            }
            @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface Bean {}
            """;

    @TempDir
    Path dir;

    private byte[] compiled(String source) throws IOException {
        Path file = Files.writeString(dir.resolve("A.java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-g", "-parameters", "-proc:none", file.toString()))
                .isZero();
        return Files.readAllBytes(dir.resolve("A.class"));
    }

    private ClassChange change(String old, String replacement) throws IOException {
        assertThat(BEFORE).contains(old);
        return ClassChange.between(compiled(BEFORE), compiled(BEFORE.replace(old, replacement)));
    }

    @Test
    void onlyTheEditedBodyCountsThoughLinesConstantsAndNestedClassesMove() throws IOException {
        ClassChange change = change("return \"one\";", "\n\nreturn java.util.Map.entry(id, 2.5).getKey() + \"two\";");
        assertThat(change.obstacle()).isEmpty();
        assertThat(change.methods()).containsExactly("get");
        assertThat(change("\"plain\"", "\"other\"").obstacle()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LIMIT = 1      | LIMIT = 2                                | constant of A changed
            "a".trim()     | "b".trim()                               | a static initializer of A
            "x"            | "y"                                      | a constructor or field initializer of A
            @Deprecated    | @Deprecated(since = "2")                 | annotation
            int id         | int key                                  | a declaration
            "bean"         | "other"                                  | A.bean changed, which runs only as the program starts
            "main"         | "other"                                  | A.main changed
            String name    | int more; String name                    | A has a new field more
            Runnable plain | Runnable other                           | A has a new
            return "one";  | Runnable r = () -> {}; return "one";     | A has a new lambda
            """)
    void whatTheProgramWouldNotActOnIsAnObstacle(String old, String replacement, String reason) throws IOException {
        assertThat(change(old, replacement).obstacle()).get().asString().contains(reason);
    }
}
