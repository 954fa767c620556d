package kit.runner.engine.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kit.api.BuildException;
import kit.findings.FindingsException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnotationsTest {
    private static final BuildException ANY = new BuildException("any");

    @TempDir
    Path workspace;

    private Annotations annotations;

    @BeforeEach
    void project() throws IOException {
        Path root = Files.createDirectories(workspace.resolve("service"));
        Files.createFile(root.resolve("Build.java"));
        Files.createFile(root.resolve("A, B.java"));
        annotations = Annotations.of(Map.of("GITHUB_ACTIONS", "true", "GITHUB_WORKSPACE", workspace.toString()), root)
                .orElseThrow();
    }

    @Test
    void elsewhereThereAreNone() {
        assertThat(Annotations.of(Map.of("CI", "true"), workspace)).isEmpty();
    }

    @Test
    void eachOfJavacsMessagesIsOneAtItsLineFromTheWorkspace() {
        assertThat(annotations.forFailure("""
                Build.java:3: task :compileJava failed: the sources do not compile
                  A, B.java:7: error: 100% wrong
                  int x
                  A, B.java:9: warning: [cast] redundant
                  Missing.java:1: error: no such file
                  1 error""", ANY))
                .containsExactly(
                        "::error file=service/A%2C B.java,line=7::100%25 wrong%0A  int x",
                        "::warning file=service/A%2C B.java,line=9::[cast] redundant");
    }

    @Test
    void aFailureWithoutFindingsStandsAtItsLineInTheBuildOrNowhereAndOnlyOnce() {
        assertThat(annotations.forFailure("Build.java:3: task :x failed: no", ANY))
                .containsExactly("::error file=service/Build.java,line=3::task :x failed: no");
        assertThat(annotations.forFailure("There is no task\n  ##[group]", ANY))
                .containsExactly("::error::There is no task%0A  ## [group]");
        assertThat(annotations.forFailure("Build.java:3: task :x failed: no", ANY))
                .isEmpty();
    }

    @Test
    void theTextOfAFailureThatListsItsFindingsIsNotSearched() {
        FindingsException failure = new FindingsException(
                "",
                List.of(new FindingsException.Finding(
                        Optional.of(workspace.resolve("service/Build.java")), 0, "a::b", "c\r\n::d")));
        assertThat(annotations.forFailure(
                        "failed\nA, B.java:1: error: quoted by a test", new BuildException("outer", failure)))
                .containsExactly("::error file=service/Build.java,title=a%3A%3Ab::c%0D%0A::d");
    }

    @Test
    void ordinaryLinesCountOnlyIfTheySayWarning() {
        assertThat(annotations.forWarning("Build.java:3: added a library", true))
                .isEmpty();
        assertThat(annotations.forWarning("Checkstyle has 1 warning\n  Build.java:3:9: Too long [LineLength]", false))
                .containsExactly("::warning file=service/Build.java,line=3::Too long [LineLength]");
    }
}
