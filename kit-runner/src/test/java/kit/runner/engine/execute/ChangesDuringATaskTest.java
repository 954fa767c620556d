package kit.runner.engine.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.Callable;
import kit.api.Outcome;
import kit.runner.engine.observe.Observer;
import kit.tests.harness.InProcessBuild;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Someone else changes files while a task runs, at each place where its action calls {@code meanwhile()}. */
class ChangesDuringATaskTest {
    private static final String KEY = "test.meanwhile";

    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    private void task(String declarations, String action) {
        kit.build("tasks.register(\"t\", t -> { t.outputs().dir(\"build/t\").cacheable(); " + declarations
                + " t.doLast(x -> { " + action + " }); });\n// types\n" + """
                static void meanwhile() throws Exception {
                    if (System.getProperties().get("test.meanwhile") instanceof java.util.concurrent.Callable<?> step) step.call();
                }
                static void put(String name, String text) throws Exception {
                    Files.writeString(Files.createDirectories(at("build/t")).resolve(name), text);
                }
                """);
    }

    private Result runWith(Io.Work... steps) {
        int[] next = {0};
        System.getProperties().put(KEY, (Callable<Boolean>) () -> Observer.apart(() -> {
            // An edit in the same tick of the clock as the file's last, that is undone in it too, leaves no trace.
            Thread.sleep(15);
            steps[next[0]++].run();
            return true;
        }));
        try {
            return kit.run("t");
        } finally {
            System.getProperties().remove(KEY);
        }
    }

    private void assertNeitherRecordedNorCached(String file, String expected) {
        kit.run("t").executed(":t").neverSays("run again");
        assertThat(kit.read("build/t/" + file)).isEqualTo(expected);
        kit.run("t").upToDate(":t");
        kit.delete("build").run("t").outcome(Outcome.FROM_CACHE, ":t");
        assertThat(kit.read("build/t/" + file)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "t.inputs().file(\"src/in\");",
                "t.inputs().dir(\"src\");",
                "t.doFirst(x -> x.inputs().discovered(at(\"src\")));"
            })
    void anEditThatIsUndoneWithItsTimeCounts(String declaration) {
        kit.write("src/in", "mine");
        FileTime time = Io.get(() -> Files.getLastModifiedTime(kit.file("src/in")));
        task(declaration, "meanwhile(); put(\"out\", Files.readString(at(\"src/in\"))); meanwhile();");
        runWith(
                        () -> kit.write("src/in", "else"),
                        () -> Files.setLastModifiedTime(
                                kit.write("src/in", "mine").file("src/in"), time))
                .says("task :t will run again, because src/in changed while it ran");
        assertNeitherRecordedNorCached("out", "mine");
    }

    @Test
    void aFileThatCameAndWentInADeclaredDirectoryCounts() {
        kit.write("src/a", "");
        task(
                "t.inputs().dir(\"src\");",
                "meanwhile(); put(\"out\", \"\" + project.fileTree(\"src\").files().size()); meanwhile();");
        runWith(() -> kit.write("src/b", ""), () -> kit.delete("src/b")).says("src/b changed");
        assertNeitherRecordedNorCached("out", "1");
    }

    @Test
    void aFileThatWasMissingAndHasComeCounts() {
        task("", "put(\"out\", \"\" + Files.exists(at(\"flag\"))); meanwhile();");
        runWith(() -> kit.write("flag", "")).says("flag changed");
        assertNeitherRecordedNorCached("out", "true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"build", "build/t", "build/t/a"})
    void anOutputThatVanishedCounts(String deleted) {
        task("", "put(\"a\", \"first\"); meanwhile(); put(\"b\", \"second\");");
        runWith(() -> kit.delete(deleted)).says("was deleted while it ran");
        assertNeitherRecordedNorCached("a", "first");
    }

    @Test
    void theOutputOfAProgramThatVanishedWithTheBuildDirectoryCounts() {
        task(
                "",
                "project.exec(p -> p.commandLine(\"sh\", \"-c\", \"printf first > build/t/a\")); meanwhile(); put(\"b\", \"\");");
        runWith(() -> kit.delete("build")).says("build was deleted while it ran");
        assertNeitherRecordedNorCached("a", "first");
    }

    @Test
    void anotherTasksOutputThatVanishedCounts() {
        task("t.inputs().files(copy);", "meanwhile(); put(\"out\", \"\" + Files.exists(at(\"build/copy/in\")));");
        kit.write("in", "")
                .edit(
                        "Build.java",
                        "tasks.register(\"t\"",
                        "var copy = tasks.register(\"copy\", Copy.class, c -> c.from(\"in\").into(\"build/copy\"));"
                                + " tasks.register(\"t\"");
        runWith(() -> kit.delete("build/copy")).says("build/copy/in changed");
        assertNeitherRecordedNorCached("out", "true");
    }

    @Test
    void whatTheTaskDoesToItsOwnFilesIsNoChange() {
        kit.write("src/in", "text");
        task("t.inputs().dir(\"src\");", """
                put("scratch", ""); Files.move(at("build/t/scratch"), at("build/t/moved"));
                put("gone", ""); at("build/t/gone").toFile().delete();
                Files.createLink(at("build/t/link"), at("src/in"));
                Files.delete(Files.writeString(at("src/lock"), ""));
                Path temporary = java.io.File.createTempFile("own", "", at("").toFile()).toPath();
                Files.readString(temporary); at("").toFile().list(); Files.delete(temporary);
                """);
        kit.run("t").neverSays("run again");
        kit.run("t").upToDate(":t");
    }
}
