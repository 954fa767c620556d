package kit.compiler.lint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import kit.api.internal.Problem;
import kit.compiler.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinterTest {
    private static final String START =
            "var lib = project.apply(JavaLibrary.class); var pack = tasks.register(\"pack\", Zip.class);\n";

    /** The code starts on line 3. What follows a tilde becomes members of the class. */
    private static List<Finding> lint(String code) {
        String[] parts = (code + " ~ ").split(" ~ ", -1);
        return Linter.lint(new Source(
                "Build.java",
                "class Build implements BuildScript { public void configure(Project project) { var tasks = project.tasks();\n"
                        + START + parts[0] + "\n}\n" + parts[1] + "}"));
    }

    private static List<String> findings(String code) {
        return lint(code).stream().map(Finding::message).toList();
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
            tasks.register("a", Copy.class, t -> t.doLast(x -> t.from("b")));                | changes the configuration inside an action
            tasks.register("a", t -> t.doFirst(x -> lib.release.set(11)));                   | changes the configuration inside an action
            tasks.register("a", t -> t.doLast(x -> pack.configure(p -> {})));                | changes the configuration inside an action
            ; ~ static class T extends Task { @Input final Property<String> p = Property.empty(); @TaskAction void a() { p.set(""); } } | changes the configuration inside an action
            tasks.register("a", Copy.class, t -> t.from("build/pack").dependsOn(pack));      | hard-coded path
            tasks.register("a", t -> { t.dependsOn("pack"); t.inputs().file(project.buildDir().resolve("x")); }); | hard-coded path
            """)
    void reportsEachKindOfMistake(String code, String message) {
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
    void acceptsCorrectCodeThatLooksSimilar(String code) {
        assertThat(findings(code)).isEmpty();
    }

    @Test
    void reportsEachRuleOncePerLineInTheOrderOfTheLines() {
        assertThat(lint("new FileReader(\"a\");\nlib.release.get(); lib.release.isPresent(); pack.get();").stream()
                        .map(finding -> finding.origin() + " "
                                + finding.message().lines().findFirst().orElseThrow()))
                .containsExactly(
                        "Build.java:3 this works on files or processes during configuration, on every run and unseen by up-to-date checks",
                        "Build.java:4 get() reads this during configuration, so later settings and its tasks are lost",
                        "Build.java:4 get() constructs this task on every run, needed or not");
    }

    @Test
    void aFileThatDoesNotParseIsAnErrorAndNotAPass() {
        assertThatThrownBy(() -> lint("int;"))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.origin()).hasToString("Build.java:3"));
    }
}
