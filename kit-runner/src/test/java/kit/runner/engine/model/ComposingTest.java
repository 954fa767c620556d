package kit.runner.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComposingTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @ParameterizedTest
    @ValueSource(strings = {"JavaLibrary", "TeamLibrary"})
    void aLibraryBecomesAnApplicationThatSharesAllWithIt(String first) {
        kit.write("src/main/java/Main.java", "class Main { public static void main(String[] given) {} }")
                .build("""
                project.whenApplied(JavaLibrary.class, one -> tasks.register("once"));
                var lib = project.apply(%s.class);
                var tools = lib.sourceSet("tools");
                var app = project.apply(JavaApplication.class);
                project.whenApplied(JavaLibrary.class, one -> tasks.register("onceLater"));
                app.mainClass.set("Main");
                lib.release.set(11);
                System.out.println(List.of(app.release.get(), app.sourceSet("tools") == tools, app.testFixtures() == lib.testFixtures(), app.jar == lib.jar));
                // types
                public static class TeamLibrary extends JavaLibrary { public TeamLibrary(Project project) { super(project); } }
                """.formatted(first));
        kit.run("installDist", "once", "onceLater").says("[11, true, true, true]");
        assertThat(kit.list("build/install")).anyMatch(file -> file.endsWith(".jar"));
    }

    @Test
    void springBootMakesALibraryAnApplicationUnlessItsTasksAreInTheWay() {
        String build = "project.apply(JavaLibrary.class); project.apply(kit.ship.SpringBoot.class);";
        kit.build(build).kit("tasks").exits(0).says("installDist");
        kit.build(build + "tasks.register(\"start\");").kit("tasks").exits(0).neverSays("installDist");
    }

    @Test
    void twoKindsOfApplicationAreRefused() {
        kit.build("""
                project.apply(JavaApplication.class); project.apply(TeamApp.class);
                // types
                public static class TeamApp extends JavaApplication { public TeamApp(Project project) { super(project); } }
                """).tryRun().exits(2).says("already has its superclass JavaApplication");
    }
}
