package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Test fixtures, compileOnlyApi and included builds. */
class StructureTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private final Modules modules = new Modules(kit);

    @Test
    void fixturesAndCompileOnlyApiReachConsumersAlikeAsAProjectAndAsALibrary() {
        modules.isolate("");
        modules.add("helper", "1").add("annotations", "1");
        kit.write("core/src/main/java/p/A.java", "package p; public class A {}")
                .write("core/src/testFixtures/java/p/Samples.java", "package p; public class Samples extends A {}");
        kit.write("src/test/java/T.java", "class T extends p.Samples {}");
        modules.build("""
                project.group().set("fx");
                project.version().set("1");
                var core = project.subproject("core").apply(JavaLibrary.class);
                core.testFixtures().implementation.add("fx:helper:1");
                core.dependencies.compileOnlyApi("fx:annotations:1");
                core.project().apply(MavenPublishing.class).repository.set("../../repo");
                if (project.property("published").isPresent()) deps.implementation("fx:core:1").testFixturesOf("fx:core:1");
                else deps.implementation(core.project()).testFixturesOf(core.project());
                if (project.property("test").isPresent()) shown.from(lib.tests.runtimeScope);
                if (project.property("compile").isPresent()) shown.from(lib.main.compileScope.libraryFiles());
                """);
        kit.run(":core:publish");
        for (String how : List.of("-Pproject=1", "-Ppublished=1")) {
            kit.run(":compileTestJava", how);
            assertThat(modules.shown(how)).containsExactly("core-1");
            assertThat(modules.shown(how, "-Ptest=1"))
                    .containsExactlyInAnyOrder("core-1", "core-1-test-fixtures", "helper-1");
            assertThat(modules.shown(how, "-Pcompile=1")).containsExactlyInAnyOrder("core-1", "annotations-1");
        }
    }

    @Test
    void anIncludedBuildStandsForItsLibraryAndIsRebuiltAfterAnEdit() {
        String source = "../words/src/main/java/w/Words.java";
        kit.build("../words", "project.group().set(\"fx\"); project.apply(JavaLibrary.class);")
                .write(source, "package w; public class Words { public static String hello() { return \"one\"; } }")
                .write(
                        "src/main/java/Main.java",
                        "class Main { public static void main(String[] a) { System.out.println(w.Words.hello()); } }")
                .build("""
                        project.includeBuild("../words");
                        var app = project.apply(JavaApplication.class);
                        app.mainClass.set("Main");
                        app.dependencies.implementation("fx:words:9");
                        """);
        kit.run("start").says("one");
        kit.run("compileJava").upToDate(":compileJava");
        kit.edit(source, "one", "two").run("start").says("two");
        kit.edit(source, "return", "retrun").tryRun("start").exits(1).says("the included build", "Words.java:1");
        kit.build("../words", "project.includeBuild(\"../demo\");")
                .tryRun("start")
                .says("would include each other");
    }

    @Test
    void anIncludedBuildSuppliesAConventionJar() {
        String source = "../rules/src/main/java/acme/Rules.java";
        kit.build("../rules", "project.group().set(\"fx\"); project.apply(ConventionLibrary.class);")
                .write(source, """
                package acme;
                public class Rules extends kit.api.Convention {
                    public Rules(kit.api.Project project) { super(project); project.tasks().register("say", t -> t.doLast(x -> System.out.println("one"))); }
                }
                """);
        kit.build("project.includeBuild(\"../rules\"); project.apply(acme.Rules.class);")
                .edit("Build.java", "public class Build", "@Uses(\"fx:rules:1\") public class Build");
        kit.run("say").says("one");
        kit.edit(source, "one", "two").run("say").says("two");
    }
}
