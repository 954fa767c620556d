package kit.runner.engine.observe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ObservedInputsTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    /** The task "page" writes the value of an expression. */
    private void page(String expression, String more) {
        kit.build("""
                tasks.register("page", t -> { // HERE
                    t.outputs().file("build/page.txt").cacheable();
                    t.doLast(x -> Files.writeString(at("build/page.txt"), "" + (%s)));
                });
                """.formatted(expression) + more);
    }

    private void rerunsFor(String reason) {
        assertThat(kit.run("page", "--no-cache").executed(":page").reasons(":page"))
                .contains(reason);
        kit.run("page").upToDate(":page");
    }

    @Test
    void everyWayOfReadingAFileCounts() {
        Map<String, String> ways = new TreeMap<>(Map.of(
                "stream", "new java.io.FileInputStream(FILE.toFile()).read()",
                "random", "new java.io.RandomAccessFile(FILE.toFile(), \"r\").read()",
                "channel", "java.nio.channels.FileChannel.open(FILE).size()",
                "url", "FILE.toUri().toURL().openStream().read()",
                "size", "Files.size(FILE) + Files.size(FILE)",
                "length", "FILE.toFile().length()",
                "copy", "Files.copy(FILE, x.temporaryDir().resolve(\"copy\")).getFileName()",
                "thread", "onThread(() -> Files.readString(FILE))",
                "common", "java.util.concurrent.ForkJoinPool.commonPool().submit(() -> Files.readString(FILE)).get()"));
        page(
                ways.entrySet().stream()
                        .map(way -> way.getValue().replace("FILE", "at(\"" + way.getKey() + "\")"))
                        .collect(Collectors.joining(" + \" \" + ")),
                """
                // types
                static String onThread(java.util.concurrent.Callable<String> work) throws Exception {
                    var result = new java.util.concurrent.FutureTask<>(work);
                    new Thread(result).start();
                    return result.get();
                }
                """);
        ways.keySet().forEach(name -> kit.write(name, "one"));
        kit.run("page");
        kit.write("unrelated", "x").run("page").upToDate(":page");
        for (String name : ways.keySet()) {
            kit.write(name, "three");
            rerunsFor(name + " changed");
        }
    }

    @Test
    void aListingCountsByItsNamesAndAProbeByExistence() {
        page(
                "new TreeSet<>(List.of(at(\"\").toFile().list())).contains(\"new\") + \" \" + Files.exists(at(\"sub/flag\"))",
                "");
        kit.write("old", "one").write("sub/other", "one").run("page");
        kit.write("old", "other").write("sub/more", "x").run("page").upToDate(":page");
        kit.delete("build").run("page").outcome(Outcome.FROM_CACHE, ":page");
        kit.write("new", "");
        rerunsFor("new was added");
        kit.write("sub/flag", "");
        rerunsFor("sub/flag was added");
        kit.write("sub/flag", "content").run("page").upToDate(":page");
        assertThat(kit.read("build/page.txt")).isEqualTo("true true");
    }

    @Test
    void aVariableCountsAndItsValueIsNotStored() {
        page("System.getenv().get(\"DEMO_A\") == null ? x.project().environment(\"DEMO_B\").isPresent() : 1", "");
        kit.run("page");
        kit.env("DEMO_OTHER", "1").run("page").upToDate(":page");
        kit.env("DEMO_B", "s3cret-value");
        rerunsFor("the environment variable DEMO_B changed");
        kit.env("DEMO_A", "");
        rerunsFor("the environment variable DEMO_A changed");
        assertThat(kit.contents(".kit").values()).noneMatch(text -> text.contains("s3cret"));
    }

    @Test
    void whatTheTaskWroteFirstOrIgnoresIsNoInput() {
        page(
                "Files.readString(Files.writeString(Files.createDirectories(at(\"tmp/a\")).resolve(\"own\"), \"x\")) + Files.readString(at(\"logs/run.log\"))",
                "tasks.named(\"page\").configure(t -> t.inputs().ignore(\"**/*.log\"));");
        kit.write("logs/run.log", "one").run("page", "--rerun");
        kit.run("page", "--rerun");
        kit.delete("tmp").write("logs/run.log", "two").run("page").upToDate(":page");
        kit.edit("Build.java", "*.log", "*.txt").run("page").executed(":page");
    }

    @Test
    void aFileThatTheTaskReadsAndThenChangesIsNamed() {
        page("Files.writeString(at(\"count\"), Files.readString(at(\"count\")) + \"+\").getFileName()", "");
        kit.write("count", "")
                .run("page")
                .says(kit.line("HERE"), "count changed after the task had read it", "ignore(\"count\")");
        kit.run("page").executed(":page");
    }

    @Test
    void anotherCheckoutHitsTheCacheOnlyIfTheFileIsTheSame() {
        page("Files.readString(at(\"data\"))", "");
        kit.write("data", "one").run("page");
        kit.write("../second/Build.java", kit.read("Build.java")).write("../second/data", "one");
        kit.tryRunIn("../second", "page").outcome(Outcome.FROM_CACHE, ":page");
        kit.delete("../second/build").write("../second/data", "two");
        kit.tryRunIn("../second", "page").executed(":page");
    }

    @Test
    void readingAnotherTasksOutputWithoutDependingOnItIsAWarning() {
        page("Files.readString(at(\"build/gen.txt\"))", """
                tasks.register("gen", t -> t.doLast(x -> Files.writeString(at("build/gen.txt"), "g")).outputs().file("build/gen.txt"));
                tasks.register("between", t -> t.dependsOn("gen"));
                """);
        kit.run("gen", "page", "-j", "1")
                .says(
                        kit.line("HERE"),
                        "task :page reads build/gen.txt, which task :gen writes",
                        "t.dependsOn(\":gen\")");
        kit.edit("Build.java", "// HERE", "t.dependsOn(\"between\");")
                .run("page", "--rerun")
                .neverSays("does not depend");
    }

    @Test
    void tasksThatShareAPoolKeepTheirReadsApartAndAllGetWhatTheServiceRead() {
        kit.write("a", "1").write("b", "1").write("settings", "1").build("""
                var pool = project.service("pool", Pool.class, Pool::new);
                for (String name : List.of("a", "b")) tasks.register(name, t -> {
                    t.outputs().file("build/" + name);
                    t.doLast(x -> {
                        if (System.getProperty("meet") != null) pool.get().both.await();
                        Files.writeString(at("build/" + name), pool.get().threads.submit(() -> Files.readString(at(name))).get());
                    });
                });
                // types
                static class Pool implements AutoCloseable {
                    final java.util.concurrent.ExecutorService threads = java.util.concurrent.Executors.newSingleThreadExecutor();
                    final java.util.concurrent.CyclicBarrier both = new java.util.concurrent.CyclicBarrier(2);
                    Pool() throws Exception { Files.readString(at("settings")); }
                    public void close() { threads.shutdown(); }
                }
                """);
        kit.run("a", "b", "-j", "2", "-Dmeet");
        kit.write("b", "2").run("a", "b").upToDate(":a").executed(":b");
        kit.write("a", "2").run("a", "b").executed(":a").upToDate(":b");
        kit.write("settings", "2").run("a", "b").executed(":a", ":b");
    }

    @Test
    void anIncrementalRunKeepsWhatEarlierRunsRead() {
        kit.write("in/a", "a.txt").write("a.txt", "1").write("b.txt", "1").build("""
                tasks.register("each", Each.class, t -> t.in.set("in"));
                // types
                static class Each extends Task {
                    @InputDirectory final PathProperty in = PathProperty.empty();
                    @OutputDirectory final PathProperty out = PathProperty.empty();
                    @TaskAction void run(InputChanges changes) throws Exception {
                        for (var change : changes.of(in)) Files.writeString(out.get().resolve(change.path()), Files.readString(at(Files.readString(change.file()))));
                    }
                }
                """);
        kit.run("each");
        kit.write("in/b", "b.txt").run("each");
        kit.write("a.txt", "2").run("each").executed(":each");
        assertThat(kit.read("build/each/out/a")).isEqualTo("2");
    }

    @Test
    void aPartialResultIsNotCachedAndServesOnlyWhereItIsAccepted() {
        page(
                "x.outputs().markPartial() == null",
                "tasks.named(\"page\").configure(t -> t.outputs().acceptPartial(project.property(\"some\").map(p -> true)));");
        kit.run("page");
        kit.run("page", "-Psome").upToDate(":page");
        assertThat(kit.run("page").executed(":page").reasons(":page"))
                .contains("its last run gave only a partial result");
    }
}
