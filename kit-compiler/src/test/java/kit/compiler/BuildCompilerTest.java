package kit.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.api.Task;
import kit.api.internal.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildCompilerTest {
    /** Stands in for the runner's replacements of System.exit and its like. */
    public static final class FakeGuards {
        public static void exit(int status) {
            throw new IllegalStateException("exit " + status);
        }
    }

    private final ApiClassLoader api = new ApiClassLoader(FakeGuards.class);

    @TempDir
    Path dir;

    private BuildCompiler compiler(String kitId) throws Exception {
        Path apiClasses = Path.of(
                Task.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        return new BuildCompiler(dir, List.of(apiClasses), kitId, FakeGuards.class, java.util.Arrays::toString);
    }

    private BuildClassLoader load(BuildCompiler compiler, String body) {
        String text = "public class Build {\npublic static Object value() {\n" + body + "\n} }";
        return compiler.load("", List.of(new Source("Build.java", text)), api, true);
    }

    private static Object valueOf(BuildClassLoader loader) throws Exception {
        return loader.loadClass("Build").getMethod("value").invoke(null);
    }

    @Test
    void aNewProcessReusesTheStoredClassesUnlessKitChanged() throws Exception {
        load(compiler("1"), "return 7;");
        BuildCompiler same = compiler("1");
        assertThat(valueOf(load(same, "return 7;"))).isEqualTo(7);
        assertThat(same.compiledFiles()).isZero();
        BuildCompiler upgraded = compiler("2");
        load(upgraded, "return 7;");
        assertThat(upgraded.compiledFiles()).isOne();
    }

    @Test
    void aDamagedStoreIsCompiledAgain() throws Exception {
        load(compiler("1"), "return 7;");
        Path unit = dir.resolve("units").toFile().listFiles()[0].toPath();
        byte[] bytes = Files.readAllBytes(unit);
        bytes[bytes.length / 2] ^= 1;
        Files.write(unit, bytes);
        BuildCompiler next = compiler("1");
        assertThat(valueOf(load(next, "return 7;"))).isEqualTo(7);
        assertThat(next.compiledFiles()).isOne();
    }

    @Test
    void theCodeHashIgnoresCommentsAndLineNumbersButNotCode() throws Exception {
        BuildCompiler compiler = compiler("1");
        assertThat(load(compiler, "return 7;").codeHash())
                .isEqualTo(load(compiler, "// why\n\nreturn 7;").codeHash())
                .isNotEqualTo(load(compiler, "return 8;").codeHash());
    }

    @Test
    void systemExitIsRedirectedToTheGuards() throws Exception {
        BuildClassLoader loader = load(compiler("1"), "System.exit(3); return 0;");
        assertThatThrownBy(() -> valueOf(loader)).hasRootCauseMessage("exit 3");
    }

    @Test
    void aCompileErrorShowsTheLineACaretAndTheFix() {
        assertThatThrownBy(() -> load(compiler("1"), "Task t; return 0;"))
                .isInstanceOf(CompileException.class)
                .hasMessage("""
                Build.java:3: cannot find symbol
                     3 | Task t; return 0;
                       | ^
                  symbol:   class Task
                  location: class Build
                  Add: import kit.api.Task;""");
    }

    @Test
    void aBuildCannotCompileAgainstKitsInternalPackages() {
        assertThatThrownBy(() -> load(compiler("1"), "return kit.api.internal.Origin.UNKNOWN;"))
                .hasMessageStartingWith("Build.java:3: package kit.api.internal does not exist");
    }

    private UsedJar jar(String name, String classContent, boolean named) throws IOException {
        Path file = dir.resolve(name);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("lib/A.class"));
            zip.write(classContent.getBytes(UTF_8));
        }
        return new UsedJar(file, name, classContent, Origin.of("Build.java", 1), named);
    }

    @Test
    void aClashOfTransitiveJarsWarnsInEveryBuild() throws Exception {
        List<UsedJar> jars = List.of(jar("a.jar", "one", false), jar("b.jar", "two", false));
        for (int build = 0; build < 2; build++) {
            List<String> warnings = new ArrayList<>();
            BuildCompiler compiler = compiler("1");
            compiler.withJars(
                    jars,
                    api,
                    (origin, warning) ->
                            warnings.add(warning.lines().findFirst().orElseThrow()));
            compiler.endBuild();
            assertThat(warnings).containsExactly("b.jar clashes with a.jar (Build.java:1): each has its own lib.A");
        }
    }

    @Test
    void aClashWithANamedJarFailsInEveryBuild() throws Exception {
        List<UsedJar> jars = List.of(jar("a.jar", "one", false), jar("b.jar", "two", true));
        for (int build = 0; build < 2; build++) {
            assertThatThrownBy(() -> compiler("1").withJars(jars, api, (origin, warning) -> {}))
                    .hasMessageStartingWith(
                            "b.jar clashes with a.jar (Build.java:1): each has its own lib.A\nOnly one");
        }
    }
}
