package kit.tests.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.tests.harness.Installed;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs builds under strace. Every file of the project that a task's processes opened must be a declared input, an observed
 * input or the task's own. None of the builds may give a warning about a task.
 */
class TracedBuildsTest {
    /** The examples whose work {@code build} does not cover. */
    private static final Map<String, String> TASKS = Map.ofEntries(
            Map.entry("ant-task", ""),
            Map.entry("checksum-upload", "upload"),
            Map.entry("generated-archive", "site"),
            Map.entry("grpc-service", "build runtimeImage containerImage -Pbase=scratch"),
            Map.entry("install-deploy", "deploy"),
            Map.entry("js-bundle", "bundle"),
            Map.entry("library-release", "build publish"),
            Map.entry("many-producers", "configs"),
            Map.entry("multi-project", "build installDist"),
            Map.entry("preprocessor", "manual"));

    @RegisterExtension
    final Sandbox kit = Sandbox.fresh();

    static Stream<String> examples() {
        return Stream.of(Sandbox.CHECKOUT.resolve("examples").toFile().list()).sorted();
    }

    private Trace.Findings trace(String dir, String tasks) {
        List<String> command =
                new ArrayList<>(List.of(Installed.program("strace").toString()));
        command.addAll(Trace.OPTIONS);
        command.addAll(
                List.of("-o", kit.file("../trace").toString(), Sandbox.java(), "-jar", Sandbox.KIT_JAR.toString()));
        command.addAll(
                List.of(("run --no-daemon --no-cache -j1 " + tasks).strip().split(" ")));
        kit.launch(dir, command.toArray(String[]::new))
                .await()
                .exits(0)
                .neverSays("warning: Build.java", "warning: task", "will run again");
        Trace.Findings findings =
                Trace.read(kit.file(dir), kit.file("../trace")).check();
        System.out.println(findings.checked() + " opens were checked.");
        return findings;
    }

    private void assertAllIsAccountedFor(String dir, String tasks) {
        Trace.Findings findings = trace(dir, tasks);
        assertThat(findings.unaccounted()).isEmpty();
        assertThat(findings.checked()).isPositive();
    }

    @Test
    void onlyTheFileThatAProgramFindsByItselfIsUnaccountedFor() {
        kit.kit("init", "library").exits(0);
        kit.write("notes/named.txt", "")
                .write("notes/found.md", "")
                .write("data.txt", "")
                .write("src/test/java/DataTest.java", """
                        class DataTest {
                            @org.junit.jupiter.api.Test void t() throws Exception { new java.io.FileReader("data.txt").close(); }
                        }
                        """)
                .build("""
                        project.apply(JavaLibrary.class).dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
                        tasks.register("page", Exec.class, t -> {
                            t.commandLine("sh", "-c", "cat notes/named.txt notes/*.md > build/page.txt");
                            t.outputs().file("build/page.txt");
                        });
                        """);
        Trace.Findings findings = trace(".", "build page");
        assertThat(findings.unaccounted()).containsExactly(":page notes/found.md");
        assertThat(findings.checked()).isGreaterThan(5);
    }

    @ParameterizedTest
    @Soak
    @MethodSource("examples")
    void anExampleOpensNothingElse(String name) {
        kit.copy(Sandbox.CHECKOUT.resolve("examples").resolve(name), ".");
        if (Files.exists(kit.file("Build.java"))) {
            assertAllIsAccountedFor(".", TASKS.getOrDefault(name, "clean build"));
        } else {
            assertAllIsAccountedFor("conventions", "clean build publish");
            kit.list(".").stream()
                    .filter(path -> path.matches("(?!conventions/)[^/]+/Build.java"))
                    .forEach(path -> assertAllIsAccountedFor(path.replace("/Build.java", ""), "clean build"));
        }
    }

    @ParameterizedTest
    @Soak
    @ValueSource(strings = {"application", "library", "multi-project", "convention", "spring-boot", "tasks"})
    void aTemplateOpensNothingElse(String name) {
        kit.kit("init", name).exits(0);
        assertAllIsAccountedFor(".", name.equals("tasks") ? "" : "clean build");
    }
}
