package kit.runner.engine.execute;

import static org.assertj.core.api.Assertions.assertThat;

import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a build can say about when a task runs and what it gets. */
class TaskControlsTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void aTaskIsCachedOnlyWhileItsConditionHolds() {
        kit.build("""
                tasks.register("t", t -> {
                    t.outputs().file("build/out").cacheIf("it is asked to", x -> project.property("cache").isPresent());
                    t.doLast(x -> Files.writeString(at("build/out"), "x"));
                });
                """);
        kit.run("t");
        kit.delete("build").run("t", "-Pcache=1").executed(":t");
        kit.delete("build").run("t", "-Pcache=1").outcome(Outcome.FROM_CACHE, ":t");
        kit.delete("build").run("t").executed(":t");
    }

    @Test
    void optionalInputsCountWhenTheyAppear() {
        kit.build("""
                tasks.register("t", t -> {
                    t.inputs().optionalProperty("p", project.property("p")).optionalFile(Provider.of(at("maybe")));
                    t.outputs().file("build/out");
                    t.doLast(x -> Files.writeString(at("build/out"), "x"));
                });
                """);
        kit.run("t").executed(":t");
        kit.run("t").upToDate(":t");
        kit.run("t", "-Pp=1").executed(":t");
        kit.write("maybe", "").run("t", "-Pp=1").executed(":t");
    }

    @Test
    void oneTaskCanBeRerunAndADirectoryLeftForItsAction() {
        kit.write("in/a", "a").build("""
                var copy = tasks.register("copy", Copy.class, t -> t.from("in").destination.set("build/copy"));
                tasks.register("t", t -> {
                    t.dependsOn(copy).outputs().dir("build/made").doNotCreateDirectories();
                    t.doLast(x -> Files.writeString(Files.createDirectory(at("build/made")).resolve("f"), "x"));
                });
                """);
        kit.run("t");
        kit.run("t", "--rerun-task", "t").executed(":t").upToDate(":copy");
        kit.tryRun("t", "--rerun-task", "nothing").says("nothing");
    }

    @Test
    void aFilesTextAndAProgramsOutputAreValues() {
        kit.write("name.txt", "one").build("""
                var text = project.fileText("name.txt").zip(project.outputOf("echo", "said"), (a, b) -> a + " " + b)
                        .zip(project.fileText("none").orElse("absent"), (a, b) -> a + " " + b);
                tasks.register("t", t -> {
                    t.inputs().property("text", text);
                    t.outputs().file("build/out");
                    t.doLast(x -> Files.writeString(at("build/out"), text.get()));
                });
                """);
        kit.run("t");
        assertThat(kit.read("build/out")).isEqualTo("one said absent");
        kit.run("t").upToDate(":t");
        kit.write("name.txt", "two").run("t").executed(":t");
    }

    @Test
    void singleFileNamesTheFilesThatItFinds() {
        kit.write("a", "").write("b", "").build("""
                var one = project.files("a", "b").singleFile(); // HERE
                tasks.register("t", t -> t.doLast(x -> one.get()));
                """);
        kit.tryRun("t").exits(1).says("needs exactly one file, and there are 2", kit.line("HERE"));
    }

    @ParameterizedTest
    @CsvSource({
        "--continuous,--watch",
        "dependencies,kit deps",
        "run,kit run start",
        "publishToMavenLocal,kit run publishLocal"
    })
    void whatGradlesUsersTypeLeadsToTheCounterpart(String typed, String counterpart) {
        kit.build("").tryRun(typed).says("In kit that is: " + counterpart);
    }
}
