package kit.runner.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BuildScriptsTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void scriptsAndHooksRunInOrder() {
        kit.build("""
                project.allprojects(p -> p.afterEvaluate(q -> System.out.print("after" + q.path() + " ")));
                project.subproject("a").beforeEvaluate(p -> System.out.print("before:a "));
                project.subproject("b");
                project.whenPlanned(plan -> System.out.print("planned" + plan.tasks() + " "));
                project.whenFinished(plan -> System.out.print(plan.tasks().get(0).state().outcome().get()));
                System.out.print("root ");
                """)
                .build("a", "project.evaluationDependsOn(\":b\"); System.out.print(\"a \"); tasks.register(\"t\");")
                .build("b", "System.out.print(\"b \");");
        assertThat(kit.run("t").out()).isEqualTo("root after: before:a b after:b a after:a planned[:a:t] UP_TO_DATE");
    }

    @Test
    void anArtifactMayBePublishedAfterItIsAskedFor() {
        kit.write("lib/a.txt", "a")
                .build("""
                var lib = project.subproject("lib");
                tasks.register("use", Copy.class, t -> t.from(lib.artifact("docs")));
                tasks.register("typo", Copy.class, t -> t.from(lib.artifact("dosc"))); // HERE
                """)
                .build(
                        "lib",
                        "project.offerArtifact(\"docs\", tasks.register(\"zip\", Zip.class, t -> t.from(\"a.txt\")));");
        kit.run("use").before(":lib:zip", ":use");
        assertThat(kit.list("build/use/destination")).containsExactly("zip.zip");
        kit.tryRun("typo").exits(2).says(kit.line("HERE"), "Did you mean 'docs'?");
    }

    @Test
    void conventionsFromBuildLogicAreOneClassInAllProjects() {
        kit.write("build-logic/acme/Tag.java", """
                package acme;
                public class Tag extends kit.api.Convention {
                    public Tag(kit.api.Project p) { super(p); p.extensions().add(StringBuilder.class, new StringBuilder("made ")); }
                    public void fail() { throw new IllegalStateException("in logic"); }
                }
                """)
                .build(
                        "project.subproject(\"a\").whenApplied(acme.Tag.class, tag -> System.out.print(tag.project().extensions().get(StringBuilder.class)));")
                .build(
                        "a",
                        "System.out.print(project.apply(acme.Tag.class) == project.apply(acme.Tag.class)); tasks.register(\"t\", t -> t.doLast(x -> project.apply(acme.Tag.class).fail()));");
        assertThat(kit.tryRun("t")
                        .exits(1)
                        .says("build-logic/acme/Tag.java:4: task :a:t failed")
                        .out())
                .isEqualTo("made true");
    }

    @Test
    void usingBuildLogicThatIsNotPublicComesWithItsFix() {
        kit.write("build-logic/Team.java", "public class Team { static void setUp() {} }")
                .build("Team.setUp(); // HERE");
        kit.tryRun().exits(2).says(kit.line("HERE"), "Team.setUp()", "Make it public.");
    }

    @Test
    void compileErrorsShowFileLineAndCaret() {
        kit.build("project.subproject(\"a\");").build("a", "\tint n = \"text\";");
        assertThat(kit.tryRun().exits(2).err()).isEqualTo("""
                a/Build.java:4: incompatible types: java.lang.String cannot be converted to int
                     4 | \tint n = "text";
                       | \t        ^
                """);
        kit.write("a/Build.java", "class Build {}")
                .tryRun()
                .exits(2)
                .says("a/Build.java:1: there is no class Build that implements BuildScript");
    }

    @Test
    void commonCompileErrorsComeWithTheirFix() {
        kit.build("project.apply(JavaLibrary.class).release = 17; project.dependencies(); Zip zip;")
                .edit("Build.java", "import kit.tasks.*;", "");
        kit.tryRun()
                .exits(2)
                .says("call its set(...)", "Dependencies belong to the Java convention", "Add: import kit.tasks.Zip;");
    }
}
