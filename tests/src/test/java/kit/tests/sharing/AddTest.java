package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AddTest {
    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    private Repo repo;

    @BeforeEach
    void project() {
        repo = new Repo(box)
                .publish("text", "1.9", "")
                .publish("text", "1.10-jre", "")
                .publish("text", "2.0-M1", "");
        box.build("project.repositories().maven(\"../repo\");\nvar lib = project.apply(JavaLibrary.class); // é");
    }

    @Test
    void withoutAVersionItTakesTheLatestReleaseAndTheBuildUsesIt() {
        box.write("src/main/java/A.java", "class A extends acme.Text {}");
        box.kit("add", "fx:text").exits(0).says("Build.java:6: added fx:text:1.10-jre to implementation");
        box.run("compileJava");

        box.kit("add", "fx:text:1.9").exits(0).says("changed fx:text:1.10-jre to fx:text:1.9");
        assertThat(box.read("Build.java")).containsOnlyOnce("fx:text");
    }

    @Test
    void aPlatformsVersionIsLeftToThePlatform() {
        repo.publish("bom", "1", "<packaging>pom</packaging>" + Repo.managing(Repo.needs("text", "1.9", "")));
        box.kit("add", "fx:bom", "--scope", "platform").exits(0);
        box.kit("add", "--test", "fx:text").exits(0);
        assertThat(box.read("Build.java")).contains(".platform(\"fx:bom:1\")", ".testImplementation(\"fx:text\")");
    }

    @Test
    void theFileKeepsItsEncodingAndLineEndings() throws IOException {
        String before = "\uFEFF" + box.read("Build.java").replace("\n", "\r\n");
        box.write("Build.java", before.getBytes(StandardCharsets.UTF_16LE))
                .kit("add", "fx:text:1.9")
                .exits(0);
        assertThat(Files.readString(box.file("Build.java"), StandardCharsets.UTF_16LE))
                .isEqualTo(before.replace("// é\r\n", "// é\r\nlib.dependencies.implementation(\"fx:text:1.9\");\r\n"));
    }

    @Test
    void aMistakeChangesNothing() {
        String before = box.read("Build.java");
        box.kit("add", "fx:text:1.9", "fx:txet").exits(2).says("no version of fx:txet");
        box.kit("add", "fx:text:7").exits(2).says("cannot find fx:text:7");
        box.kit("add", "text").exits(2).says("group:name:version");
        box.kit("add", "fx:text", "--scope", "compile").exits(2).says("implementation");
        assertThat(box.read("Build.java")).isEqualTo(before);
    }

    @Test
    void aSubprojectThatItsParentConfiguresGetsAFileOfItsOwn() {
        box.build("project.repositories().maven(\"../repo\"); project.subproject(\"core\").apply(JavaLibrary.class);");
        box.write("core/src/main/java/A.java", "class A extends acme.Text {}");
        box.kit("add", "fx:text").exits(2).says("There is no Java in");
        box.startIn("core", "add", "fx:text").await().exits(0).says("core/Build.java:");
        box.run("compileJava").executed(":core:compileJava");
    }

    @Test
    void aConstraintStandsBesideTheDeclarationAndOutdatedAndWhySpeakOnlyOfWhatTheUserWrote() {
        repo.publish("top", "1", Repo.dependencies(Repo.needs("text", "1.9", "")))
                .publish("tool", "7", "")
                .publish("tool", "8", "")
                .publish("set", "3", "")
                .publish("set", "4", "");
        box.edit(
                "Build.java",
                "var lib",
                "project.dependencyScope(\"tools\").add(\"fx:to\" + \"ol:\" + 7).add(\"fx:s\" + \"et:\" + \"3\"); // SET\nvar lib");
        box.kit("add", "fx:top:1").exits(0);
        box.kit("add", "--constraint", "--test", "fx:text").exits(2).says("all scopes");
        box.kit("add", "--constraint", "fx:text:1.9").exits(0).says("added fx:text:1.9 as a constraint");
        box.kit("deps", "--outdated")
                .exits(0)
                .says("fx:text:1.9 -> 1.10-jre", "fx:set:3 -> 4  (" + box.line("SET") + ")", "Conventions chose 1 more")
                .neverSays("fx:tool");
        box.kit("deps", "--outdated", "-v").exits(0).says("fx:tool:7 -> 8");

        box.kit("add", "--constraint", "fx:text").exits(0).says("changed fx:text:1.9 to fx:text:1.10-jre");
        assertThat(box.kit("deps", "--why", "fx:text").exits(0).out())
                .containsOnlyOnce("fx:text:1.10-jre:")
                .containsOnlyOnce("fx:top:1 >")
                .contains(":testRuntimeClasspath have");
    }
}
