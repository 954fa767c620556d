package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.jar.JarFile;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ConventionLibraryTest {
    private static final String JUNIT = "org.junit.jupiter:junit-jupiter:5.14.5";

    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    @Test
    void aPublishedConventionHasNoKitInItsPomAndBringsItsOwnLibraries() {
        new Repo(box).publish("text", "1", "");
        box.write("src/main/java/team/Team.java", """
                package team;
                public class Team extends kit.api.Convention {
                    public Team(kit.api.Project project) { super(project); System.out.println("text " + acme.Text.version()); }
                }
                """).build("""
                project.group().set("team"); project.version().set("1.0"); project.repositories().maven("../repo");
                project.apply(ConventionLibrary.class).dependencies.implementation("fx:text:1");
                project.apply(MavenPublishing.class).repository.set("../repo");
                """);
        box.run("publish").neverSays("Warning", "warning");
        assertThat(box.read("../repo/team/demo/1.0/demo-1.0.pom"))
                .contains("<artifactId>text</artifactId>")
                .doesNotContain("kit-api", "<groupId>kit");
        assertThat(Io.get(() -> {
                    try (JarFile jar = new JarFile(
                            box.file("../repo/team/demo/1.0/demo-1.0.jar").toFile())) {
                        return jar.getManifest().getMainAttributes().getValue("Kit-Version");
                    }
                }))
                .matches("\\d+\\.\\d+.*");

        box.delete("src").build("project.apply(team.Team.class);");
        Jars.annotate(box, ".", "@Uses(value = \"team:demo:1.0\", repositories = \"../repo\")");
        box.run().says("text 1");
    }

    @Test
    void theTestKitReportsFailuresAndLeavesNothingBehind() {
        box.build("project.apply(ConventionLibrary.class).dependencies.testImplementation(\"" + JUNIT + "\");")
                .write("src/main/java/Nothing.java", "class Nothing {}")
                .write("src/test/samples/bad/Build.java", "broken")
                .write("src/test/java/KitTest.java", """
                        import static org.junit.jupiter.api.Assertions.*;
                        import java.nio.file.*;
                        import kit.testkit.*;
                        import org.junit.jupiter.api.*;

                        @SampleProject("bad")
                        class KitTest {
                            @BeforeEach void note(SampleBuild build) throws Exception {
                                Files.writeString(Path.of("where.txt"), build.dir().toString());
                            }
                            @Test void broken(SampleBuild build) throws Exception {
                                assertTrue(assertThrows(AssertionError.class, () -> build.run("x")).getMessage().contains("Build.java:1"));
                                BuildResult result = build.runAndFail("x");
                                assertEquals(2, result.exitCode());
                                assertThrows(AssertionError.class, () -> result.outcome(":x"));
                                Files.writeString(Path.of("pid.txt"), Files.readString(build.dir().resolve(".kit/resident")).split("\\0")[2]);
                            }
                        }
                        """);
        assertThat(box.run("test").detail(":test", "passed")).isOne();
        assertThat(Path.of(box.read("where.txt"))).hasFileName("bad").doesNotExist();
        assertThat(ProcessHandle.of(Long.parseLong(box.read("pid.txt"))).filter(Sandbox::isRunning))
                .isEmpty();

        box.run("test").upToDate(":test");
        box.delete("src/test/samples/bad").tryRun("test").exits(1).says("There is no sample project in");
    }
}
