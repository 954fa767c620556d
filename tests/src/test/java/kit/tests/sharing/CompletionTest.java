package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompletionTest {
    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    @BeforeEach
    void project() {
        box.build("""
                System.out.println("noise");
                tasks.register("bundle"); tasks.register("a$(touch${IFS}oops)");
                project.subproject("app").tasks().register("boot");
                """).write("app/file", "");
        box.write("completion.bash", box.kit("completion", "bash").exits(0).out());
    }

    private List<String> complete(String line) {
        String script =
                "kit() { \"$JAVA\" -jar \"$JAR\" \"$@\"; }; . ./completion.bash; COMP_WORDBREAKS=' :='; COMP_LINE=$1; COMP_POINT=${#1}; _kit; printf '%s\\n' \"${COMPREPLY[@]}\"";
        return box.env("JAVA", Sandbox.java())
                .env("JAR", Sandbox.KIT_JAR.toString())
                .launch(".", System.getProperty("kit.bash", "bash"), "-c", script, "bash", line)
                .await()
                .exits(0)
                .out()
                .strip()
                .lines()
                .toList();
    }

    @Test
    void completesCommandsOptionsAndTemplates() {
        assertThat(complete("kit ta")).containsExactly("tasks");
        assertThat(complete("kit run --d")).contains("--dry-run", "--debug-build");
        assertThat(complete("kit init mu")).containsExactly("multi-project");
        assertThat(complete("kit run --summary ")).isEmpty();
    }

    @Test
    void completesTaskNamesAndPathsAndRunsNoneAsShellCode() {
        assertThat(complete("kit run b")).containsExactly("boot", "bundle");
        assertThat(complete("kit run bundle -x :app:b")).containsExactly("boot");
        assertThat(complete("kit run a")).containsExactly("a\\$\\(touch\\$\\{IFS\\}oops\\)");
        assertThat(box.file("oops")).doesNotExist();
    }

    @Test
    void aTaskMayBeTheFirstWord() {
        assertThat(complete("kit bu")).containsExactly("bundle");
        assertThat(complete("kit bundle bo")).containsExactly("boot");
        assertThat(complete("kit bundle --dr")).containsExactly("--dry-run");
        box.kit("-q", "bundle").exits(0).neverSays("Done");
        box.kit("stat").exits(2).says("kit has no command 'stat'", "'status'");
    }

    /** No package has that version. It cannot parse a case statement inside $( ), and lacks the rest. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "templates/shell/completion.bash",
                "templates/wrapper/kitw",
                "templates/wrapper/copy/kitw",
                "kit-runner/src/main/dist/bin/kit"
            })
    void theScriptsUseNothingThatBash3Lacks(String script) throws IOException {
        assertThat(Files.readString(Sandbox.CHECKOUT.resolve(script)))
                .doesNotContainPattern(
                        "\\$\\([^)]*\\bcase\\b|mapfile|readarray|compopt|(declare|local) -[Agn]|\\$\\{\\w+(,,|\\^\\^|@[QEPA])|;;&|&>>|\\|&");
    }
}
