package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import kit.tests.harness.Installed;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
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
}
