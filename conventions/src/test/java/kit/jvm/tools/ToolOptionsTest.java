package kit.jvm.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToolOptionsTest {
    @TempDir
    Path dir;

    private ToolOptions parse(String... options) throws IOException {
        return ToolOptions.parse(List.of(options), dir);
    }

    @Test
    void pathsStartAtTheProjectAndAreNoted() throws IOException {
        ToolOptions options = parse(
                "-sourcepath", "a" + File.pathSeparator + "b", "--patch-module=m=c", "--system", "none", "-h", "out");
        assertThat(options.read()).containsExactly(dir.resolve("a"), dir.resolve("b"), dir.resolve("c"));
        assertThat(options.forTool()).contains("--patch-module=m=" + dir.resolve("c"), "none");
        assertThat(options.outputOf("-h")).isEqualTo(dir.resolve("out"));
        assertThat(options.outputOf("-s")).isNull();
    }

    @Test
    void anArgumentFileIsExpandedAndNoted() throws IOException {
        Files.writeString(dir.resolve("args"), "# first\n-Aa=\"x y\"#z -g # more\n'-Ab=\\t' \"\" \"-Ac=1\\\n   2\"");
        ToolOptions options = parse("@args", "-bottom", "@ the end");
        assertThat(options.forTool())
                .containsExactly("-Aa=x y#z", "-g", "-Ab=\t", "", "-Ac=12", "-bottom", "@ the end");
        assertThat(options.read()).containsExactly(dir.resolve("args"));
        assertThatThrownBy(() -> parse("@gone"))
                .hasMessage("the argument file " + dir.resolve("gone") + " does not exist");
    }

    @Test
    void aWrittenArgumentFileReadsBackTheSame() throws IOException {
        List<String> arguments = List.of("a b", "c\\d", "\"e\"", "f\ng", "#h");
        assertThat(ArgumentFile.read(ArgumentFile.write(dir.resolve("args"), arguments)))
                .isEqualTo(arguments);
    }

    @Test
    void onlyKnownOptionsAreSafeForCompilingInPart() throws IOException {
        assertThat(parse("-Xlint:all", "--release=17", "--add-exports", "a/b=c", "-Ax=y")
                        .unsafeInPart())
                .isEmpty();
        assertThat(parse("-parameters", "-Xdoclint").unsafeInPart()).contains("-Xdoclint");
    }

    @Test
    void anotherDestinationIsRefused() {
        assertThatThrownBy(() -> parse("-d", "out")).hasMessageContaining("Set the task's 'destination' instead.");
    }
}
