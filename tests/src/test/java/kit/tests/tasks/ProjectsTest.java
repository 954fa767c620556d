package kit.tests.tasks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.stream.Stream;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectsTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void theCurrentDirectoryChoosesTheProject() {
        kit.write("app/src/x", "").write("libs/core/x", "").build("""
                project.subproject("app"); project.subproject("libs/core");
                project.allprojects(p -> p.tasks().register("show"));
                """);
        assertThat(kit.run("show").tasks()).containsExactlyInAnyOrder(":show", ":app:show", ":libs:core:show");
        assertThat(kit.tryRunIn("app/src", "show", ":l:c:sh").exits(0).tasks())
                .containsExactlyInAnyOrder(":app:show", ":libs:core:show");
        assertThat(kit.run("app/", "show").tasks()).containsExactly(":app:show");
        assertThat(kit.kit("projects").out()).isEqualTo("demo\n  :app\n  :libs:core\n");
        kit.tryRun(":ap:x:show").exits(2).says("no project 'x' in :app");
    }

    @Test
    void aNestedBuildThatIsNoSubprojectStandsAlone() {
        kit.build("System.out.print(\"outer\");")
                .build(
                        "inner",
                        "tasks.register(\"t\", t -> t.doLast(x -> System.out.print(Path.of(\"\").toAbsolutePath().getFileName())));");
        assertThat(kit.run("inner/Build.java", "t").executed(":t").out()).isEqualTo("inner");
        kit.build("broken").tryRunIn("inner", "t").exits(2).says("kit.root=true");
        kit.write("inner/kit.properties", "kit.root=true")
                .tryRunIn("inner", "t")
                .exits(0);
        kit.delete("inner/kit.properties")
                .write("inner/.git/HEAD", "")
                .tryRunIn("inner", "t")
                .exits(0);
    }

    @Test
    void propertiesHaveTheirPrecedence() {
        kit.build("project.subproject(\"app\");")
                .build("app", """
                for (char key = 'a'; key <= 'f'; key++) System.out.print(project.property("" + key).get() + " ");
                System.out.print(System.getProperty("x") + " " + System.getProperty("y") + " " + project.version().get());
                tasks.register("t");
                """)
                .write(
                        "kit.properties",
                        "a=root\nb=root\nc=root\nd=root\ne=root\nf=root\nsystemProp.x=file\nsystemProp.y=file\nversion=3")
                .write("app/kit.properties", "a=sub\nb=sub\nc=sub\nd=sub\ne=sub")
                .userProperties("a=home\nb=home\nc=home\nd=home");
        Stream.of("a", "b", "c").forEach(key -> kit.env("KIT_PROJECT_" + key, "env"));
        assertThat(kit.run("t", "-Pa=flag", "-Dkit.project.a=sys", "-Dkit.project.b=sys", "-Dy=flag")
                        .out())
                .isEqualTo("flag sys env home sub root file flag 3");
    }

    @Test
    void aPropertiesFileInACodePageIsReadWithAWarning() {
        kit.build("System.out.print(project.property(\"city\").get()); tasks.register(\"t\");")
                .write("kit.properties", "a=1\ncity=Zürich".getBytes(ISO_8859_1));
        assertThat(kit.run("t")
                        .says("warning: kit.properties:2: this line is not UTF-8")
                        .out())
                .isEqualTo("Zürich");
    }

    @Test
    void aBuildSeesNoneOfKitsLibrariesOrInsides() {
        kit.build("kit.api.internal.Origin.here();").tryRun().exits(2).says("package kit.api.internal does not exist");
        kit.build("Class.forName(\"picocli.CommandLine\");").tryRun().exits(2).says("ClassNotFoundException");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false"})
    void filesWorkAsEditorsSaveThem(String charset, boolean mark) {
        kit.build("System.out.print(\"café \" + project.property(\"city\").get()); tasks.register(\"t\");");
        String start = mark ? "\uFEFF" : "";
        kit.write(
                "Build.java",
                (start + "package my.build;\n" + kit.read("Build.java"))
                        .replace("\n", "\r\n")
                        .getBytes(Charset.forName(charset)));
        kit.write("kit.properties", (start + "city=Zürich\r\n").getBytes(Charset.forName(charset)));
        assertThat(kit.run("t").out()).isEqualTo("café Zürich");
    }

    @Test
    void aFileThatCannotBeReadNamesItsLine() {
        kit.build("// café");
        kit.write("Build.java", kit.read("Build.java").getBytes(ISO_8859_1))
                .tryRun()
                .exits(2)
                .says("Build.java:4: this line is not valid UTF-8");
        kit.write("kit.properties", "a=1\nhome=C:\\users")
                .tryRun()
                .exits(2)
                .says("kit.properties:2", "forward slashes");
    }
}
