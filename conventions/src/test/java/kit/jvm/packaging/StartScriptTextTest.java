package kit.jvm.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartScriptTextTest {
    private static StartScriptText text(String jvmArg) {
        return new StartScriptText("demo", "p.Main", List.of(jvmArg), List.of(), List.of("a b.jar"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sh", "bash"})
    @DisabledOnOs(OS.WINDOWS)
    void quotesGroupOptionsAndNothingIsExpanded(String shell, @TempDir Path dir)
            throws IOException, InterruptedException {
        Path lib = Files.createDirectory(dir.resolve("lib")).toRealPath();
        Path bin = Files.createDirectory(dir.resolve("bin"));
        Path java = Files.writeString(bin.resolve("java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Path script = Files.writeString(bin.resolve("demo"), text("-Dx=it's").sh(false));
        ProcessBuilder builder = new ProcessBuilder(shell, script.toString(), "one two", "", "*");
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME", dir.toString(),
                        "JAVA_OPTS", " -Da=\"two  words\"\t'-Db=say \"hi\"'\n-Dc=$(id)`id`;* -Dd=\\d+ -De=\"\"",
                        "DEMO_OPTS", "-Df=O'Brien -Dg=\"*\"x"));
        Process process = builder.redirectErrorStream(true).start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
                .containsExactly(
                        "-Dx=it's",
                        "-Da=two  words",
                        "-Db=say \"hi\"",
                        "-Dc=$(id)`id`;*",
                        "-Dd=\\d+",
                        "-De=",
                        "-Df=O'Brien",
                        "-Dg=*x",
                        "-cp",
                        lib + "/a b.jar",
                        "p.Main",
                        "one two",
                        "",
                        "*");
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void aLastBackslashDoesNotEscapeTheQuoteForCmd() {
        assertThat(text("-Ddir=C:\\temp\\").cmd(false)).contains(" \"-Ddir=C:\\temp\\\\\" ");
    }

    @Test
    void onlyAScriptWithOtherCharactersThanAsciiChangesTheCodePage() {
        assertThat(text("-Da=b").cmd(false)).doesNotContain("chcp");
        assertThat(text("-Da=é").cmd(false))
                .containsSubsequence("chcp 65001", "é", "chcp %APP_CODE_PAGE%", "%APP_JAVA%");
    }

    @Test
    void aClasspathThatIsTooLongForCmdKeepsItsOrderInAJar() {
        List<String> jars = new ArrayList<>(List.of("z 1%.jar"));
        jars.addAll(Collections.nCopies(60, "a.jar"));
        jars.add(".");
        StartScriptText text = new StartScriptText("demo", "p.Main", List.of(), List.of(), jars);
        assertThat(text.cmd(false)).contains("-cp \"%~dp0demo-classpath.jar\" p.Main");
        assertThat(text.classpathLinks(false))
                .startsWith("../lib/z%201%25.jar ../lib/a.jar")
                .endsWith(" ../lib/");
    }

    @Test
    void aModulePathThatIsTooLongForCmdIsTheWholeDirectoryOrAWarning() {
        List<String> many = Collections.nCopies(100, "some-module-1.0.jar");
        StartScriptText onlyModules = new StartScriptText("demo", "--module=m/p.Main", List.of(), many, List.of());
        assertThat(onlyModules.cmd(false)).contains("--module-path \"%APP_LIB%\\.\" ");
        assertThat(onlyModules.warningForCmd()).isEmpty();

        List<String> plain = List.of("plain.jar");
        assertThat(new StartScriptText("demo", "--module=m/p.Main", List.of(), many.subList(0, 40), plain)
                        .warningForCmd())
                .isEmpty();
        assertThat(new StartScriptText("demo", "--module=m/p.Main", List.of(), many, plain).warningForCmd())
                .get(STRING)
                .contains("demo.bat may not start on Windows", "100 modules", "plain.jar");
    }
}
