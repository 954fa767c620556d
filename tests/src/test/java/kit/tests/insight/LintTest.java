package kit.tests.insight;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kit.compiler.Source;
import kit.compiler.lint.Finding;
import kit.compiler.lint.Linter;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LintTest {
    private static final String START =
            "var lib = project.apply(JavaLibrary.class); var pack = tasks.register(\"pack\", Zip.class);\n";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private List<String> findings(String code) {
        kit.build(START + code.replace(" ~ ", "\n// types\n"));
        return Linter.lint(new Source("Build.java", kit.read("Build.java"))).stream()
                .map(Finding::message)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pack.get().from("docs");                                                         | constructs this task
            tasks.named("x").get();                                                          | constructs this task
            String v = project.version().get();                                              | reads this during configuration
            tasks.register("a", t -> t.description("" + lib.release.getOrElse(8)));          | reads this during configuration
            tasks.register("a", Copy.class, t -> t.from(lib.main.runtimeClasspath.files().get(0))); | reads this during configuration
            tasks.register("a", t -> Files.writeString(Path.of("n"), "x"));                  | works on files or processes
            project.exec(e -> e.commandLine("git"));                                         | works on files or processes
            new ProcessBuilder("git").start();                                               | works on files or processes
            read(); ~ String read() throws Exception { return Files.readString(Path.of("v")); } | works on files or processes
            tasks.register("a", Copy.class, t -> t.doLast(x -> t.from("b")));                | configures inside an action
            tasks.register("a", t -> t.doFirst(x -> lib.release.set(11)));                   | configures inside an action
            tasks.register("a", t -> t.doLast(x -> pack.configure(p -> {})));                | configures inside an action
            ; ~ static class T extends Task { @Input final Property<String> p = Property.empty(); @TaskAction void a() { p.set(""); } } | configures inside an action
            tasks.register("a", Copy.class, t -> t.from("build/pack").dependsOn(pack));      | hard-coded path
            tasks.register("a", t -> { t.dependsOn("pack"); t.inputs().file(project.buildDir().resolve("x")); }); | hard-coded path
            """)
    void finds(String code, String message) {
        assertThat(findings(code)).singleElement().asString().contains(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "String who = project.property(\"who\").map(String::strip).getOrElse(\"x\"); Optional.of(1).get(); Files.exists(Path.of(\"x\"));",
                "tasks.register(\"a\", t -> t.doLast(x -> { Files.writeString(pack.get().archiveFile.get(), \"\"); project.copy(s -> s.from(\"a\").into(\"b\")); new ArrayList<String>().add(\"\"); }));",
                "tasks.register(\"a\", Delete.class, t -> t.delete(\"build/x\").dependsOn(pack));",
                "tasks.register(\"a\", Copy.class, t -> { t.from(pack).into(\"build/x\").dependsOn(\"b\"); t.outputs().file(project.file(\"build/y\")); });",
                "pack.whenConfigured(t -> t.dependsOn(t.baseName.get())); Provider.lazy(() -> Files.readString(Path.of(\"v\")) + lib.release.get());",
                "; ~ static class T extends Task { @OutputValue final Property<String> p = Property.empty(); @TaskAction void a() { p.set(\"\"); inputs().discovered(null); } }"
            })
    void passes(String code) {
        assertThat(findings(code)).isEmpty();
    }

    @Test
    void theCommandNamesLinesAndRunsNothing() {
        kit.build("sub", "Files.writeString(Path.of(\"note\"), \"\");").build("");
        kit.kit("lint")
                .exits(1)
                .says("sub/Build.java:4: this works on files", "Move it into an action", "1 finding in 2 files");
        assertThat(kit.list(".")).containsExactly("Build.java", "sub/Build.java");
        kit.build("sub", "int;").kit("lint").exits(2).says("sub/Build.java:4");
    }

    @Test
    void theExamplesHaveNoFindings() {
        kit.kit("lint", Sandbox.CHECKOUT.resolve("examples").toString()).exits(0);
    }
}
