package kit.runner.engine.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OwnershipTest {
    private static final String EMIT = """
            // types
            static class Emit extends Task {
                @Input final Property<String> file = Property.withDefault(name());
                @OutputDirectory final PathProperty dir = PathProperty.empty().defaultTo("build/parts");
                @TaskAction void emit() throws Exception { Files.writeString(dir.get().resolve(file.get()), name()); }
            }
            """;

    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void aPlainPathFindsTheProducersThatItsPatternsCover() {
        kit.build("""
                tasks.register("one", Emit.class, t -> t.dir.set("build/parts/a"));
                tasks.register("two", Emit.class, t -> t.dir.set("build/parts/b"));
                tasks.register("pack", Zip.class, t -> t.from("build/parts").include("a/**"));
                tasks.register("inside", t -> t.doLast(x -> {}).inputs().file("build/parts/b/two"));
                """ + EMIT);
        assertThat(kit.run("pack").tasks()).containsExactly(":one", ":pack");
        assertThat(kit.run("inside").tasks()).containsExactly(":two", ":inside");
    }

    @Test
    void outsideABuildDirectoryAPlainPathOnlyOrders() {
        kit.build(
                "tasks.register(\"gen\", Emit.class, t -> t.dir.set(\"src/gen\"));\ntasks.register(\"pack\", Zip.class, t -> t.from(\"src\"));\n"
                        + EMIT);
        assertThat(kit.run("pack").count("realized")).isEqualTo(1);
        kit.run("pack", "gen", "--jobs", "1").before(":gen", ":pack");
    }

    @Test
    void aTaskStandsForItsOwnFilesInASharedDirectory() {
        kit.build(
                "var one = tasks.register(\"one\", Emit.class); tasks.register(\"two\", Emit.class); tasks.register(\"pack\", Zip.class, t -> t.from(one));\n"
                        + EMIT);
        kit.run("two", "pack", "--jobs", "1");
        assertThat(kit.entries("build/pack/pack.zip")).containsExactly("one");
        kit.run("one", "two", "pack").upToDate(":one", ":two", ":pack");
    }

    @Test
    void theFilesOfARemovedTaskAndOfNoTaskLeaveABuildDirectory() {
        kit.build("""
                tasks.register("one", Emit.class);
                tasks.register("two", Emit.class);
                tasks.register("pack", Zip.class, t -> t.from("build/parts"));
                """ + EMIT).run("pack");
        kit.write("build/parts/stray", "")
                .edit("Build.java", "tasks.register(\"two\", Emit.class);", "")
                .run("pack");
        assertThat(kit.entries("build/pack/pack.zip")).containsExactly("one");
        kit.write("build/parts/stray", "").run("pack").upToDate(":one", ":pack");
        assertThat(kit.list("build/parts")).containsExactly("one");
    }

    @Test
    void twoTasksThatWriteOneFileFailEveryTime() {
        kit.build("for (String n : List.of(\"a\", \"b\")) tasks.register(n, Emit.class, t -> t.file.set(\"same\"));\n"
                + EMIT);
        for (int run = 0; run < 2; run++) {
            kit.tryRun("a", "b", "--jobs", "1").exits(1).says("task :b and task :a both write build/parts/same");
        }
        kit.build("for (String n : List.of(\"a\", \"b\")) tasks.register(n, t -> t.outputs().file(\"out\"));");
        kit.tryRun("a", "b").exits(2).says("tasks :a and :b both write out");
    }

    @Test
    void aTaskThatEditsSourcesInPlaceNeverDeletesThem() {
        kit.write("src/a.txt", "a").build("""
                tasks.register("format", t -> { t.inputs().dir("src"); t.outputs().dir("src"); t.doLast(x ->
                    Files.writeString(at("src/a.txt"), Files.readString(at("src/a.txt")).toUpperCase())); });
                """);
        kit.run("format");
        kit.run("format", "--rerun");
        kit.write("src/a.txt", "ab").run("format");
        assertThat(kit.read("src/a.txt")).isEqualTo("AB");
    }

    @Test
    void anEditToAGeneratedFileOutsideTheBuildDirectoryIsKept() {
        kit.write("templates/README.md", "v1")
                .write("notes.txt", "mine")
                .build("tasks.register(\"r\", Copy.class, t -> t.from(\"templates\").into(\".\"));")
                .run("r");
        kit.write("README.md", "my edit")
                .run("r")
                .says("Task :r overwrote README.md. The old file is kept in .kit/removed/");
        assertThat(kit.contents(".kit/removed").values()).containsExactly("my edit");
        kit.delete("templates/README.md").run("r").outcome(Outcome.NO_SOURCE, ":r");
        assertThat(kit.list(".")).containsExactly("Build.java", "notes.txt");
    }

    @Test
    void oldOutputsAreNotRemovedThroughALink() throws IOException {
        kit.write("in/sub/a", "a")
                .write("precious/a", "mine")
                .build("tasks.register(\"c\", Copy.class, t -> t.from(\"in\").into(\"out\"));")
                .run("c");
        Files.createSymbolicLink(kit.delete("out/sub").file("out/sub"), kit.file("precious"));
        kit.tryRun("c").exits(1).says("through the link");
        assertThat(kit.read("precious/a")).isEqualTo("mine");
    }

    @Test
    void aTaskDoesNotReadItsOwnOutput() {
        kit.write("a.txt", "a")
                .build("tasks.register(\"all\", Zip.class, t -> t.from(\".\"));")
                .run("all");
        kit.run("all").upToDate(":all");
        assertThat(kit.entries("build/all/all.zip")).containsExactly("Build.java", "a.txt");
    }
}
