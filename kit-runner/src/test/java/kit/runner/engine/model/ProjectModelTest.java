package kit.runner.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One build script holds many scenarios, since compiling it takes most of a test's time. */
class ProjectModelTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void aMistakeInProjectsOrConventionsNamesItsLineAndTheFix() {
        kit.write("a/x", "").write("b/x", "").write("build/in/x", "").build("""
                switch (project.property("case").get()) {
                case "above" -> project.subproject(".."); // above
                case "absent" -> project.subproject("c"); // absent
                case "inBuild" -> project.subproject("build/in"); // inBuild
                case "late" -> project.beforeEvaluate(p -> {}); // late
                case "twice" -> { project.extensions().add(String.class, "a"); project.extensions().add(String.class, "b"); } // twice
                case "none" -> project.extensions().get(String.class); // none
                case "clash" -> { project.apply(Base.class); project.apply(Derived.class); } // clash
                case "locked" -> project.whenPlanned(plan -> tasks.register("more")); // locked
                case "element" -> { var c = project.container(String.class, n -> n); c.register("live"); c.named("lvie"); } // element
                default -> project.apply(Egg.class);
                }
                tasks.register("t");
                // types
                static class Base extends Convention { Base(Project p) { super(p); } }
                static class Derived extends Base { Derived(Project p) { super(p); } }
                static class Egg extends Convention { Egg(Project p) { super(p); p.apply(Hen.class); } }
                static class Hen extends Convention { Hen(Project p) { super(p); p.apply(Egg.class); } } // circle
                """);
        Map.of(
                        "above", "the subproject '..' is not below the root project",
                        "absent", "the subproject 'c' has no directory: c",
                        "inBuild", "the subproject 'build/in' would lie in a build directory",
                        "late", "beforeEvaluate comes too late for the root project",
                        "twice", "the root project already has an extension of type String",
                        "none", "the root project has no extension of type String",
                        "clash", "cannot apply Derived to project :, which already has its superclass Base",
                        "locked", "it is too late to change the build: the plan is complete",
                        "element", "there is no String named 'lvie'",
                        "circle", "conventions apply each other in a circle: Egg applies Hen applies Egg")
                .forEach((name, message) ->
                        kit.tryRun("t", "-Pcase=" + name).exits(2).says(kit.line(name) + ": " + message));
    }

    @Test
    void aSubprojectInheritsTheVersionUnlessItsOwnPropertiesHaveOne() {
        kit.write("a/kit.properties", "version=2\nkit.name=alpha")
                .write("b/x", "")
                .build("""
                project.subprojects(p -> p.afterEvaluate(q -> System.out.print(q.name() + "=" + q.version().get() + " ")));
                project.subproject("a"); project.subproject("b");
                project.version().set("1");
                tasks.register("t");
                """);
        assertThat(kit.run("t").out()).isEqualTo("alpha=2 b=1 ");
    }

    @Test
    void aTaskOrObjectWhoseConfigurationFailedIsNeverUsedHalfConfigured() {
        kit.build("""
                var broken = tasks.register("broken", t -> { throw new BuildException("bad task"); });
                var element = project.container(StringBuilder.class, StringBuilder::new).register("e", e -> { throw new BuildException("bad element"); });
                try { broken.get(); } catch (BuildException ignored) {}
                try { element.get(); } catch (BuildException ignored) {}
                tasks.register("use", t -> element.get());
                """);
        kit.tryRun("broken").exits(2).says("Build.java:4: bad task");
        kit.tryRun("use").exits(2).says("Build.java:5: bad element");
    }
}
