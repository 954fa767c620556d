package kit.tests.ide;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import kit.tests.harness.Installed;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Opens what {@code kit ide} writes in the engine of Eclipse and VS Code. */
class LanguageServerTest {
    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    private LanguageServer server;

    private void open(String... ides) throws Exception {
        Path installed = Installed.named("KIT_TEST_JDTLS");
        Path jdk = Installed.jdk(25);
        box.kit(Stream.concat(Stream.of("ide"), Stream.of(ides)).toArray(String[]::new))
                .exits(0)
                .neverSays("warning");
        server = new LanguageServer(installed, jdk, box.dir());
        server.start();
    }

    @AfterEach
    void end() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void buildFilesAndSourcesGetCompletionJavadocAndErrorsAndFollowTheBuild() throws Exception {
        box.kit("init", "multi-project", "--package", "shop").exits(0);
        box.write(
                "core/src/main/java/shop/Uses.java",
                "package shop; class Uses { org.apache.commons.cli.Options options; }");
        open();
        assertThat(server.at("Build.java", " project.sub", "completion")).contains("subproject(String");
        assertThat(server.at("Build.java", "implements BuildScr", "hover")).contains("What the class in a");
        server.expectErrors("core/src/main/java/shop/Uses.java: org.apache cannot be resolved to a type");

        box.startIn("core", "add", "commons-cli:commons-cli:1.9.0")
                .await()
                .exits(0)
                .says("Refreshed the IDE's projects");
        box.edit("app/Build.java", "apply(SharedJava", "aply(SharedJava");
        server.changed("core/.classpath", "core/Build.java", "app/Build.java");
        server.expectErrors("app/Build.java: The method aply(Class<SharedJava>) is undefined for the type Project");
        assertThat(server.at("core/src/main/java/shop/Uses.java", "cli.Opti", "hover"))
                .contains("collection of");
    }

    @Test
    void theCompilersSettingsProcessorsGeneratorsAndSourceSetsAreCarried() throws Exception {
        box.build("""
                var core = project.subproject("core").apply(JavaLibrary.class);
                core.release.set(8);
                core.multiRelease(11);
                core.testFixtures();
                core.compileJava.configure(t -> t.encoding.set("ISO-8859-1"));

                var app = project.subproject("app").apply(JavaLibrary.class);
                app.jdk.set(25);
                app.testSuite("integration");
                app.dependencies.implementation(core.project()).testFixturesOf(core.project())
                        .compileOnly("com.google.auto.value:auto-value-annotations:1.11.0").annotationProcessor("com.google.auto.value:auto-value:1.11.0");
                app.project().tasks().withType(JavaCompile.class).configureEach(t -> t.compilerArgs.addAll(List.of("-parameters", "--enable-preview", "--release", "25")));
                app.main.java.from(app.project().tasks().register("generate", Copy.class, t -> t.from("model").destination.set("build/model")));
                """)
                .write("core/src/main/java/c/Clock.java", "package c; public class Clock {}")
                .write(
                        "core/src/main/java/c/TooNew.java",
                        "package c; class TooNew { boolean blank = \"\".isBlank(); }")
                .write(
                        "core/src/main/java11/c/Clock.java",
                        "package c; public class Clock { boolean blank = \"\".isBlank(); Latin latin; }")
                .write("core/src/testFixtures/java/c/Fake.java", "package c; public class Fake extends Clock {}")
                .write("app/model/a/Made.java", "package a; class Made {}")
                .write("app/src/main/java/a/Point.java", """
                        package a;
                        @com.google.auto.value.AutoValue abstract class Point extends c.Latin {
                            abstract int x();
                            Point of(long wanted, Made made) { return wanted instanceof int fits ? new AutoValue_Point(fits + größe) : null; }
                        }
                        """)
                .write("app/src/test/java/a/PointTest.java", "package a; class PointTest { c.Fake fake; Point point; }")
                .write(
                        "app/src/integration/java/a/Whole.java",
                        "package a; class Whole { Point point; Missing missing; }");
        Files.writeString(
                box.file("core/src/main/java/c/Latin.java"),
                "package c; public class Latin { public int größe; }",
                ISO_8859_1);
        open("vscode");
        server.expectErrors(
                "app/src/integration/java/a/Whole.java: Missing cannot be resolved to a type",
                "core/src/main/java/c/TooNew.java: The method isBlank() is undefined for the type String");
        assertThat(Files.readString(box.file("app/build/eclipse/main/a/Point.class"), ISO_8859_1))
                .contains("MethodParameters");
        assertThat(server.at("core/src/main/java11/c/Clock.java", "\"\".", "completion"))
                .contains("isBlank");
    }

    @Test
    @Soak
    void aPublishedLibraryThatWasImportedFromItsPomShowsOnlyAPlantedError() throws Exception {
        box.build("""
                var published = project.dependencyScope("published").add("org.apache.commons:commons-text:1.12.0:sources");
                tasks.register("sources", Copy.class, t -> t.from(project.zipTree(published.libraryFiles().filter(jar -> jar.toString().endsWith("-sources.jar"))))
                        .include("org/", "META-INF/maven/**/pom.xml").into("../text"));
                """).run("sources");
        box.delete("Build.java")
                .copy(box.file("../text/org"), "src/main/java/org")
                .write("pom.xml", box.read("../text/META-INF/maven/org.apache.commons/commons-text/pom.xml"));
        box.kit("import").exits(0);
        box.write("src/main/java/org/Wrong.java", "package org; class Wrong {}");
        open("vscode");
        box.edit("src/main/java/org/Wrong.java", "{}", "{ Missing missing; }");
        server.changed("src/main/java/org/Wrong.java");
        server.expectErrors("src/main/java/org/Wrong.java: Missing cannot be resolved to a type");
    }
}
