package kit.tests.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kit.api.Outcome;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What incremental compiling needs of the engine. Its own rules are tested beside it. */
class IncrementalCompileTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private Sandbox source(String name, String text) {
        int dot = name.lastIndexOf('.');
        return kit.write(
                "src/main/java/" + name.replace('.', '/') + ".java",
                (dot < 0 ? "" : "package " + name.substring(0, dot) + "; ") + text);
    }

    private Result compile() {
        return kit.tryRun("compileJava", "--no-cache");
    }

    private long compiled() {
        long count = compile().exits(0).detail(":compileJava", "compiledSources");
        assertThat(kit.contents("build/classes/main"))
                .isEqualTo(PlainJavac.compile(kit, "src/main/java", List.of()).orElseThrow());
        return count;
    }

    @BeforeEach
    void applyJava() {
        kit.build("project.apply(JavaLibrary.class);");
        source("p.Idle", "public class Idle { void run() {} }");
    }

    @Test
    void aPrivateFieldInAnotherProjectCountsWhereItCanHideAnInheritedOne() {
        String lib = "lib/src/main/java/";
        kit.build(
                        "project.apply(JavaLibrary.class).dependencies.api(project.subproject(\"lib\").apply(JavaLibrary.class).project());")
                .write(lib + "Base.java", "public class Base { public int n; }")
                .write(lib + "Sub.java", "public class Sub extends Base { }");
        source("User", "class User { int n = new Sub().n; }");
        compile().exits(0);
        kit.edit(lib + "Base.java", "int n;", "int n; private int other;");
        compile().exits(0).upToDate(":compileJava");
        kit.edit(lib + "Sub.java", "{ }", "{ private int n; }");
        compile().exits(1).says("User.java:1", "n has private access in Sub");
    }

    @Test
    void aProcessorThatIsNotKnownToBeSafeCompilesEverythingAndSaysWhy() {
        kit.write("tool/src/main/java/Gen.java", """
                import javax.annotation.processing.*; import javax.lang.model.element.*; import java.util.*;
                @SupportedAnnotationTypes("*") public class Gen extends AbstractProcessor {
                    public javax.lang.model.SourceVersion getSupportedSourceVersion() { return javax.lang.model.SourceVersion.latest(); }
                    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
                        for (Element type : round.getElementsAnnotatedWith(Deprecated.class))
                            try (var out = processingEnv.getFiler().createSourceFile("Old" + type.getSimpleName()).openWriter()) {
                                out.write("class Old" + type.getSimpleName() + " {}");
                            } catch (java.io.IOException e) { throw new RuntimeException(e); }
                        return false;
                    }
                }
                """)
                .write("tool/src/main/resources/META-INF/services/javax.annotation.processing.Processor", "Gen")
                .build("""
                var tool = project.subproject("tool").apply(JavaLibrary.class);
                project.apply(JavaLibrary.class).compileJava.configure(t -> t.processorPath.from(tool.jar));
                """);
        source("A", "@Deprecated class A { OldA old; int f() { return 1; } }");
        compile().exits(0);
        source("A", "@Deprecated class A { OldA old; int f() { return 2; } }");
        assertThat(compile()
                        .exits(0)
                        .says("the annotation processor Gen is not known to support")
                        .detail(":compileJava", "compiledSources"))
                .isEqualTo(2);

        kit.write("tool/src/main/resources/META-INF/gradle/incremental.annotation.processors", "Gen,isolating");
        compile().exits(0);
        source("A", "@Deprecated class A { OldA old; int f() { return 3; } }");
        assertThat(compile().exits(0).detail(":compileJava", "compiledSources")).isEqualTo(1);
        source("A", "class A { }");
        compile().exits(0).says("may read the declarations");
        assertThat(kit.list("build/classes/main")).containsExactly("A.class", "p/Idle.class");
    }

    @Test
    void classesFromTheCacheCanBeBuiltOn() {
        source("p.A", "class A { int n = 1; }").run("compileJava");
        kit.delete("build").run("compileJava").outcome(Outcome.FROM_CACHE, ":compileJava");
        source("p.A", "class A { int n = 2; }");
        assertThat(compiled()).isEqualTo(1);
    }
}
