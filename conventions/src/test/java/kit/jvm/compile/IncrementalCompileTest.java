package kit.jvm.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncrementalCompileTest {
    private Workbench app;
    private Workbench lib;

    @BeforeEach
    void setUp(@TempDir Path dir) throws IOException {
        app = new Workbench(dir.resolve("app")).source("p.Idle", "public class Idle { void run() {} }");
        lib = new Workbench(dir.resolve("lib"));
    }

    private void failsAsJavacDoes(String message) throws IOException {
        assertThat(app.errorsOfJavac()).contains(message);
        assertThatThrownBy(app::compile).isInstanceOf(CompileFailure.class).hasMessageContaining(message);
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
            class A { A() {} }                            | class A { A(Object... more) {} }                       | class B { A a = new A() {}; }         | 2
            class A { int n = 1; }                        | class A { int n = 2; }                                 | class B { A a = new A() {}; }         | 1
            @interface A { }                              | @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface A { } | @A class B { } | 2
            class A { Runnable r = new Runnable() { public void run() {} }; } | class A { }                        | class B { A a; }                      | 1
            class A { public void f() {} public void g() {} } | class A { public void g() {} public void f() {} } | public class B extends A { } | 2
            """)
    void anEditCompilesWhatItCanAffect(String before, String after, String user, int expected) throws IOException {
        app.source("p.A", before).source("p.B", user).compile();
        assertThat(app.source("p.A", after).compileAsJavacDoes()).isEqualTo(expected);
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
    void anEditThatBreaksAnotherFileFailsUntilItIsUndone(String before, String after, String user) throws IOException {
        app.source("p.A", before).source("p.B", user).compile();
        app.source("p.A", after);
        assertThatThrownBy(app::compile).hasMessageContaining("B.java:1");
        assertThat(app.source("p.A", before + " // mended").compile().compiled())
                .isEqualTo(1);
    }

    /** Each row: class A before and after the edit, and M, through which the edit breaks a B that never names A. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            class A extends RuntimeException {} | class A extends Exception {} | class M implements AutoCloseable { public void close() throws A {} } | class B { { try (M m = new M()) {} } }
            @interface A { M[] value(); } | @java.lang.annotation.Target(java.lang.annotation.ElementType.FIELD) @interface A { M[] value(); } | @java.lang.annotation.Repeatable(A.class) @interface M {} | @M @M class B {}
            interface A { void f(int a, int b); void g(); } | interface A { void f(int a); void g(); } | interface M extends A { default void g() {} } class N { static void on(M m) {} static void on(java.util.function.IntConsumer c) {} } | class B { { N.on(x -> {}); } }
            """)
    void aClassThatNoSourceSpellsOutStillCounts(String before, String after, String middle, String user)
            throws IOException {
        app.classpath.add(lib.classes());
        lib.source("p.A", before).source("p.M", middle).compile();
        app.source("p.B", user).compile();
        lib.source("p.A", after).compile();
        failsAsJavacDoes("B.java:1");
    }

    @Test
    void aContainersRetentionReachesTheUsersOfItsRepeatedAnnotation() throws IOException {
        app.source("Role", "@java.lang.annotation.Repeatable(Roles.class) @interface Role {}")
                .source("Roles", "@interface Roles { Role[] value(); }")
                .source("User", "@Role @Role class User {}")
                .compile();
        app.source(
                "Roles",
                "import java.lang.annotation.*; @Retention(RetentionPolicy.RUNTIME) @interface Roles { Role[] value(); }");
        assertThat(app.compileAsJavacDoes()).isEqualTo(3);
    }

    @Test
    void aClassThatIsReachedOnlyThroughAJarStillCounts() throws IOException {
        lib.source("Base", "public class Base { public void f(long n) {} }")
                .source("Sub", "public class Sub extends Base {}")
                .compile();
        app.classpath.add(lib.jar("lib.jar"));
        app.source("Base", "public class Base { public void f(long n) {} }")
                .source("User", "class User { { new Sub().f(1); } }")
                .compile();
        app.source("Base", "public class Base { public void f(long n) {} public void f(int n) {} }")
                .compileAsJavacDoes();
        assertThat(app.reasonsToCompileAll)
                .containsExactly("a jar on its classpath refers to Base, which may have changed");
    }

    @Test
    void anEditToAClassThatJavacNeverLoadedCompilesNothingThoughItsNameIsInUse() throws IOException {
        app.classpath.add(lib.classes());
        lib.source("q.A", "public class A {}").compile();
        app.source("p.A", "class A {}").source("p.B", "class B { A a; }").compile();
        lib.source("q.A", "public class A implements Cloneable { public void f() {} }")
                .compile();
        assertThat(app.compileAsJavacDoes()).isZero();
    }

    @Test
    void aClassThatBecomesVisibleThroughAnImportCounts() throws IOException {
        app.classpath.add(lib.classes());
        lib.source("q.List", "class List {}")
                .source("q.Other", "public class Other {}")
                .compile();
        app.source("p.B", "import q.*; import java.util.*; class B { List<String> list; }")
                .compile();
        lib.source("q.List", "public class List {}").compile();
        failsAsJavacDoes("ambiguous");
    }

    @Test
    void parameterNamesInAnotherProjectsDebugInformationCount() throws IOException {
        app.classpath.add(lib.classes());
        app.options.add("-parameters");
        lib.source("A", "public class A { public A(int first) {} }").compile();
        app.source("B", "class B { A a = new A(1) {}; }").compile();
        lib.source("A", "public class A { public A(int second) {} }").compile();
        assertThat(app.compileAsJavacDoes()).isEqualTo(1);
    }

    @Test
    void aBridgeMethodGetsTheSameAnnotationsFromAClassFileAsFromASource() throws IOException {
        app.options.add("-parameters");
        app.source(
                        "T",
                        "import java.lang.annotation.*; @Target({ElementType.TYPE_USE, ElementType.PARAMETER}) @interface T {}")
                .source(
                        "A",
                        "class A { public @T String f(final @T String s) { @T String t = (@T String) s; return t; } }")
                .source("B", "public class B extends A { int n = 1; }")
                .compile();
        app.source("B", "public class B extends A { int n = 2; }").compileAsJavacDoes();
    }

    @Test
    void constantsTravelDownAChainAndDeletedSourcesLoseTheirClasses() throws IOException {
        app.source("a.A", "public class A { public static final int N = 1; }")
                .source(
                        "b.B",
                        "import static a.A.*; public class B { public static final int M = N + 1; class Inner {} }")
                .source("c.C", "class C { int n = b.B.M; }")
                .compile();
        app.source("a.A", "public class A { public static final int N = 5; }");
        assertThat(app.compileAsJavacDoes()).isEqualTo(3);
        Files.delete(app.file("src/b/B.java"));
        Files.delete(app.file("src/c/C.java"));
        assertThat(app.compileAsJavacDoes()).isZero();
        assertThat(app.classes().resolve("b")).doesNotExist();
    }

    @Test
    void forJava8APackageExistsAsLongAsASourceBelowIt() throws IOException {
        app.options.addAll(List.of("--release", "8"));
        app.source("q.r.A", "class A {}")
                .source("User", "import q.*; class User {}")
                .compile();
        app.source("User", "import q.*; class User { int n; }").compileAsJavacDoes();
        Files.delete(app.file("src/q/r/A.java"));
        failsAsJavacDoes("package q does not exist");
    }

    @Test
    void aClassMayNotTakeThePlaceOfAPackage() throws IOException {
        app.source("p.q.A", "class A {}").compile();
        app.source("p.q", "class q {}");
        failsAsJavacDoes("clashes with");
    }

    @Test
    void aModuleCompilesInPartAndItsDeclarationIsCheckedAgain() throws IOException {
        app.source("module-info", "module demo { exports p; exports q; provides java.util.spi.ToolProvider with q.Q; }")
                .source(
                        "q.Q",
                        "public class Q { public static java.util.spi.ToolProvider provider() { return null; } }")
                .compile();
        assertThat(app.source("p.Idle", "public class Idle { void run() { run(); } }")
                        .compileAsJavacDoes())
                .isEqualTo(1);
        app.source("q.Q", "public class Q { }");
        failsAsJavacDoes("module-info.java:1");
        Files.delete(app.file("src/q/Q.java"));
        assertThatThrownBy(app::compile).hasMessageContaining("module-info.java:1");
    }

    @Test
    void anOptionThatKitDoesNotKnowCompilesEverything() throws IOException {
        app.options.add("-XDsomethingNew");
        app.source("A", "class A {}").compile();
        assertThat(app.source("A", "class A { }").compile().compiled()).isEqualTo(2);
        assertThat(app.reasonsToCompileAll)
                .containsExactly("kit cannot tell what javac's option -XDsomethingNew depends on");
    }

    @Test
    void theAnalysisOfAnEarlierReleaseIsNotUsed() throws IOException {
        app.compile();
        app.write("analysis", "\0".repeat(8)).source("A", "class A {}");
        assertThat(app.compileAsJavacDoes()).isEqualTo(2);
    }

    @Test
    void aClassFileThatCannotBeParsedIsLeftToJavac() throws IOException {
        app.classpath.add(lib.classes());
        lib.source("A", "public class A {}").compile();
        app.source("B", "class B extends A {}").compile();
        lib.write("classes/A.class", "not a class file");
        failsAsJavacDoes("bad class file");
    }
}
