package kit.runner.engine.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpToDateTest {
    private static final String UPPER = """
            tasks.register("up", Upper.class, t -> t.in.set("in.txt"));
            // types
            static class Upper extends Task {
                @InputFile final PathProperty in = PathProperty.empty();
                @OutputFile final PathProperty out = PathProperty.empty();
                @TaskAction void convert() throws Exception { Files.writeString(out.get(), Files.readString(in.get()).toUpperCase()); }
            }
            """;

    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void contentDecidesAndAnEditThatKeepsSizeAndTimeIsSeen() throws IOException {
        kit.write("in.txt", "abc").build(UPPER).run("up");
        kit.write("in.txt", "abc").run("up").upToDate(":up");
        kit.run("up").upToDate(":up");
        FileTime time = Files.getLastModifiedTime(kit.file("in.txt"));
        kit.write("in.txt", "abd");
        Files.setLastModifiedTime(kit.file("in.txt"), time);
        assertThat(kit.run("up").executed(":up").reasons(":up")).containsExactly("in.txt changed");
        assertThat(kit.write("build/up/out", "damaged").run("up").reasons(":up"))
                .containsExactly("the output build/up/out was changed");
        assertThat(kit.read("build/up/out")).isEqualTo("ABD");
        kit.run("up", "--rerun").executed(":up");
    }

    @Test
    void aTasksCodeIsAnInputButCommentsAreNot() {
        kit.write("in.txt", "Abc").build(UPPER).run("up");
        kit.edit("Build.java", "static class", "// A comment.\n\nstatic class")
                .run("up")
                .upToDate(":up");
        kit.edit("Build.java", "toUpperCase", "toLowerCase").run("up").executed(":up");
        assertThat(kit.read("build/up/out")).isEqualTo("abc");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            String c = v;                                                        | c
            List<Map<String, String>> c = List.of(Map.of("k", v));               | c
            record R(String s) {} R c = new R(v);                                | c
            Provider<String> c = project.property("v");                          | c.get()
            java.util.function.Supplier<String> c = () -> v;                     | c.get()
            java.util.function.Supplier<String> c = v.equals("1") ? () -> "a" : () -> "b"; | c.get()
            shared = v;                                                          | shared
            field = v;                                                           | field
            """)
    void whatAnActionCapturesIsAnInput(String setUp, String use) {
        kit.build("String v = project.property(\"v\").get(); " + setUp + "\n"
                + "tasks.register(\"a\", t -> t.doLast(x -> Files.writeString(at(\"build/a\"), \"\" + " + use
                + ")).outputs().file(\"build/a\"));\n"
                + "// types\nstatic String shared; String field;");
        kit.run("a", "-Pv=1");
        kit.run("a", "-Pv=1").upToDate(":a");
        kit.run("a", "-Pv=2").executed(":a");
    }

    @Test
    void nestedObjectsAndAnnotatedMethodsAreInputs() {
        kit.write("a.txt", "a").build("""
                tasks.register("t", T.class, t -> { var part = new Part(); part.file.set("a.txt"); t.parts.add(part); });
                // types
                static class Part { @InputFile final PathProperty file = PathProperty.empty(); }
                static class T extends Task {
                    @Nested final ListProperty<Part> parts = ListProperty.empty();
                    @OutputFile final PathProperty out = PathProperty.empty();
                    @Input String mode() { return project().property("mode").getOrElse(""); }
                    @TaskAction void work() throws Exception { Files.writeString(out.get(), ""); }
                }
                """).run("t");
        kit.run("t").upToDate(":t");
        assertThat(kit.write("a.txt", "b").run("t").reasons(":t")).containsExactly("a.txt changed");
        assertThat(kit.run("t", "-Pmode=x").reasons(":t")).containsExactly("'mode' changed");
    }

    @Test
    void anEditWhileTheTaskRunsIsNotTakenForItsInput() {
        kit.write("in.txt", "old").build("""
                tasks.register("a", t -> { t.inputs().file("in.txt"); t.outputs().file("build/a").cacheable(); t.doLast(x -> {
                    if (Files.deleteIfExists(at("meddle"))) Files.writeString(at("in.txt"), "new");
                    Files.copy(at("in.txt"), at("build/a"));
                }); });
                """).write("meddle", "").run("a");
        kit.write("in.txt", "old").run("a").executed(":a");
        assertThat(kit.read("build/a")).isEqualTo("old");
    }

    @Test
    void discoveredInputsCountEvenWhenMissing() {
        kit.build(
                        "tasks.register(\"a\", t -> t.doLast(x -> x.inputs().discovered(at(\"maybe.h\"))).outputs().dir(\"build/a\"));")
                .run("a");
        kit.write("other.h", "").run("a").upToDate(":a");
        assertThat(kit.write("maybe.h", "").run("a").reasons(":a")).containsExactly("maybe.h was added");
    }

    @Test
    void anIncrementalTaskSeesChangesUnlessSomethingElseChanged() {
        kit.write("src/a", "a")
                .write("src/b", "b")
                .write("src/c", "c")
                .write("template", "1")
                .build("""
                tasks.register("t", T.class, t -> { t.src.set("src"); t.template.set("template"); });
                // types
                static class T extends Task {
                    @InputDirectory final PathProperty src = PathProperty.empty();
                    @InputFile final PathProperty template = PathProperty.empty();
                    @OutputDirectory final PathProperty dir = PathProperty.empty();
                    @TaskAction void work(InputChanges changes) throws Exception {
                        System.out.print(changes.isIncremental());
                        for (var change : changes.of(src)) {
                            System.out.print(" " + change.kind() + " " + change.path());
                            if (change.kind() == InputChanges.Kind.REMOVED) Files.delete(dir.get().resolve(change.path()));
                            else Files.writeString(dir.get().resolve(change.path()), Files.readString(template.get()));
                        }
                    }
                }
                """);
        assertThat(kit.run("t").out()).isEqualTo("false ADDED a ADDED b ADDED c");
        assertThat(kit.write("src/a", "A")
                        .delete("src/b")
                        .write("src/d", "d")
                        .run("t")
                        .out())
                .isEqualTo("true REMOVED b CHANGED a ADDED d");
        assertThat(kit.list("build/t/dir")).containsExactly("a", "c", "d");
        assertThat(kit.write("template", "2").run("t").out()).isEqualTo("false ADDED a ADDED c ADDED d");
        assertThat(kit.delete("build/t/dir/c").run("t").out()).startsWith("false");
    }

    @Test
    void aTaskCanOptOutOrKeepItsFiles() {
        kit.build("""
                Action<Task> append = x -> Files.writeString(at("build/" + x.name() + "/log"), "x", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                tasks.configureEach(t -> t.doLast(append).outputs().dir("build/" + t.name()));
                tasks.register("untracked", t -> t.doNotTrackState("it talks to a server"));
                tasks.register("never", t -> t.outputs().upToDateWhen(x -> false));
                tasks.register("keeps", t -> t.outputs().upToDateWhen(x -> false).keepPrevious());
                """).run("untracked", "never", "keeps");
        assertThat(kit.run("untracked", "never", "keeps").reasons(":untracked"))
                .containsExactly("its state is not tracked: it talks to a server");
        assertThat(kit.contents("build")).isEqualTo(Map.of("untracked/log", "xx", "never/log", "x", "keeps/log", "xx"));
    }
}
