package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UsesTest {
    private static final String GREETING = """
            public class Greeting extends Convention {
                public static int applied;
                public final Property<String> audience = Property.withDefault("world");
                public Greeting(Project project) {
                    super(project);
                    applied++;
                    project.tasks().register("greet", t -> {
                        t.outputs().file("build/greeting.txt");
                        t.doLast(x -> java.nio.file.Files.writeString(project.file("build/greeting.txt"), "Hello, " + audience.get()));
                    });
                }
            }
            """;

    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    private void build(String annotation, String body) {
        box.build(body);
        Jars.annotate(box, ".", annotation);
    }

    @Test
    void aJarThatIsRebuiltInPlaceTakesEffectAndRerunsItsTasks() {
        Jars.write(box, "team.jar", GREETING);
        build(
                "@Uses(\"team.jar\")",
                "project.apply(acme.Greeting.class); System.out.println(\"applied \" + acme.Greeting.applied);");
        box.run("greet").executed(":greet").says("applied 1");
        Result again = box.run("greet").upToDate(":greet").says("applied 1");
        assertThat(again.count("compiledBuildFiles")).isZero();

        Jars.write(box, "team.jar", GREETING.replace("Hello", "Salut"));
        box.run("greet").executed(":greet");
        assertThat(box.read("build/greeting.txt")).isEqualTo("Salut, world");
    }

    @Test
    void theRootsJarsReachSubprojectsAndBuildLogicAsTheSameClasses() {
        Jars.write(box, "team.jar", GREETING);
        box.write(
                "build-logic/Loud.java",
                "public class Loud extends acme.Greeting { public Loud(kit.api.Project p) { super(p); } }");
        build("@Uses(\"team.jar\")", "project.subproject(\"a/b\").apply(Loud.class).audience.set(\"root\");");
        box.build(
                "a/b",
                "System.out.println(project.apply(acme.Greeting.class).audience.get() + acme.Greeting.applied);");
        box.run("greet").says("root1");

        Jars.annotate(box, "a/b", "@Uses(\"../../team.jar\")");
        box.run("greet").says("root1");
    }

    @Test
    void aSubprojectsJarsReachOnlyTheProjectsBelowIt() {
        Jars.write(box, "a/team.jar", GREETING);
        box.build("project.subproject(\"a\"); project.subproject(\"b\");").build("a", "project.subproject(\"inner\");");
        Jars.annotate(box, "a", "@Uses(\"team.jar\")");
        box.build("a/inner", "project.apply(acme.Greeting.class);").build("b", "");
        box.run("greet").executed(":a:inner:greet");

        box.build("b", "project.apply(acme.Greeting.class);");
        box.tryRun("greet").exits(2).says("b/Build.java:4", "package acme does not exist");
    }

    @Test
    void valuesMayBeConstantsAndSums() {
        Jars.write(box, "lib/team-1.jar", GREETING);
        build(
                "/* @Uses(\"no.jar\") */ @kit.api.Uses(value = {\"lib/team-\" + Build.VERSION + \".jar\"})",
                "project.apply(acme.Greeting.class);\n// types\nstatic final String VERSION = \"1\";");
        box.run("greet").executed(":greet");

        build("@Uses(java.io.File.separator)", "");
        box.tryRun().exits(2).says(box.line("USES"), "cannot work out java.io.File.separator", "string literal");
    }

    @Test
    void syntaxThatOnlyJavacReadsStillBuilds() {
        Jars.write(box, "team.jar", GREETING);
        // JavaParser reads neither a local enum nor an escape in place of a semicolon.
        build(
                "@Uses(Build.JAR)",
                "enum Local { A } int i = 0\\u003b project.apply(acme.Greeting.class);\n// types\nstatic final String JAR = \"team\" + \".jar\";");
        box.run("greet").executed(":greet");

        box.delete("team.jar")
                .tryRun("greet")
                .exits(2)
                .says(box.line("USES"), "@Uses names team.jar, and there is no such file");
    }

    @Test
    void aSyntaxErrorIsReportedByJavacAndAlone() {
        Jars.write(box, "team.jar", GREETING);
        build("@Uses(\"team.jar\")", "project.apply(acme.Greeting.class) // HERE");
        box.tryRun().exits(2).says(box.line("HERE"), "';' expected").neverSays("acme does not exist", "\tat ");
    }

    @Test
    void aJarsCodeCannotEndTheResidentProcess() {
        Jars.write(box, "tool.jar", "public class Tool { public static void main() { System.exit(3); } }");
        build("@Uses(\"tool.jar\")", "tasks.register(\"go\", t -> t.doLast(x -> acme.Tool.main())); // HERE");
        box.tryRun("go").exits(1).says(box.line("HERE"), "System.exit(3)");
        assertThat(box.resident(".")).isPresent();
    }

    @Test
    void aJarForANewerKitIsNamed() {
        Jars.write(box, "team.jar", Map.of("Kit-Version", "99.0.0"), GREETING);
        build("@Uses(\"team.jar\")", "");
        box.tryRun().exits(2).says(box.line("USES"), "team.jar was built for kit 99.0.0, and this is kit ");

        Jars.write(
                box,
                "team.jar",
                "package kit.api; public interface Logger { void shout(); }",
                "public class Loud { void go(Logger logger) { logger.shout(); } }");
        box.tryRun()
                .exits(2)
                .says(box.line("USES"), "team.jar was built for a newer kit: acme.Loud uses kit.api.Logger.shout");
    }

    @Test
    void aJarThatUsesAnIncubatingNameOfAnEarlierKitIsToldToBeBuiltAgain() {
        Jars.write(
                box,
                "team.jar",
                Map.of("Kit-Version", "0.1.0"),
                "package kit.api; public interface Logger { void shout(); }",
                "public class Loud { void go(Logger logger) { logger.shout(); } }");
        build("@Uses(\"team.jar\")", "");
        box.tryRun()
                .exits(2)
                .says(
                        "built for kit 0.1.0: acme.Loud uses kit.api.Logger.shout, which was incubating",
                        "Build the jar again");
    }

    @Test
    void aConventionForANewerJavaIsNamed() throws IOException {
        Jars.write(box, "team.jar", GREETING);
        try (FileSystem jar = FileSystems.newFileSystem(box.file("team.jar"))) {
            Path type = jar.getPath("acme/Greeting.class");
            Files.write(
                    type,
                    ByteBuffer.wrap(Files.readAllBytes(type))
                            .putShort(6, (short) (44 + 99))
                            .array());
        }
        build("@Uses(\"team.jar\")", "");
        box.tryRun().exits(2).says(box.line("USES"), "team.jar was compiled for Java 99");
    }

    @Test
    void aNewProcessParsesOnlyAFileThatChanged() {
        Jars.write(box, "team.jar", GREETING);
        build("@Uses(\"team.jar\")", "project.apply(acme.Greeting.class);");
        box.run("greet");
        box.userProperties("kit.jvmArgs=-Xlog:class+load:file=loaded.txt");
        box.run("greet", "--no-daemon");
        assertThat(box.read("loaded.txt"))
                .contains("acme.Greeting")
                .doesNotContain("com.github.javaparser", "classgraph", "GuardWeaver");

        box.edit("Build.java", "// USES", "// changed").run("greet", "--no-daemon");
        assertThat(box.read("loaded.txt")).contains("com.github.javaparser");
    }

    @Test
    void twoJarsThatClashAreBothNamed() {
        Jars.write(box, "one.jar", GREETING);
        Jars.write(box, "sub/two.jar", GREETING.replace("Hello", "Salut"));
        build("@Uses(\"one.jar\")", "project.subproject(\"sub\");");
        box.build("sub", "");
        Jars.annotate(box, "sub", "@Uses(\"two.jar\")");
        box.tryRun().exits(2).says("sub/Build.java:2: two.jar clashes with one.jar (Build.java:2)", "acme.Greeting");
    }

    @Test
    void aFileThatIsNoJarIsRefused() {
        box.write("team.jar", "<html>Not found</html>");
        build("@Uses(\"team.jar\")", "");
        box.tryRun().exits(2).says(box.line("USES"), "team.jar is not a jar").neverSays("\tat ");
    }

    @Test
    void conventionsListsEachWithItsSourceAndSettings() {
        Jars.write(
                box,
                "team.jar",
                GREETING,
                "public abstract class Base extends Convention { Base(Project p) { super(p); } }");
        box.write(
                "build-logic/Loud.java",
                "public class Loud extends acme.Greeting { public Loud(kit.api.Project p) { super(p); } }");
        build("@Uses(\"team.jar\")", "project.apply(acme.Greeting.class);");
        box.kit("conventions")
                .exits(0)
                .says(
                        "acme.Greeting (team.jar), applied to :\n  audience  Property<String>\n",
                        "Loud extends Greeting (build-logic/)\n",
                        "kit.jvm.JavaLibrary (kit)")
                .neverSays("acme.Base");
    }
}
