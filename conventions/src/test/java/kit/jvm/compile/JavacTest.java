package kit.jvm.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavacTest {
    private Workbench app;
    private Workbench lib;

    @BeforeEach
    void setUp(@TempDir Path dir) {
        app = new Workbench(dir.resolve("app"));
        lib = new Workbench(dir.resolve("lib"));
    }

    @Test
    void messagesAreInEnglishWhateverTheMachinesLanguage(@TempDir Path project) throws IOException {
        Workbench bench = new Workbench(project).source("A", "import gone.*; class A {}");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.JAPANESE);
        try {
            assertThatThrownBy(bench::compile).hasMessageContainingAll("error: package gone does not exist", "kit add");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aSourceInAnotherEncodingFailsEveryTime() throws IOException {
        app.source("Menu", "class Menu { String drink = \"caf\u00e9\"; }");
        for (int time = 0; time < 2; time++) {
            assertThatThrownBy(app::compile).hasMessageContainingAll("Menu.java:1", "unmappable character");
        }
    }

    @Test
    void aBrokenJarFailsThoughNothingIsTakenFromIt() throws IOException {
        app.classpath.add(app.write("broken.jar", "no zip").file("broken.jar"));
        app.source("A", "class A {}");
        assertThat(app.errorsOfJavac()).contains("broken.jar");
        assertThatThrownBy(app::compile).hasMessageContaining("broken.jar");
    }

    @Test
    void aReplacedJarIsReadAgainEvenIfOnlyAManifestNamesIt() throws IOException {
        lib.source("K", "public class K { public static final int N = 1; }").compile();
        lib.jar("linked.jar");
        Workbench front = new Workbench(lib.file("front"));
        front.write("classes/META-INF/MANIFEST.MF", "Manifest-Version: 1.0\nClass-Path: ../linked.jar\n");
        app.classpath.add(front.jar("front.jar"));
        app.source("A", "class A { int n = K.N; }").compile();
        lib.source("K", "public class K { public static final int N = 22; }").compile();
        lib.jar("linked.jar");
        assertThat(app.source("A", "class A { int n = K.N + 1; }").compileAsJavacDoes())
                .isEqualTo(1);
    }

    @Test
    void aJarThatWasDeletedDoesNotFailALaterCompile() throws IOException {
        lib.source("K", "public class K {}").compile();
        app.classpath.addAll(List.of(lib.jar("gone.jar"), lib.jar("kept.jar")));
        app.source("A", "class A extends K {}").compile();
        Files.delete(app.classpath.remove(0));
        lib.write("classes/more.txt", "").jar("kept.jar");
        assertThat(app.compileAsJavacDoes()).isEqualTo(1);
    }

    /** Makes a processor that takes the option "mode", and copies its resource template.txt to the classes. */
    private void buildProcessor(String template) throws IOException {
        lib.source("P", """
                import java.util.*; import javax.annotation.processing.*; import javax.lang.model.*;
                @SupportedAnnotationTypes("*") @SupportedOptions("mode") public class P extends AbstractProcessor {
                    public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }
                    public boolean process(Set<? extends javax.lang.model.element.TypeElement> a, RoundEnvironment round) {
                        if (round.processingOver()) try (var in = P.class.getResource("/template.txt").openStream();
                                var out = processingEnv.getFiler().createResource(javax.tools.StandardLocation.CLASS_OUTPUT, "", "made.txt").openOutputStream()) {
                            in.transferTo(out);
                        } catch (java.io.IOException e) { throw new RuntimeException(e); }
                        return true;
                    }
                }
                """).compile();
        lib.write("classes/template.txt", template)
                .write("classes/META-INF/services/javax.annotation.processing.Processor", "P")
                .write("classes/META-INF/gradle/incremental.annotation.processors", "P,aggregating");
        Files.deleteIfExists(lib.file("processor.jar"));
        app.processorPath.clear();
        app.processorPath.add(lib.jar("processor.jar"));
    }

    @Test
    void aProcessorReadsTheResourcesOfItsRebuiltJar() throws IOException {
        buildProcessor("first");
        app.source("A", "class A {}").compile();
        buildProcessor("the second");
        app.source("B", "class B {}").compile();
        assertThat(app.classes().resolve("made.txt")).hasContent("the second");
    }

    @Test
    void aBodyEditWithAProcessorGivesTheSameBytesAndNoNewWarning() throws IOException {
        Workbench base = new Workbench(lib.file("base"));
        base.source("Base", "public class Base { public Base(int named) {} }").compile();
        buildProcessor("");
        app.classpath.add(base.classes());
        app.options.addAll(List.of("-Amode=strict", "-Xlint:all", "-Werror"));
        app.source("Idle", "class Idle {}")
                .source("A", "class A { Object f() { return new Base(1) {}; } }")
                .compile();
        app.source("A", "class A { Object f() { return new Base(2) {}; } }");
        assertThat(app.compileAsJavacDoes()).isEqualTo(1);
    }

    @Test
    void aBrokenJarOnTheProcessorPathIsAnError() throws IOException {
        app.processorPath.add(app.write("tool.jar", "no zip").file("tool.jar"));
        app.source("A", "class A {}");
        assertThatThrownBy(app::compile).hasMessageContaining("tool.jar is on the processor path, and is no jar");
    }
}
