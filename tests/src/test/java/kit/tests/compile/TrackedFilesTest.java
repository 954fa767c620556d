package kit.tests.compile;

import static org.assertj.core.api.Assertions.assertThat;

import kit.api.Outcome;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What javac, its processors and javadoc read and write beyond sources and classes. */
class TrackedFilesTest {
    private static final String MAIN = "src/main/java/p/";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void headersAreOutputsAndAnArgumentFileIsAnInput() {
        kit.build("project.apply(JavaLibrary.class).compileJava.configure(t -> t.compilerArgs.add(\"@javac.args\"));")
                .write("javac.args", "-h build/headers")
                .write(MAIN + "A.java", "package p; class A { native void call(); java.util.List raw; }")
                .write(MAIN + "B.java", "package p; class B { native void call(); }")
                .run("compileJava");
        kit.run("clean", "compileJava").outcome(Outcome.FROM_CACHE, ":compileJava");
        assertThat(kit.list("build/headers")).containsExactly("p_A.h", "p_B.h");
        kit.delete(MAIN + "B.java").run("compileJava");
        assertThat(kit.list("build/headers")).containsExactly("p_A.h");
        kit.write("javac.args", "-h build/headers -Xlint:rawtypes -Werror");
        kit.tryRun("compileJava").exits(1).says("found raw type");
    }

    @Test
    void optionsMayComeFromAnotherTask() {
        kit.build("""
                var flag = tasks.register("flag", Flag.class);
                var lib = project.apply(JavaLibrary.class);
                lib.compileJava.configure(t -> t.compilerArgs.add(flag.flatMap(f -> f.value)));
                tasks.register("ship", Copy.class, t -> t.from(lib.compileJava).into("build/shipped"));
                // types
                public static class Flag extends Task {
                    @OutputValue public final Property<String> value = Property.empty();
                    @TaskAction void work() { value.set("-parameters"); }
                }
                """)
                .write(MAIN + "A.java", "package p; class A { void f(int n) {} }")
                .run("ship");
        assertThat(kit.contents("build/shipped").get("p/A.class")).contains("MethodParameters");
    }

    @Test
    void anotherDestinationIsRefusedAtItsLine() {
        kit.build(
                        "project.apply(JavaLibrary.class).compileJava.configure(t -> t.compilerArgs.add(\"-d\").add(\"x\")); // HERE")
                .write(MAIN + "A.java", "package p; class A {}");
        kit.tryRun("compileJava").exits(1).says(kit.line("HERE"), "Set the task's 'destination' instead.");
    }

    @Test
    void aProcessorSeesThePrivateMembersOfAnotherProject() {
        kit.build("""
                var tool = project.subproject("tool").apply(JavaLibrary.class);
                var model = project.subproject("model").apply(JavaLibrary.class);
                project.apply(JavaLibrary.class).dependencies.implementation(model.project()).annotationProcessor(tool.project());
                """)
                .write("tool/src/main/resources/META-INF/services/javax.annotation.processing.Processor", "Peek")
                .write("tool/src/main/java/Peek.java", """
                import javax.annotation.processing.*;
                @SupportedAnnotationTypes("*") public class Peek extends AbstractProcessor {
                    public boolean process(java.util.Set<? extends javax.lang.model.element.TypeElement> a, RoundEnvironment round) {
                        processingEnv.getMessager().printMessage(javax.tools.Diagnostic.Kind.NOTE,
                                "sees " + processingEnv.getElementUtils().getTypeElement("Model").getEnclosedElements().get(0));
                        return false;
                    }
                }
                """)
                .write("model/src/main/java/Model.java", "public class Model { private int first; private Model() {} }")
                .write(MAIN + "A.java", "package p; class A {}");
        kit.run(":compileJava").says("sees first");
        kit.edit("model/src/main/java/Model.java", "first", "second");
        kit.run(":compileJava").says("sees second");
    }

    @Test
    void javadocReadsDocFilesAndTheFilesOfItsOptions() {
        kit.build(
                        "project.apply(JavaLibrary.class).javadoc.configure(t -> t.javadocArgs.add(\"-overview\").add(\"overview.html\"));")
                .write("overview.html", "<body>first view</body>")
                .write(MAIN + "A.java", "/* package q; */ package p; public class A {}")
                .write(MAIN + "doc-files/plan.txt", "first")
                .run("javadoc");
        kit.run("javadoc").upToDate(":javadoc");
        kit.write(MAIN + "doc-files/plan.txt", "second").run("javadoc");
        assertThat(kit.read("build/docs/javadoc/p/doc-files/plan.txt")).isEqualTo("second");
        kit.edit("overview.html", "first", "second").run("javadoc");
        assertThat(kit.read("build/docs/javadoc/index.html")).contains("second view");
    }

    @Test
    void aProgramWithAnEmptyClasspathDoesNotFindClassesInItsWorkingDirectory() {
        kit.build("""
                var lib = project.apply(JavaLibrary.class);
                tasks.register("stray", JavaExec.class, t -> {
                    t.mainClass.set("p.A");
                    t.workingDir.set("build/classes/main");
                    t.dependsOn(lib.compileJava);
                });
                """).write(MAIN + "A.java", "package p; class A { public static void main(String[] a) {} }");
        kit.tryRun("stray").exits(1).says("Could not find or load main class p.A");
    }

    @Test
    void lomboksSettingsAreAnInput() {
        kit.build("""
                project.apply(JavaLibrary.class).dependencies
                        .compileOnly("org.projectlombok:lombok:1.18.42").annotationProcessor("org.projectlombok:lombok:1.18.42");
                """)
                .write(MAIN + "A.java", "package p; @lombok.Getter class A { int n = getN(); }")
                .run("compileJava");
        kit.write("lombok.config", "lombok.accessors.fluent = true\n");
        kit.tryRun("compileJava").exits(1).says("getN()");
    }
}
