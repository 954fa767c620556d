package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SourceSetTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void onlyApiDependenciesReachAConsumersCompiler() {
        for (String name : List.of("shown", "hidden", "middle")) {
            kit.write(name + "/src/main/java/" + name + "/C.java", "package " + name + "; public class C {}");
        }
        kit.write("src/main/java/A.java", "class A { shown.C a; middle.C b; }");
        kit.build("""
                var lib = project.apply(JavaLibrary.class);
                project.subprojects(p -> p.apply(JavaLibrary.class));
                project.subproject("middle").apply(JavaLibrary.class).dependencies.api(project.subproject("shown")).implementation(project.subproject("hidden"));
                lib.dependencies.implementation(project.project(":middle")).testImplementation("no.such:library:1");
                """);
        Result result = kit.run(":jar", "-v").neverSays("Resolving");
        assertThat(result.tasks())
                .containsExactlyInAnyOrder(
                        ":hidden:compileJava",
                        ":shown:compileJava",
                        ":middle:compileJava",
                        ":compileJava",
                        ":processResources",
                        ":jar");
        assertThat(result.count("realized")).isEqualTo(6);
        kit.write("src/main/java/B.java", "class B { hidden.C c; }");
        kit.tryRun(":jar").exits(1).says("B.java", "hidden");
    }

    @Test
    void aSourceSetOfTheUsersOwnTakesGeneratedSourcesAndResources() {
        kit.write("src/main/java/M.java", "class M { static String word() { return \"main\"; } }")
                .write("extra/r.txt", "resource")
                .write("made/G.java", "class G { static int n = 7; }");
        kit.write(
                "src/tools/java/T.java",
                "class T { public static void main(String[] a) throws Exception { System.out.println(M.word() + G.n + new String(T.class.getResourceAsStream(\"r.txt\").readAllBytes())); } }");
        kit.build("""
                var lib = project.apply(JavaLibrary.class);
                var tools = lib.sourceSet("tools").uses(lib.main);
                tools.java.from(tasks.register("code", Copy.class, t -> t.from("made")));
                tools.resources.from(tasks.register("data", Copy.class, t -> t.from("extra")));
                tasks.register("tool", JavaExec.class, t -> { t.classpath.from(tools.runtimeClasspath); t.mainClass.set("T"); });
                """);
        kit.run("tool").executed(":compileToolsJava", ":processToolsResources").says("main7resource");
        assertThat(kit.list("build/classes/tools")).containsExactly("G.class", "T.class");
    }

    @Test
    void mistakesInWiringNameTheirLine() {
        kit.write("docs/.keep", "").write("src/main/java/A.java", "class A {}");
        kit.build(
                "var lib = project.apply(JavaLibrary.class);\nlib.dependencies.implementation(project.subproject(\"docs\")); // HERE");
        kit.tryRun("jar").exits(2).says(kit.line("HERE"), "project :docs has nothing for another project to depend on");
        kit.build(
                "var a = project.dependencyScope(\"a\");\na.extend(project.dependencyScope(\"b\").extend(a)); // HERE");
        kit.tryRun().exits(2).says(kit.line("HERE"), "would extend each other");
        kit.build(
                "var lib = project.apply(JavaLibrary.class);\nlib.jar.configure(t -> lib.dependencies.api(\"a:b:1\")); // HERE");
        kit.tryRun("jar").exits(2).says(kit.line("HERE"), "cannot change dependencies from inside a lazy action");
        kit.build("project.apply(JavaLibrary.class).jdk.set(3); // HERE");
        kit.tryRun("jar").exits(1).says(kit.line("HERE"), "'jdk' is 3, and no such JDK is installed", "kit.jdks");
    }

    @Test
    void aSetThatTheParentAsksForLiesInTheSubproject() {
        kit.write("sub/src/extra/java/A.java", "class A {}")
                .build("project.subproject(\"sub\").apply(JavaLibrary.class).sourceSet(\"extra\");")
                .run("compileExtraJava");
        assertThat(kit.list("sub/build/classes/extra")).containsExactly("A.class");
    }
}
