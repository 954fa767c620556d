package kit.runner.engine.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.Problems;
import kit.runner.client.settings.UsageException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailureTextTest {
    private static final Origin SECOND = Origin.of("Build.java", 2);

    @TempDir
    Path root;

    private FailureText text;

    @BeforeEach
    void write() throws IOException {
        Files.writeString(
                root.resolve("Build.java"), "first();\n    second();\nmaven(\"https://me:secret@repo.example/\");\n");
        text = new FailureText(root, false);
    }

    @Test
    void aFailureShowsItsLineTheCauseTheSourceAndTheFix() {
        assertThat(text.describe(
                        new Problem(SECOND, "it broke\nMend it."), "task :t failed: ", Origin.of("Build.java", 1)))
                .isEqualTo("""
                Build.java:2: task :t failed: it broke
                     2 | second();
                  Mend it.""");
    }

    @Test
    void anotherExceptionShowsItsTypeAndCausesAtTheFallbackLine() {
        IOException failure = new IOException("outer", new IllegalStateException("inner"));
        failure.setStackTrace(new StackTraceElement[0]);
        assertThat(text.describe(new UncheckedIOException(failure), "", SECOND)).isEqualTo("""
                Build.java:2: java.io.IOException: outer
                     2 | second();
                  caused by java.lang.IllegalStateException: inner""");
    }

    @Test
    void severalProblemsEachGetTheirLine() {
        Throwable both = catchThrowable(() -> Problems.throwIfAny(
                List.of(new Problem(Origin.of("Build.java", 1), "one"), new Problem(SECOND, "two"))));
        assertThat(text.describe(both, "", Origin.UNKNOWN)).isEqualTo("""
                Build.java:1: one
                     1 | first();
                Build.java:2: two
                     2 | second();""");
    }

    @Test
    void aLineWithoutASourceFileIsOnlyNamed() {
        assertThat(text.located(Origin.of("Team.java", 9), "it broke")).isEqualTo("Team.java:9: it broke");
        assertThat(text.located(Origin.UNKNOWN, "it broke")).isEqualTo("it broke");
    }

    @Test
    void pathsInTheProjectAreShortened() {
        assertThat(text.located(Origin.UNKNOWN, root + "/a and '" + root + "/b', not /x" + root + "/c"))
                .isEqualTo("a and 'b', not /x" + root + "/c");
    }

    @Test
    void passwordsAreMaskedInTheMessageAndTheSource() {
        assertThat(text.located(Origin.of("Build.java", 3), "no https://me:p@ss@repo.example/"))
                .isEqualTo("""
                Build.java:3: no https://me:********@repo.example/
                     3 | maven("https://me:********@repo.example/");""");
    }

    @Test
    void aStackTraceIsAddedOnRequestAndShowsNoPassword() {
        assertThat(new FailureText(root, true)
                        .describe(new UsageException("Not https://me:secret@repo.example/"), "lead ", SECOND))
                .startsWith("Not https://me:********@repo.example/\n" + UsageException.class.getName())
                .contains("\tat ")
                .doesNotContain("secret");
    }
}
