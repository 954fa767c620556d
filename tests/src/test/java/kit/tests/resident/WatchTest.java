package kit.tests.resident;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import kit.tests.harness.Io;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WatchTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private static void awaitRuns(Running watch, int runs) {
        Sandbox.await(
                "run " + runs + " is over",
                () -> watch.output().split("Watching for changes", -1).length > runs
                        || !watch.process().isAlive());
        assertThat(watch.output().split("Watching for changes", -1))
                .as(watch.output())
                .hasSize(runs + 1);
    }

    @Test
    void rerunsOnInputsAndBuildFilesButNotOnItsOwnOutputsAndOutlivesFailures() {
        kit.write("a.txt", "one").build("""
                tasks.register("mirror", Copy.class, t -> t.from(project.fileTree(".").include("**/*.txt", "**/*.json")).into("build/out"));
                tasks.register("stamp", t -> t.doLast(x -> Files.writeString(Path.of("stamp.txt"), "" + System.nanoTime())).outputs().file("stamp.txt").upToDateWhen(x -> false));
                """);
        try (Running watch = kit.start("run", "mirror", "stamp", "--watch", "--summary", "summary.json")) {
            awaitRuns(watch, 1);
            kit.kit("tasks").exits(0).neverSays("Waiting");
            kit.write("notes.md", "no input")
                    .write("../staged/deep/b.txt", "two")
                    .write("../staged/c.txt", "three");
            Io.run(() -> Files.move(kit.file("../staged"), kit.file("new")));
            awaitRuns(watch, 2);
            assertThat(kit.list("build/out")).contains("new/c.txt", "new/deep/b.txt");

            kit.edit("Build.java", "into(", "intoo(");
            awaitRuns(watch, 3);
            watch.awaitOutput("cannot find symbol");
            kit.edit("Build.java", "intoo(\"build/out", "into(\"build/moved");
            awaitRuns(watch, 4);
            kit.write("new/deep/b.txt", "again");
            awaitRuns(watch, 5);
            assertThat(kit.read("build/moved/new/deep/b.txt")).isEqualTo("again");
            watch.awaitOutput("new/deep/b.txt changed.");
        }
    }

    @Test
    void aMissingInputIsWatchedTooAndSoIsADiscoveredOne() {
        kit.build(
                "tasks.register(\"t\", t -> { t.inputs().file(\"far/in\"); t.outputs().dir(\"build/t\"); t.doLast(x -> x.inputs().discovered(Path.of(\"found\"))); });");
        try (Running watch = kit.start("run", "t", "--watch")) {
            awaitRuns(watch, 1);
            kit.write("far/in", "");
            awaitRuns(watch, 2);
            kit.write("found", "");
            awaitRuns(watch, 3);
            watch.awaitOutput("found changed.");
        }
    }

    @Test
    void anEditThatIsUndoneDuringATaskRunsItAgain() {
        kit.write("in", "mine").build("""
                tasks.register("t", t -> { t.inputs().file("in"); t.outputs().file("build/out"); t.doLast(x -> {
                    step("read"); Files.copy(Path.of("in"), Path.of("build/out")); step("end");
                }); });
                // types
                static void step(String name) throws Exception {
                    System.out.println("before " + name);
                    while (!Files.exists(Path.of("../" + name))) Thread.sleep(10);
                }
                """);
        try (Running watch = kit.start("run", "t", "--watch")) {
            watch.awaitOutput("before read");
            kit.write("in", "stashed").write("../read", "");
            watch.awaitOutput("before end");
            kit.write("in", "mine").write("../end", "");
            awaitRuns(watch, 2);
            assertThat(kit.read("build/out")).isEqualTo("mine");
        }
    }
}
