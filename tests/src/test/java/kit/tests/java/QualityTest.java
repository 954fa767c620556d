package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import kit.tests.harness.Installed;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real formatters, Checkstyle and Error Prone. */
class QualityTest {
    private static final String A = "src/main/java/p/A.java";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    /** 0 stands for kit's own JDK. */
    private void build(int jdk, String body) {
        Path home = Installed.jdk(jdk == 0 ? Runtime.version().feature() : jdk);
        kit.build("var lib = project.apply(JavaLibrary.class); lib.javaHome.set(\"" + home + "\");\n" + body);
    }

    @ParameterizedTest
    @CsvSource({"0,PALANTIR,4", "0,GOOGLE,2", "25,PALANTIR,4", "25,GOOGLE,2"})
    void formatMendsWhatCheckFormatFinds(int jdk, String style, int indent) {
        build(
                jdk,
                "project.apply(kit.quality.Formatting.class).style.set(kit.quality.Formatting.Style." + style + ");");
        kit.write(A, "package p; import java.util.List; class A { int x; }")
                .write("src/test/java/B.java", "class B {}\n");
        kit.tryRun("checkFormat").exits(1).says(A + ":1", "kit run format").neverSays("B.java");
        kit.run("format", "checkFormat");
        assertThat(kit.read(A)).isEqualTo("package p;\n\nclass A {\n" + " ".repeat(indent) + "int x;\n}\n");
        assertThat(kit.edit(A, "x", "y").run("checkFormat").detail(":checkFormat", "formattedSources"))
                .isOne();
        kit.write(A, "\nclass A {").tryRun("format").exits(1).says(A + ":2");
        assertThat(kit.read(A)).isEqualTo("\nclass A {");
    }

    @Test
    void aFileThatFailedTheCheckFailsItAgainAfterAnotherIsEdited() {
        build(0, "project.apply(kit.quality.Formatting.class);");
        kit.write(A, "class A {}\n")
                .write("src/main/java/B.java", "class B {}\n")
                .run("checkFormat");
        kit.write(A, "class  A {}\n").tryRun("checkFormat").exits(1);
        kit.write("src/main/java/B.java", "final class B {}\n")
                .tryRun("checkFormat")
                .exits(1)
                .says("A.java");
    }

    @Test
    void checkstyleFollowsItsConfigurationAndTheFilesThatItNames() {
        build(0, "project.apply(kit.quality.Checkstyle.class);");
        String head = "<!DOCTYPE %s PUBLIC \"-//Checkstyle//DTD %s//EN\" \"unused.dtd\">\n";
        kit.write("config/checkstyle/checkstyle.xml", head.formatted("module", "Checkstyle Configuration 1.3") + """
                <module name="Checker">
                  <module name="SuppressionFilter"><property name="file" value="${config_loc}/suppressions.xml"/></module>
                  <module name="TreeWalker"><module name="NeedBraces"/></module>
                </module>
                """);
        kit.write(
                "config/checkstyle/suppressions.xml",
                head.formatted("suppressions", "SuppressionFilter Configuration 1.2")
                        + "<suppressions><suppress files=\"A.java\" checks=\"NeedBraces\"/></suppressions>");
        kit.write(A, "class A {\n void f(boolean b) { if (b) return; } }").run("checkstyle");
        kit.run("checkstyle").upToDate(":checkstyle");
        kit.edit("config/checkstyle/suppressions.xml", "A.java", "B.java")
                .tryRun("check")
                .exits(1)
                .says(A + ":2", "[NeedBraces]");
        kit.write(A, "class A {").tryRun("checkstyle").exits(1).says("A.java");
        kit.edit("config/checkstyle/checkstyle.xml", "NeedBraces", "NoSuchCheck")
                .tryRun("checkstyle")
                .exits(1)
                .says("NoSuchCheck");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 25})
    void errorProneAndNullAwayCheckIncrementally(int jdk) {
        build(
                jdk,
                "project.apply(kit.quality.ErrorProne.class); lib.dependencies.api(\"org.jspecify:jspecify:1.0.0\");");
        kit.write("src/main/java/p/package-info.java", "@org.jspecify.annotations.NullMarked package p;")
                .write(A, "package p; class A { static String name() { return \"a\"; } }")
                .write("src/main/java/p/B.java", "package p; class B { int size() { return A.name().length(); } }")
                .write("src/main/java/p/C.java", "package p; class C { int one() { return 1; } }")
                .run("compileJava");
        assertThat(kit.edit("src/main/java/p/C.java", "1", "2")
                        .run("compileJava")
                        .detail(":compileJava", "compiledSources"))
                .isLessThan(3);
        kit.edit(A, "String", "@org.jspecify.annotations.Nullable String")
                .tryRun("compileJava")
                .exits(1)
                .says("B.java:1", "[NullAway]");
        kit.write(A, "package p; class A { static String name() { new RuntimeException(); return \"a\"; } }")
                .tryRun("compileJava")
                .exits(1)
                .says("[DeadException]");
    }

    @Test
    void errorProneSkipsOnlyTheProjectsOwnGeneratedSources() {
        String dir = "build/generated/my app";
        String fault = " { boolean same(int[] a, int[] b) { return a.equals(b); } }";
        kit.write(dir + "/kit.properties", "kit.root=true")
                .write(dir + "/build/generated/own/Made.java", "class Made" + fault)
                .write(dir + "/src/main/java/build/maven/Item.java", "package build.maven; class Item" + fault)
                .build(
                        dir,
                        "project.apply(JavaLibrary.class).main.java.from(\"build/generated/own\"); project.apply(kit.quality.ErrorProne.class);");
        kit.tryRunIn(dir, "compileJava", "--no-daemon")
                .exits(1)
                .says("Item.java", "ArrayEquals")
                .neverSays("Made.java");
    }

    @Test
    void aPackageThatBecomesNullMarkedIsCheckedAgain() {
        build(0, "project.apply(kit.quality.ErrorProne.class); lib.dependencies.api(\"org.jspecify:jspecify:1.0.0\");");
        kit.write(A, "package p; class A { String name() { return null; } }").run("compileJava");
        kit.write("src/main/java/p/package-info.java", "@org.jspecify.annotations.NullMarked package p;")
                .tryRun("compileJava")
                .exits(1)
                .says("[NullAway]");
        kit.write("src/main/java/p/package-info.java", "package p;").run("compileJava");
        kit.write("src/main/java/p/package-info.java", "@org.jspecify.annotations.NullMarked package p;")
                .tryRun("compileJava")
                .exits(1)
                .says("[NullAway]");
    }
}
