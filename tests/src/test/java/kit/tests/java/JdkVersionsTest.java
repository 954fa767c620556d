package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import kit.tests.harness.Installed;
import kit.tests.harness.LoopbackServer;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDKs that the manual promises, for kit itself and for a project. */
class JdkVersionsTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    /** In Java 8's language. The program and its test print the version that they run on. */
    private void application(String dir, String settings) {
        kit.build(dir, """
                var app = project.apply(JavaApplication.class);
                app.mainClass.set("p.Main");
                app.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
                app.test.configure(t -> t.showOutput.set(true));
                """ + settings)
                .write(dir + "/src/main/java/p/Main.java", """
                package p;
                /** The program. */
                public class Main {
                    static String java() { return "Java " + System.getProperty("java.specification.version").replace("1.", ""); }
                    public static void main(String[] given) { System.out.println("started on " + java()); }
                }
                """)
                .write(dir + "/src/test/java/p/MainTest.java", """
                package p;
                import java.nio.file.*;
                class MainTest {
                    @org.junit.jupiter.api.Test void readsItsData() throws Exception {
                        System.out.println("tested on " + Main.java());
                        assert Files.readAllLines(Paths.get("data")).contains("good") : "bad data";
                    }
                }
                """)
                .write(dir + "/data", "good");
    }

    private int releaseOf(String dir) {
        return kit.contents(dir + "/build/classes/main").get("p/Main.class").charAt(7) - 44;
    }

    @ParameterizedTest
    @ValueSource(ints = {17, 21, 25})
    void kitItselfRunsOn(int version) {
        String java = Installed.jdk(version).resolve("bin/java").toString();
        // With the JVM options that users get, and in another directory, so that the shared resident process stays.
        kit.delete("../home/kit.properties");
        application("../own", "System.out.println(\"kit on \" + Runtime.version().feature());");
        String[] command = {java, "-jar", Sandbox.KIT_JAR.toString(), "run", "build", "start"};
        kit.launch("../own", command)
                .await()
                .exits(0)
                .says("kit on " + version, "tested on Java " + version, "started on Java " + version, "1 passed")
                .neverSays("warning", "WARNING");
        assertThat(releaseOf("../own")).isEqualTo(version);
        kit.launch("../own", command).await().exits(0).says("up to date").neverSays("tested on");
        kit.write("../own/data", "bad")
                .launch("../own", command)
                .await()
                .exits(1)
                .says("bad data");
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 11, 21})
    void aProjectIsCompiledTestedAndStartedOn(int version) {
        Path home = Installed.jdk(version);
        application(".", "app.jdk.set(" + version + "); app.release.set(" + version + ");");
        kit.write("kit.properties", "kit.jdks=" + home);
        Result result = kit.run("build", "start", "javadoc")
                .says("tested on Java " + version, "started on Java " + version)
                .neverSays("warning: Build.java", "WARNING");
        assertThat(result.detail(":test", "passed")).isOne();
        assertThat(releaseOf(".")).isEqualTo(version);
        assertThat(kit.list("build/docs/javadoc")).contains("p/Main.html");
        kit.run("build").upToDate(":compileJava", ":test");
        kit.write("data", "bad").tryRun("test").exits(1).says("bad data", "MainTest.java:6");
        kit.edit("src/main/java/p/Main.java", "+ java()", "+ none()")
                .tryRun("jar")
                .exits(1)
                .says("Main.java:5");
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 11, 21})
    void whatAProcessorReadsUnderAnotherJavacIsAnInput(int version) {
        kit.write("kit.properties", "kit.jdks=" + Installed.jdk(version))
                .write("proc/src/main/resources/META-INF/services/javax.annotation.processing.Processor", "P")
                .write("proc/src/main/java/P.java", """
                        import java.nio.file.*; import javax.annotation.processing.*;
                        @SupportedAnnotationTypes("*") public class P extends AbstractProcessor {
                            public javax.lang.model.SourceVersion getSupportedSourceVersion() { return javax.lang.model.SourceVersion.latest(); }
                            public boolean process(java.util.Set<? extends javax.lang.model.element.TypeElement> types, RoundEnvironment round) {
                                if (round.processingOver()) try (java.io.OutputStream out = processingEnv.getFiler()
                                        .createResource(javax.tools.StandardLocation.CLASS_OUTPUT, "", "made").openOutputStream()) {
                                    Files.copy(Paths.get("template"), out);
                                } catch (java.io.IOException e) { throw new IllegalStateException(e); }
                                return false;
                            }
                        }
                        """)
                .write("src/main/java/A.java", "class A {}")
                .build("var proc = project.subproject(\"proc\").apply(JavaLibrary.class); proc.release.set(8);"
                        + " var lib = project.apply(JavaLibrary.class); lib.jdk.set(" + version + ");"
                        + " lib.dependencies.annotationProcessor(proc.project());");
        for (String text : List.of("one", "two")) {
            kit.write("template", text).run(":compileJava").neverSays("run again");
            assertThat(kit.read("build/classes/main/made")).isEqualTo(text);
            kit.run(":compileJava").upToDate(":compileJava");
        }
    }

    @Test
    void aTasksOwnJdkComesFirstAndAClassThatIsTooNewForItIsExplained() {
        application(
                ".",
                "app.release.set(project.property(\"release\").map(Integer::valueOf)); app.javadoc.configure(t -> t.jdk.set(21));");
        kit.write("kit.properties", "kit.jdks=" + Installed.jdk(11) + "," + Installed.jdk(21));
        kit.tryRun("test", "--jdk=11")
                .exits(1)
                .says("the class p.Main", "needs Java 17, and the test JVM is Java 11", "set 'release' to 11");
        kit.run("test", "--jdk=11", "start", "--jdk=21", "-Prelease=11")
                .says("tested on Java 11", "started on Java 21");
        kit.run("javadoc");
        assertThat(kit.read("build/docs/javadoc/index.html")).contains("javadoc (21)");

        kit.edit("Build.java", "5.14.5", "6.1.3");
        kit.tryRun("test", "--jdk=11", "-Prelease=11")
                .exits(1)
                .says("junit-platform-launcher-6.1.3.jar needs Java 17, and the test JVM is Java 11")
                .neverSays("System.exit");
        kit.edit(
                "Build.java",
                "app.javadoc",
                "tasks.withType(JavaCompile.class).configureEach(t -> t.jdk.set(11)); app.javadoc");
        kit.tryRun("compileTestJava")
                .exits(1)
                .says("junit-jupiter-api-6.1.3.jar needs Java 17, and the compiler is that of JDK 11");
        kit.edit(
                "Build.java", "t.jdk.set(11)", "{ t.jdk.set(11); t.javaHome.set(System.getProperty(\"java.home\")); }");
        kit.tryRun("compileJava").exits(1).says("'jdk' is 11, and 'javaHome' names");
    }

    @Test
    void twoBuildsAtOnceDownloadAMissingJdkOnceAndOnlyIfAsked() throws Exception {
        kit.write("../site/jdk-99/release", "JAVA_VERSION=\"99.0.1\"")
                .write("../site/jdk-99/bin/javac", "")
                .write("../site/jdk-99/bin/java", "#!/bin/sh\necho the downloaded java\n");
        kit.launch("../site", "sh", "-c", "chmod +x jdk-99/bin/* && tar czf jdk.tar.gz jdk-99")
                .await()
                .exits(0);
        String sum = Hashing.sha256()
                .hashBytes(Files.readAllBytes(kit.file("../site/jdk.tar.gz")))
                .toString();
        kit.write(
                "../site/v3/assets/latest/99/hotspot",
                "[{\"binary\": {\"package\": {\"link\": \"/jdk.tar.gz\", \"checksum\": \"" + sum + "\"}}}]");
        List<Running> builds = new CopyOnWriteArrayList<>();
        try (LoopbackServer server = new LoopbackServer(kit.file("../site"))) {
            server.on("GET /jdk.tar.gz", exchange -> {
                Sandbox.await(
                        "the other build waits",
                        () -> builds.stream()
                                .anyMatch(build -> build.output().contains("Waiting for another build to download")));
                server.serve(exchange);
            });
            for (String dir : List.of(".", "../other")) {
                kit.build(
                                dir,
                                "tasks.register(\"x\", JavaExec.class, t -> { t.mainClass.set(\"X\"); t.jdk.set(99); });")
                        .write(dir + "/kit.properties", "kit.jdk.url=" + server.url());
            }
            kit.tryRun("x").exits(1).says("kit.jdk.download=true", "kit.jdks");
            kit.tryRun("x", "-Pkit.jdk.download=true", "--offline").exits(1).says("offline");
            assertThat(server.requests).isEmpty();
            List.of(".", "../other").forEach(dir -> builds.add(kit.startIn(dir, "x", "-Pkit.jdk.download=true")));
            builds.forEach(build -> build.awaitOutput("Done in"));
            builds.forEach(build -> build.await().exits(0).says("the downloaded java"));
            kit.run("x", "--offline").says("the downloaded java");
            assertThat(server.requests).hasSize(2);
        }
    }
}
