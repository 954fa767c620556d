package kit.compiler.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import kit.compiler.Source;
import org.junit.jupiter.api.Test;

class DependencyEditorTest {
    private static final String HEAD = "import kit.jvm.*;\nclass Build {\n    public void configure(Project p) {\n";
    private static final String TAIL = "    }\n}\n";

    private static DependencyEditor.Edit edit(String text, String scope, String coordinates) {
        return new DependencyEditor(new Source("Build.java", text), Set.of("JavaLibrary", "JavaApplication"))
                .add(scope, coordinates, List.of("api", "implementation", "testImplementation", "platform"), false);
    }

    private static void check(String before, String scope, String coordinates, String after) {
        for (String lineEnd : List.of("\n", "\r\n")) {
            String expected = (HEAD + after.indent(8) + TAIL).replace("\n", lineEnd);
            DependencyEditor.Edit edit =
                    edit((HEAD + before.indent(8) + TAIL).replace("\n", lineEnd), scope, coordinates);
            assertThat(edit.text()).isEqualTo(expected);
            assertThat(expected.lines().toList().get(edit.line() - 1)).contains(coordinates);
        }
    }

    @Test
    void aChainGetsALineBesideItsKindAndCommentsStayWithTheirLibraries() {
        String before = """
                var app = p.apply(JavaApplication.class);
                app.dependencies
                \t.implementation("a:a:1") // for a
                \t.testImplementation("t:t:1"); /* for t */
                """;
        check(before, "api", "n:n:1", before.replace("// for a\n", "// for a\n\t.api(\"n:n:1\")\n"));
        check(
                before,
                "testImplementation",
                "n:n:1",
                before.replace("; /* for t */", " /* for t */\n\t.testImplementation(\"n:n:1\");"));
    }

    @Test
    void statementsGetAnotherStatement() {
        check(
                "var deps = p.apply(JavaLibrary.class).dependencies;\ndeps.api(\"a:a:1\"); // why\nother();",
                "api",
                "n:n:1",
                "var deps = p.apply(JavaLibrary.class).dependencies;\ndeps.api(\"a:a:1\"); // why\ndeps.api(\"n:n:1\");\nother();");
        check(
                "JavaLibrary lib = p.apply(JavaLibrary.class);\nenum Local { A }",
                "api",
                "n:n:1",
                "JavaLibrary lib = p.apply(JavaLibrary.class);\nlib.dependencies.api(\"n:n:1\");\nenum Local { A }");
    }

    @Test
    void aBareApplyGetsTheCallItself() {
        check(
                "p.apply(JavaLibrary.class); // Java",
                "api",
                "n:n:1",
                "p.apply(JavaLibrary.class).dependencies.api(\"n:n:1\"); // Java");
    }

    @Test
    void aLibraryThatIsThereGetsTheNewVersion() {
        String before =
                "// \"a:a:1\" is old\np.apply(JavaLibrary.class).dependencies.api( \"a:a:1\", d -> d.exclude(\"x:y\") ).api(\"a:a:1:linux\");";
        check(before, "api", "a:a:2", before.replace("( \"a:a:1\"", "( \"a:a:2\""));
    }

    @Test
    void otherProjectsAndConditionalCodeAreLeftAlone() {
        String before = """
                var core = p.subproject("core").apply(JavaLibrary.class);
                core.dependencies.api("n:n:0");
                if (ci) { p.apply(JavaLibrary.class).dependencies.api("a:a:1"); }
                """;
        check(before, "api", "n:n:1", before + "p.apply(JavaLibrary.class).dependencies.api(\"n:n:1\");");
    }

    @Test
    void anEmptyMethodWithoutTheImportGetsAQualifiedName() {
        assertThat(edit("class Build {\n  public void configure(Project p) {}\n}", "api", "n:n:1")
                        .text())
                .isEqualTo(
                        "class Build {\n  public void configure(Project p) {\n    p.apply(kit.jvm.JavaLibrary.class).dependencies.api(\"n:n:1\");\n  }\n}");
    }
}
