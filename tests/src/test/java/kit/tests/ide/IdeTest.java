package kit.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.tests.harness.Sandbox;
import kit.tests.sharing.Jars;
import kit.tests.sharing.Repo;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class IdeTest {
    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    @BeforeEach
    void project() {
        new Repo(box)
                .publish("text", "1", "")
                .withSources("text", "1")
                .publish("check", "1", "")
                .publish("team", "1", "")
                .withSources("team", "1");
        box.build("""
                project.repositories().maven("../repo");
                new acme.Team(); new logic.Helper();
                project.subproject("core"); project.subproject("app");
                """);
        Jars.annotate(box, ".", "@Uses(value = \"fx:team:1\", repositories = \"../repo\")");
        box.write(
                "build-logic/logic/Helper.java",
                "package logic; public class Helper extends acme.Team { kit.api.Project project; }");
        box.build("core", """
                var lib = project.apply(JavaLibrary.class);
                lib.release.set(11);
                lib.dependencies.api("fx:text:1").testImplementation("fx:check:1");
                lib.main.java.from(tasks.register("generate", Copy.class, t -> { t.from("model"); t.destination.set("build/model"); }));
                """)
                .write("core/model/Made.java", "public class Made {}")
                .write("core/src/main/java/Core.java", "public class Core extends acme.Text { Made made; }")
                .write("core/src/test/java/CoreTest.java", "class CoreTest extends acme.Check { Core core; }");
        box.build(
                        "app",
                        "new logic.Helper(); project.apply(JavaLibrary.class).dependencies.implementation(project.project(\":core\"));")
                .edit("app/Build.java", "import java.nio", "package app.scripts; import java.nio")
                .write("app/src/main/java/App.java", "class App extends Core { acme.Text text; }");
    }

    @Test
    void eclipsesCompilerBuildsEveryProjectFromItsOwnFiles() {
        box.kit("ide").exits(0);
        box.run("generate");
        EclipseWorkspace eclipse = new EclipseWorkspace(box);
        assertThat(eclipse.names())
                .containsExactlyInAnyOrder(
                        "demo (Build)",
                        "demo (build-logic)",
                        "demo.app",
                        "demo.app (Build)",
                        "demo.core",
                        "demo.core (Build)");
        eclipse.names()
                .forEach(name -> assertThat(eclipse.compile(name)).as(name).isEmpty());
        assertThat(box.read("core/.classpath")).contains("text-1-sources.jar", "JavaSE-11");
        assertThat(box.read(".kit/ide/demo.app (Build)/.classpath"))
                .contains("kit-api-sources.jar", "team-1-sources.jar");
        assertThat(box.read(".kit/ide/demo.app (Build)/.project"))
                .contains("<name>kit-src/app/scripts/Build.java</name>");
        assertThat(box.entries(box.list("../home/versions").stream()
                        .filter(path -> path.endsWith("kit-api-sources.jar"))
                        .map(path -> "../home/versions/" + path)
                        .findFirst()
                        .orElseThrow()))
                .contains("kit/api/Project.java", "kit/jvm/JavaLibrary.java", "kit/testkit/SampleProject.java");
    }

    @Test
    void theProductTheTestsAndTheBuildSeeOnlyTheirOwnClasspaths() {
        box.kit("ide").exits(0);
        box.run("generate");
        box.write("app/src/main/java/Wrong.java", "class Wrong { kit.api.Project project; }")
                .write("core/src/main/java/Wrong.java", "class Wrong { acme.Check check; }")
                .edit("core/Build.java", "lib.release", "new acme.Text(); lib.release");
        EclipseWorkspace eclipse = new EclipseWorkspace(box);
        assertThat(eclipse.compile("demo.core")).contains("acme.Check cannot be resolved");
        assertThat(eclipse.compile("demo.core (Build)")).contains("acme.Text cannot be resolved");
        box.delete("core/src/main/java/Wrong.java");
        assertThat(eclipse.compile("demo.app")).contains("kit cannot be resolved");
    }

    @Test
    void ideasModulesShareNoContentRootAndAllTheirPathsExist() {
        box.kit("ide", "idea").exits(0);
        assertThat(box.file("core/.classpath")).doesNotExist();
        List<String> roots = new ArrayList<>();
        List<Path> modules = EclipseWorkspace.elements(box.file(".idea/modules.xml"), "module").stream()
                .map(module -> box.file(module.getAttribute("filepath").replace("$PROJECT_DIR$/", "")))
                .toList();
        assertThat(modules).hasSize(7);
        for (Path module : modules) {
            EclipseWorkspace.elements(module, "content").forEach(content -> roots.add(content.getAttribute("url")));
            Stream.of("content", "root")
                    .flatMap(name -> EclipseWorkspace.elements(module, name).stream())
                    .map(element -> element.getAttribute("url")
                            .replaceAll("^\\w+://|!/$", "")
                            .replace("$MODULE_DIR$", module.getParent().toString()))
                    .forEach(path -> assertThat(Path.of(path)).exists());
        }
        assertThat(roots).doesNotHaveDuplicates().contains("file://$MODULE_DIR$/../../app/Build.java");
        assertThat(box.read(".idea/kit/demo.core.iml"))
                .contains(
                        "LANGUAGE_LEVEL=\"JDK_11\"",
                        "scope=\"TEST\"",
                        "text-1-sources.jar!/",
                        "generated=\"true\" isTestSource=\"false\" url=\"file://$MODULE_DIR$/../../core/build/model\"");
        assertThat(box.read(".idea/kit/demo.app.iml"))
                .contains("module-name=\"demo.core\"")
                .doesNotContain("kit-api");
    }

    @Test
    void aBrokenBuildStillGetsItsBuildFilesProjectsAndKeepsWhatWasKnown() {
        String sound = box.read("Build.java");
        box.write("Build.java", sound + "broken").kit("ide").exits(0).says("Build.java:", "does not configure");
        box.write("Build.java", sound);
        EclipseWorkspace eclipse = new EclipseWorkspace(box);
        assertThat(eclipse.compile("demo (Build)") + eclipse.compile("demo.app (Build)"))
                .isEmpty();
        assertThat(box.read("core/.classpath")).contains("src/main/java");

        box.kit("ide").exits(0);
        String known = box.read("core/.classpath") + box.read(".idea/kit/demo.core.iml");
        assertThat(known).contains("text-1.jar");
        box.write("Build.java", sound + "broken").kit("ide").exits(0);
        assertThat(box.read("core/.classpath") + box.read(".idea/kit/demo.core.iml"))
                .isEqualTo(known);
    }

    @Test
    void aMissingLibraryIsReportedAndTheRestIsWritten() {
        box.edit("core/Build.java", "fx:check:1", "fx:check:9")
                .kit("ide")
                .exits(0)
                .says("cannot find fx:check:9", "Some libraries are missing");
        assertThat(box.read("core/.classpath")).contains("text-1.jar");
    }

    @Test
    void theUsersSettingsSurviveAndStaleEntriesGo() {
        box.write(".idea/misc.xml", "<project><component name='ProjectRootManager' project-jdk-name='mine'/></project>")
                .write(
                        ".idea/modules.xml",
                        "<project><component name='ProjectModuleManager'><modules><module filepath='$PROJECT_DIR$/web/web.iml'/><module filepath='$PROJECT_DIR$/.idea/old.iml'/></modules></component></project>")
                .write(
                        ".idea/old.iml",
                        "<module><component name='NewModuleRootManager'><content url='file://$MODULE_DIR$'/></component></module>")
                .write(".vscode/settings.json", "{ // mine\n}")
                .write(
                        "core/.project",
                        "<projectDescription><natures><nature>my.nature</nature></natures></projectDescription>")
                .write("core/.classpath", "<classpath><classpathentry kind='lib' path='mine.jar'/></classpath>")
                .write(
                        "core/.settings/org.eclipse.jdt.core.prefs",
                        "my.formatter=tabs\norg.eclipse.jdt.core.compiler.source=1.8\n");
        box.kit("ide").exits(0).says("takes the place of .idea/old.iml");
        box.edit(".idea/kit/demo.core.iml", "</module>", "<component name='FacetManager'/></module>");
        box.edit("core/Build.java", ".testImplementation(\"fx:check:1\")", "")
                .edit("Build.java", "project.subproject(\"app\");", "");
        box.kit("ide").exits(0);

        assertThat(box.read(".idea/misc.xml")).contains("'mine'");
        assertThat(box.read(".idea/modules.xml")).contains("web.iml").doesNotContain("demo.app", "old.iml");
        assertThat(box.read(".idea/kit/demo.core.iml")).contains("FacetManager").doesNotContain("check-1");
        assertThat(box.read(".vscode/settings.json")).isEqualTo("{ // mine\n}");
        assertThat(box.read("core/.project"))
                .contains("my.nature")
                .containsOnlyOnce("javanature")
                .containsOnlyOnce("<filter>");
        assertThat(box.read("core/.classpath")).containsOnlyOnce("mine.jar").doesNotContain("check-1");
        assertThat(box.read("core/.settings/org.eclipse.jdt.core.prefs")).contains("my.formatter=tabs", "source=11");

        Map<String, String> settled = box.contents("core");
        box.kit("ide").exits(0);
        assertThat(box.contents("core")).isEqualTo(settled);
    }

    @Test
    void aDamagedFileOfTheUsersIsNotReplaced() {
        box.write("core/.classpath", "<classpath>\n<<<<<<< HEAD\n")
                .kit("ide")
                .exits(2)
                .says("core/.classpath:2", "not well-formed");
        assertThat(box.read("core/.classpath")).contains("HEAD");
    }

    @Test
    void ideasOwnLibraryLoadsTheFilesAndEveryModuleCompilesAsItSays() {
        box.kit("ide").exits(0);
        box.run("generate");
        assertThat(IdeaModel.compile(box)
                        .exits(0)
                        .neverSays(" fail", "ERROR", "Exception")
                        .out()
                        .lines())
                .hasSize(7)
                .contains("demo.core: 2 files at JDK_11 compile", "demo.core tests: 1 files at JDK_11 compile");
    }
}
