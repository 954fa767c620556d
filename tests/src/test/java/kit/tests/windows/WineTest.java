package kit.tests.windows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.tests.harness.Archive;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** kit on a Windows JDK under Wine, always in a directory whose name has a space and an accent. */
class WineTest {
    private static final String DIR = "mön app";

    /** Prints what it was given, with each character outside ASCII as its number. */
    private static final String ECHO = """
            public class Echo {
                public static void main(String[] given) throws Exception {
                    var text = java.util.Arrays.toString(given);
                    for (var name : "word value more".split(" ")) text += " " + name + "=" + System.getProperty(name);
                    text.chars().forEach(c -> System.out.print(c < 128 ? "" + (char) c : "#" + c));
                    try (var in = Echo.class.getResourceAsStream("first")) {
                        System.out.println(in == null ? "" : " first=" + new String(in.readAllBytes()));
                    }
                    System.exit(Integer.getInteger("code", 0));
                }
            }
            """;

    private static Wine wine;

    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    @BeforeAll
    static void boot() {
        wine = new Wine();
    }

    @AfterAll
    static void end() {
        if (wine != null) {
            wine.close();
        }
    }

    private Result run(String... words) {
        return wine.kit(
                box, DIR, Stream.concat(Stream.of("run"), Stream.of(words)).toArray(String[]::new));
    }

    private void fetchLibraries() {
        box.startIn(DIR, "deps", "--fetch", "--no-daemon").await().exits(0);
        box.delete(DIR + "/.kit");
    }

    @Soak
    @ParameterizedTest
    @MethodSource("kit.runner.tooling.init.Template#names")
    void eachTemplateBuildsAndIsThenUpToDate(String template) {
        wine.kit(box, ".", "init", template, "--dir", DIR, "--name", "demo").exits(0);
        fetchLibraries();
        run("--no-daemon")
                .exits(0)
                .says(template.equals("tasks") ? "2 tasks ran" : " passed")
                .neverSays("socket", "warning");
        run().exits(0).says("cannot open a socket", "up to date").neverSays("task ran", "tasks ran");
    }

    @Test
    void aLongClasspathAndOddArgumentsReachTestsProgramsAndStartScripts() {
        box.write(DIR + "/src/main/java/Echo.java", ECHO)
                .write(DIR + "/src/test/java/ATest.java", """
                        class ATest { @org.junit.jupiter.api.Test void quotes() {
                            org.junit.jupiter.api.Assertions.assertEquals("{\\"a b\\": 1}", System.getProperty("json")); } }
                        """)
                .build(DIR, """
                        var app = project.apply(JavaApplication.class);
                        app.applicationName.set("echo-it"); app.mainClass.set("Echo");
                        app.jvmArgs.add("-Dword=é").add("-Dvalue=a & 100% C:\\\\a b\\\\");
                        app.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
                        for (int i = 400; i > 100; i--) app.dependencies.implementation(project.files("libs/a library with a rather long name é " + i + ".jar"));
                        app.test.configure(t -> t.jvmArgs.add("-Djson={\\"a b\\": 1}"));
                        tasks.register("echo", JavaExec.class, t -> {
                            t.classpath.from(app.main.runtimeClasspath);
                            t.mainClass.set("Echo");
                            t.args.addAll(List.of("say \\"hi\\"", "C:\\\\a b\\\\", "", "é"));
                        });
                        """);
        for (int i = 400; i > 100; i--) {
            writeJar(DIR + "/libs/a library with a rather long name é " + i + ".jar", "first", Integer.toString(i));
        }
        fetchLibraries();
        run("test", "echo", "installDist").exits(0).says("1 passed", "[say \"hi\", C:\\a b\\, , #233]", "first=400");
        // Wine's cmd ignores chcp, so the accent in the script's own option is not checked.
        wine.cmd(
                        box,
                        DIR,
                        "set JAVA_OPTS=\"-Dmore=a b\" -Dcode=7\r\nbuild\\install\\echo-it\\bin\\echo-it.bat \"one two\" three")
                .exits(7)
                .says("[one two, three]", "value=a & 100% C:\\a b\\ more=a b first=400");
    }

    private void writeJar(String path, String entry, String text) {
        Io.run(() -> {
            Files.createDirectories(box.file(path).getParent());
            try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(box.file(path)))) {
                out.putNextEntry(new ZipEntry(entry));
                out.write(text.getBytes(UTF_8));
            }
        });
    }

    @Test
    void theInstalledLauncherAndTheWrappersRunKit() throws IOException {
        Archive.unpackInto(box.file(DIR + "/tools"));
        String kit = "tools\\" + box.file(DIR + "/tools").toFile().list()[0] + "\\bin\\kit.cmd ";
        box.build(
                DIR,
                "tasks.register(\"say\", t -> t.doLast(x -> System.out.println(project.property(\"word\").get())));");
        wine.cmd(box, DIR, kit + "run say \"-Pword=a b & c\"").exits(0).says("a b & c");
        wine.cmd(box, DIR, kit + "wrapper --copy").exits(0);
        wine.cmd(box, DIR, "kitw.cmd \"no such\"").exits(2).says("no task 'no such'");

        // Wine has no PowerShell, so the jar is put where the script would fetch it to.
        wine.cmd(box, DIR, "kitw.cmd wrapper").exits(0);
        String sum =
                Hashing.sha256().hashBytes(Files.readAllBytes(Sandbox.KIT_JAR)).toString();
        box.write(DIR + "/home/wrapper/" + sum + "/kit.jar", "");
        Files.copy(
                Sandbox.KIT_JAR,
                box.file(DIR + "/home/wrapper/" + sum + "/kit.jar"),
                StandardCopyOption.REPLACE_EXISTING);
        wine.cmd(box, DIR, "set \"KIT_HOME=%CD%\\home\\\"\r\nkitw.cmd --version")
                .exits(0)
                .says("on Java");
    }

    @Test
    void anEditThatKeepsSizeAndTimeIsSeenAndCaseIsRespected() throws IOException {
        box.write(
                        DIR + "/src/main/java/Main.java",
                        "class Main { public static void main(String[] a) { System.out.println(\"one \" + Url.class); } } class Url {}")
                .build(DIR, """
                        project.apply(JavaApplication.class).mainClass.set("Main");
                        tasks.register("both", Copy.class, t -> t.from("a", "b").destination.set("build/both"));
                        """);
        Path source = box.file(DIR + "/src/main/java/Main.java");
        FileTime old = FileTime.fromMillis(1_000_000_000_000L);
        Files.setLastModifiedTime(source, old);
        run("start").exits(0).says("one class Url");
        Files.setLastModifiedTime(
                Files.writeString(
                        source, Files.readString(source).replace("one", "two").replace("Url", "URL")),
                old);
        run("start").exits(0).says("two class URL");

        Files.writeString(source, " class Url {}", StandardOpenOption.APPEND);
        box.write(DIR + "/a/read.me", "a").write(DIR + "/b/READ.me", "b");
        run("compileJava", "both", "--continue")
                .exits(1)
                .says("case, so in build\\classes", "'READ.me' and 'read.me' differ only by case");
    }

    /** One process serves all runs of --watch, as a resident one would. */
    @Test
    void aJarThatWasCompiledAgainstCanBeWrittenAgain() {
        box.write(
                        DIR + "/core/src/main/java/Core.java",
                        "public class Core { public static final String WORD = \"one\"; }")
                .write(
                        DIR + "/src/main/java/Main.java",
                        "class Main { public static void main(String[] a) { System.out.println(\"says \" + Core.WORD); } }")
                .build(DIR, """
                        var core = project.subproject("core").apply(JavaLibrary.class);
                        var app = project.apply(JavaLibrary.class);
                        app.dependencies.implementation(project.files(core.jar));
                        tasks.register("say", JavaExec.class, t -> { t.classpath.from(app.main.runtimeClasspath); t.mainClass.set("Main"); });
                        """);
        try (Running watch = wine.startKit(box, DIR, "run", "say", "--watch")) {
            watch.awaitOutput("says one").awaitOutput("Watching");
            box.edit(DIR + "/core/src/main/java/Core.java", "one", "another");
            watch.awaitOutput("says another");
        } finally {
            wine.endProcesses();
        }
    }

    @Test
    void aTemplateBuildsAndTheIdesFilesNameItsLibrariesOnAnotherDrive() {
        eachTemplateBuildsAndIsThenUpToDate("library");
        wine.kit(box, DIR, "ide").exits(0).neverSays("missing");
        assertThat(box.read(DIR + "/.classpath")).contains("path=\"C:/m2/org/junit/");
        assertThat(box.read(DIR + "/.idea/kit/demo.iml")).contains("jar://C:/m2/org/junit/");
    }
}
