package kit.runner.engine.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NothingLostTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    private Collection<String> removed() {
        return kit.contents(".kit/removed").values();
    }

    @Test
    void anOutputWithANewNameLeavesTheEarlierOneOutsideABuildDirectory() {
        kit.write("data/a", "a").build("""
                var day = project.property("day");
                tasks.register("outside", Tar.class, t -> { t.from("data"); t.destination.set("backups"); t.baseName.set(day); });
                tasks.register("inside", Tar.class, t -> { t.from("data"); t.baseName.set(day); });
                tasks.register("kept", Tar.class, t -> { t.from("data"); t.baseName.set(day); t.outputs().keepPrevious(); });
                tasks.register("sweeper", t -> t.mustRunAfter("kept").doLast(x -> {}).outputs().dir("build/kept"));
                """);
        for (String day : List.of("mon", "tue", "wed")) {
            kit.run("outside", "inside", "kept", "sweeper", "-Pday=" + day).neverSays("removed");
        }
        assertThat(kit.list("backups")).containsExactly("mon.tar", "tue.tar", "wed.tar");
        assertThat(kit.list("build")).containsExactly("inside/wed.tar", "kept/mon.tar", "kept/tue.tar", "kept/wed.tar");
    }

    @Test
    void keepPreviousHoldsAfterAFailureAnEditAndWithoutSources() {
        kit.write("in/a", "a").build("""
                tasks.register("log", Log.class, t -> t.outputs().keepPrevious());
                // types
                @Cacheable static class Log extends Task {
                    @InputFiles(skipWhenEmpty = true) final FileCollection in = project().files("in");
                    @OutputFile final PathProperty log = PathProperty.empty().defaultTo("log.txt");
                    @TaskAction void append() throws Exception {
                        String text = Files.readString(at("in/a"));
                        Files.writeString(log.get(), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                        if (text.equals("!")) throw new BuildException("as planned");
                    }
                }
                """).run("log");
        kit.write("in/a", "!").tryRun("log").exits(1);
        kit.write("in/a", "a").run("log").executed(":log");
        kit.edit("log.txt", "!", "?").run("log");
        kit.delete("in").run("log").outcome(Outcome.NO_SOURCE, ":log");
        assertThat(kit.read("log.txt")).isEqualTo("a?aa");
    }

    @Test
    void whatIsRemovedOrOverwrittenIsAnnouncedAndKept() {
        kit.write("notes/old.txt", "old")
                .write("notes/same.txt", "1")
                .write("notes/mine.txt", "theirs")
                .write("shipped/mine.txt", "mine")
                .write("site/stray.txt", "stray")
                .build("""
                tasks.register("ship", Copy.class, t -> t.from("notes").into("shipped"));
                tasks.register("sync", Sync.class, t -> t.from("notes").into("site"));
                """);
        kit.run("ship", "-q").says("Task :ship overwrote shipped/mine.txt. The old file is kept in .kit/removed/");
        kit.write("notes/same.txt", "2").run("ship").neverSays("kept");
        kit.delete("notes/old.txt").run("ship").says("Task :ship removed shipped/old.txt.");
        kit.run("sync").says("removed site/stray.txt.");
        assertThat(removed()).containsExactlyInAnyOrder("mine", "old", "stray");
    }

    @Test
    void whatLayAtAnOutputsPlaceDoesNotAffectIt() throws IOException {
        kit.write("a.txt", "a")
                .write("dist/site.zip", "cut short")
                .write("sum.txt", "junk")
                .write("precious", "mine")
                .build("""
                tasks.register("zip", Zip.class, t -> t.from("a.txt").archiveFile.set("dist/site.zip"));
                tasks.register("tar", Tar.class, t -> t.from("a.txt").archiveFile.set("dist/site.tar"));
                tasks.register("sum", t -> t.outputs().file("sum.txt").cacheable());
                tasks.named("sum").configure(t -> t.doLast(x -> Files.writeString(at("sum.txt"), "sum", StandardOpenOption.CREATE, StandardOpenOption.APPEND)));
                """);
        Files.createSymbolicLink(kit.file("dist/site.tar"), kit.file("precious"));
        kit.run("zip", "tar", "sum");
        assertThat(kit.entries("dist/site.zip")).containsExactly("a.txt");
        assertThat(kit.read("sum.txt")).isEqualTo("sum");
        assertThat(kit.read("precious")).isEqualTo("mine");
        assertThat(removed()).contains("cut short", "junk");
    }

    @Test
    void aLinkInABuildDirectoryDoesNotMakeItsTargetStale() throws IOException {
        kit.write("a.txt", "a")
                .write("../elsewhere/precious", "mine")
                .write("build/.keep", "")
                .build("tasks.register(\"c\", Copy.class, t -> t.from(\"a.txt\").into(\"build/out\"));");
        Files.createSymbolicLink(kit.file("build/out"), kit.file("../elsewhere"));
        kit.run("c");
        kit.run("c").upToDate(":c");
        assertThat(kit.list("../elsewhere")).containsExactly("a.txt", "precious");
    }

    @Test
    void aCopyWarnsOfWhatItCannotRead() throws IOException {
        kit.write("in/a", "a").build("tasks.register(\"c\", Copy.class, t -> t.from(\"in\"));");
        Files.createSymbolicLink(kit.file("in/broken"), Path.of("nowhere"));
        kit.run("c").says("warning:", "in/broken is left out");
    }
}
