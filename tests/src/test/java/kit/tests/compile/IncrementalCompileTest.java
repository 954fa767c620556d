package kit.tests.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kit.api.Outcome;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    /** Each row: class A before and after the edit, the unedited B, and how many files must compile. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            class A { static final int N = 1; }           | class A { static final int N = B.M; }                  | class B { static final int M = A.N; } | 2
            class A { static final int N = B.M; int n = 1; } | class A { static final int N = B.M; int n = 2; }    | class B { static final int M = 1; }   | 1
            class A { int f() { return 1; } }             | class A { int f() { return 2; } private void g() {} }  | class B { int n = new A().f(); }      | 1
            class A { void run() {} }                     | class A { void run() {} void other() {} }              | class B { { new A().run(); } }        | 1
            class A { void run(Object o) {} }             | class A { void run(Object o) {} void run(String s) {} } | class B { { new A().run(""); } }     | 2
            class A { static final int N = 1; }           | class A { static final int N = 2; }                    | class B { int n = A.N; }              | 2
            class A { A(long n) {} }                      | class A { A(long n) {} A(int n) {} }                   | class B { A a = new A(1); }           | 2
            class A { }                                   | class A { Object get() { return null; } }              | class B extends A { String get() { return ""; } } | 2
            class A { }                                   | class A implements Cloneable { }                       | class B { A a; void f(Object o) {} void f(Cloneable c) { f(a); } } | 2
            class A { }                                   | class A { } class String { }                           | class B { String s; }                 | 2
            class A { }                                   | class A { static class Integer { } }                   | class B extends A { Integer n; }      | 2
            interface A { int f(); }                      | interface A { long f(); }                              | class B { A a = () -> 1; }            | 2
            class A { A(int x) {} }                       | class A { A(int y) {} }                                | class B { A a = new A(1) {}; }        | 2
            @interface A { }                              | @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface A { } | @A class B { } | 2
            class A { Runnable r = new Runnable() { public void run() {} }; } | class A { }                        | class B { A a; }                      | 1
            """)
    void anEditCompilesWhatItCanAffect(String before, String after, String user, int expected) {
        source("p.A", before);
        source("p.B", user);
        compile().exits(0);
        source("p.A", after);
        assertThat(compiled()).isEqualTo(expected);
    }

    /** Each row: class A before and after an edit that must break the unedited B. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            enum A { X }                                  | enum A { X, Y }                                 | class B { int f(A a) { return switch (a) { case X -> 1; }; } }
            interface A { void f(); void g(); }           | interface A { void f(); void g(); void h(); }   | class B implements A { public void f() {} public void g() {} }
            sealed interface A permits B, C {} final class C implements A {} | sealed interface A permits C {} final class C implements A {} | final class B implements A { }
            class A implements AutoCloseable { public void close() {} } | class A implements AutoCloseable { public void close() throws Exception {} } | class B { { try (A a = new A()) { } } }
            class A { } class Gone { }                    | class A { }                                     | class B { Gone gone; }
            class A { }                                   | class A { } class B { }                         | class B { }
            """)
    void anEditThatBreaksAnotherFileFailsUntilItIsUndone(String before, String after, String user) {
        source("p.A", before);
        source("p.B", user);
        compile().exits(0);
        source("p.A", after);
        compile().exits(1).says("B.java:1");
        compile().exits(1);
        source("p.A", before + " // mended");
        assertThat(compiled()).isEqualTo(1);
    }

    @Test
    void constantsTravelDownAChainAndDeletedSourcesLoseTheirClasses() {
        source("a.A", "public class A { public static final int N = 1; }");
        source("b.B", "import static a.A.*; public class B { public static final int M = N + 1; class Inner {} }");
        source("c.C", "class C { int n = b.B.M; }");
        compile().exits(0);
        source("a.A", "public class A { public static final int N = 5; }");
        assertThat(compiled()).isEqualTo(3);
        kit.delete("src/main/java/c").delete("src/main/java/b");
        assertThat(compiled()).isZero();
        assertThat(kit.file("build/classes/main/b")).doesNotExist();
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
    void aModuleCompilesInPartToo() {
        source("module-info", "module demo { requires java.logging; exports p; exports q; }");
        source("q.Q", "public class Q { java.util.logging.Logger log; p.Idle idle; }");
        compile().exits(0);
        source("q.Q", "public class Q { java.util.logging.Logger log; p.Idle idle = new p.Idle(); }");
        assertThat(compiled()).isEqualTo(1);
        source("q.Q", "public class Q { java.sql.Date date; }");
        compile().exits(1).says("does not read it");
        kit.delete("src/main/java/q");
        compile().exits(1).says("package is empty or does not exist");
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
                        .says("the annotation processor Gen is not known to be safe")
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
