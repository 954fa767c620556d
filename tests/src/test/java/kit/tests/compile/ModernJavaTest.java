package kit.tests.compile;

import kit.tests.harness.Installed;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Incremental compiling of what Java 21 to 25 added, with kit itself running on JDK 25. */
class ModernJavaTest {
    private static final String LIB = "lib/src/main/java/";

    @RegisterExtension
    final Sandbox kit = Sandbox.fresh();

    private Result compile() {
        String java = Installed.jdk(25).resolve("bin/java").toString();
        return kit.launch(".", java, "-jar", Sandbox.KIT_JAR.toString(), "run", ":compileJava", "--no-cache")
                .await();
    }

    /** The edit must break the user, which is not edited. It is then undone. */
    private void breaks(String user, String file, String old, String replacement) {
        String before = kit.read(LIB + file);
        kit.edit(LIB + file, old, replacement);
        compile().exits(1).says(user + ":1").neverSays("Compiling all");
        kit.write(LIB + file, before);
        compile().exits(0);
    }

    @Test
    void anEditBreaksTheFilesThatDependOnItThroughNewerRules() {
        kit.build(
                        "project.apply(JavaLibrary.class).dependencies.implementation(project.subproject(\"lib\").apply(JavaLibrary.class).project());")
                .write(LIB + "p/Shape.java", "package p; public sealed interface Shape permits Suit, Dot {}")
                .write(LIB + "p/Suit.java", "package p; public enum Suit implements Shape { HEART }")
                .write(LIB + "p/Dot.java", "package p; public record Dot(Size size) implements Shape {}")
                .write(
                        LIB + "p/Size.java",
                        "package p; public sealed interface Size { record Big(int n) implements Size {} }")
                .write(LIB + "p/Tool.java", "package p; public class Tool { public static int count() { return 1; } }")
                .write(
                        "src/main/java/Cases.java",
                        "import p.*; class Cases { int f(Shape s) { return switch (s) { case Suit.HEART -> 1; case Dot(Size.Big(int n)) -> n; }; } }")
                .write(
                        "src/main/java/Script.java",
                        "import module java.base; import p.*; void main() { int n = Tool.count(); List<String> _ = List.of(); }");
        compile().exits(0);
        breaks("Cases.java", "p/Suit.java", "HEART", "HEART, SPADE");
        breaks("Cases.java", "p/Size.java", "{ record", "{ record Small() implements Size {} record");
        breaks("Cases.java", "p/Size.java", "int n", "String n");
        breaks("Script.java", "p/Tool.java", "int count", "long count");
        // A package's import shadows a module's.
        kit.write(LIB + "p/List.java", "package p; public class List {}");
        compile().exits(1).says("Script.java:1");
    }
}
