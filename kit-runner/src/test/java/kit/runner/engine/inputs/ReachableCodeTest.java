package kit.runner.engine.inputs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReachableCodeTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    private List<String> rerunAfter(String old, String replacement) {
        return kit.edit("Build.java", old, replacement).run("all").tasks(Outcome.EXECUTED).stream()
                .filter(path -> !path.equals(":all"))
                .sorted()
                .toList();
    }

    private void build(String tasks) {
        kit.build(
                "tasks.register(\"all\", t -> t.dependsOn(tasks.matching(o -> !o.equals(\"all\"))));\n" + tasks + """
                static void add(Project project, String name, java.util.concurrent.Callable<Object> text) {
                    project.tasks().register(name, t -> t.doLast(x -> Files.writeString(project.file("build/" + name), "" + text.call())).outputs().file("build/" + name));
                }
                """);
        kit.run("all");
    }

    @Test
    void anEditRerunsOnlyTheTasksThatCanReachIt() {
        build("""
                // FIRST
                add(project, "direct", () -> "d1");
                add(project, "helped", () -> helper());
                add(project, "nested", () -> Optional.of(1).map(n -> "n1").get());
                Shape shape = new Square();
                add(project, "virtual", () -> shape.name());
                tasks.register("typed", Typed.class);
                // types
                static final String CONSTANT = "c1";
                static String helper() { return "h1" + CONSTANT; }
                static String unused() { return "u1"; }
                static class Shape { String name() { return "s1"; } }
                static class Square extends Shape { /*OVERRIDE*/ }
                static class Typed extends Task {
                    @OutputFile final PathProperty out = PathProperty.empty();
                    @TaskAction void run() throws Exception { Files.writeString(out.get(), "t1" + helper()); }
                }
                """);
        assertThat(rerunAfter("// FIRST", "tasks.register(\"other\", t -> {});\n\n"))
                .isEmpty();
        assertThat(rerunAfter("u1", "u2")).isEmpty();
        assertThat(rerunAfter("d1", "d2")).containsExactly(":direct");
        assertThat(rerunAfter("n1", "n2")).containsExactly(":nested");
        assertThat(rerunAfter("c1", "c2")).containsExactly(":helped", ":typed");
        assertThat(rerunAfter("/*OVERRIDE*/", "String name() { return \"square\"; }"))
                .containsExactly(":virtual");
    }

    @Test
    void codeThatUsesReflectionOrTheBuildsSettingsRerunsAfterAnyEdit() {
        build("""
                project.extensions().add(StringBuilder.class, new StringBuilder("w1"));
                add(project, "plain", () -> 1);
                add(project, "reflects", () -> Class.forName("Build").getDeclaredMethod("hidden").invoke(null));
                add(project, "literal", () -> Build.class.getDeclaredMethods().length);
                add(project, "settings", () -> project.extensions().get(StringBuilder.class));
                // types
                static String hidden() { return "h1"; }
                """);
        assertThat(rerunAfter("h1", "h2")).containsExactly(":literal", ":reflects", ":settings");
        assertThat(kit.read("build/reflects")).isEqualTo("h2");
    }

    @Test
    void swappingTwoLambdasIsAChange() {
        build("""
                add(project, "order", () -> Optional.of("x").map(s -> s + 1).map(s -> s + 2).get());
                // types
                """);
        assertThat(rerunAfter("s + 1).map(s -> s + 2", "s + 2).map(s -> s + 1")).containsExactly(":order");
    }
}
