package kit.runner.server.shortcut;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixture does the work between builds before a run returns. */
class ShortcutsTest {
    private static final String SHORT = "so it is not configured";
    private static final String PREPARED = "was configured ahead";
    private static final String PLAIN = "cannot take the short path, since ";

    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    /** The task writes the value of the expression, which configuration computes. */
    private void page(String expression) {
        page("String text = \"\" + " + expression + "; // value", "t.inputs().property(\"text\", text);", "text");
    }

    private void page(String configuration, String declarations, String text) {
        kit.build("""
                %s
                tasks.register("page", t -> { t.outputs().file("build/page"); // page
                    %s // declared
                    t.doLast(x -> Files.writeString(at("build/page"), "" + %s)); });
                """.formatted(configuration, declarations, text));
    }

    private Result run() {
        return kit.run("page", "-v");
    }

    private void settles(String text) {
        run().executed(":page").neverSays(SHORT);
        assertThat(kit.read("build/page")).isEqualTo(text);
        run().upToDate(":page").says(SHORT);
    }

    @Test
    void theShortPathReportsWhatThePlainOneDoes() {
        kit.write("src/main/java/A.java", "class A {}").build("project.apply(JavaLibrary.class);");
        kit.run("assemble", "-v");
        Result quick = kit.run("assemble", "-v").says(SHORT);
        String why = kit.kit("why", "jar").out();
        Result plain = kit.run("assemble", "-v", "-Pkit.shortcuts=false").neverSays(SHORT, PREPARED, PLAIN);
        assertThat(quick.err().lines().skip(1).map(ShortcutsTest::withoutTime))
                .containsExactlyInAnyOrderElementsOf(
                        plain.err().lines().map(ShortcutsTest::withoutTime).toList());
        assertThat(quick.tasks(Outcome.UP_TO_DATE))
                .containsExactlyInAnyOrderElementsOf(plain.tasks(Outcome.UP_TO_DATE));
        assertThat(quick.count("realized")).isEqualTo(plain.count("realized"));
        assertThat(kit.kit("why", "jar").out()).isEqualTo(why).contains("up to date");

        kit.run("compileJava");
        kit.run("assemble", "-v").says(SHORT);
        assertThat(kit.kit("why", "jar").out()).isEqualTo(why);
    }

    private static String withoutTime(String line) {
        return line.replaceFirst("in [0-9.]+ s", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--verify", "--rerun", "--refresh", "--dry-run", "-Pkit.shortcuts=false", "-Pkit.observe=false"})
    void someOptionsAlwaysTakeThePlainPath(String option) {
        page("1");
        kit.run("page", "-v", option);
        kit.run("page", "-v", option).neverSays(SHORT, PREPARED);
    }

    @Test
    void whateverConfigurationReadsIsAskedAgain() {
        kit.write("in", "a").write("../outside", "b").write("dir/one", "").env("FLAVOUR", "c");
        page("""
                Files.readString(at("in")) + Files.readString(at("../outside")) + System.getenv("FLAVOUR") + System.getenv("OLDPWD")
                + at("dir").toFile().list().length + Files.exists(at("flag")) + Files.isExecutable(at("dir/one"))
                + project.property("p").getOrElse("")""");
        kit.env("OLDPWD", "d");
        settles("abcd1falsefalse");
        FileTime time = Io.get(() -> Files.getLastModifiedTime(kit.file("in")));
        Io.run(() -> Files.setLastModifiedTime(kit.write("in", "A").file("in"), time));
        settles("Abcd1falsefalse");
        kit.write("../outside", "B");
        settles("ABcd1falsefalse");
        kit.env("FLAVOUR", "C");
        settles("ABCd1falsefalse");
        kit.env("OLDPWD", "D");
        settles("ABCD1falsefalse");
        kit.write("dir/two", "");
        settles("ABCD2falsefalse");
        kit.write("flag", "");
        settles("ABCD2truefalse");
        assertThat(kit.file("dir/one").toFile().setExecutable(true)).isTrue();
        settles("ABCD2truetrue");
        kit.write("../home/kit.properties", "p=1");
        settles("ABCD2truetrue1");
    }

    @Test
    void aValueThatOneCheckKeepsForAnotherCountsForBoth() {
        kit.write("in", "1").build("""
                for (String name : List.of("a", "b")) tasks.register(name, t -> {
                    t.outputs().file("build/" + name); t.inputs().property("kept", Provider.of("").map(unused -> kept()));
                    t.doLast(x -> Files.writeString(at("build/" + name), ""));
                });
                // types
                static String kept;
                static synchronized String kept() throws Exception { return kept == null ? kept = Files.readString(at("in")) : kept; }
                """);
        kit.run("a", "b", "-v");
        kit.run("a", "b", "-v").says(SHORT);
        kit.write("in", "2").run("a", "b", "-v").executed(":a", ":b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            System.currentTimeMillis() / Long.MAX_VALUE               | calls System.currentTimeMillis
            LocalDate.now().getEra()                                  | calls LocalDate.now
            new Date().before(new Date(0))                            | calls new Date
            UUID.randomUUID().version()                               | calls UUID.randomUUID
            (Math.random() > 1)                                       | calls Math.random
            new Random().nextInt(1)                                   | calls new Random
            Optional.<Instant>empty().orElseGet(Instant::now).isBefore(Instant.EPOCH) | calls Instant.now
            (System.class.getMethod("nanoTime").invoke(null) == null) | calls Method.invoke
            new java.net.Socket().isBound()                           | calls new Socket
            List.of(1).parallelStream().count()                       | calls List.parallelStream
            new ProcessBuilder("true").start().waitFor()              | calls new ProcessBuilder
            project.outputOf("true").get()                            | starts a program
            Files.writeString(at("log"), "x", StandardOpenOption.CREATE, StandardOpenOption.APPEND).isAbsolute() | changes
            Files.newInputStream(Path.of("/dev/null")).read()         | reads /dev/null
            Files.readAttributes(at("Build.java"), "size").size()     | calls Files.readAttributes
            """)
    void aConfigurationThatCannotBeRepeatedIsNamedAndRunsOnlyWhenAsked(String expression, String what) {
        page(expression);
        run().says(PLAIN + kit.line("value") + " " + what);
        run().neverSays(SHORT, PREPARED);
        if (what.equals("changes")) {
            assertThat(kit.read("log")).isEqualTo("xx");
        }
    }

    @Test
    void catchingWhatStopsItDoesNotMakeAConfigurationRepeatable() {
        page("try { System.nanoTime(); } catch (Throwable e) {} // value", "", "1");
        run().says(PLAIN + kit.line("value") + " calls System.nanoTime");
        run().neverSays(SHORT, PREPARED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t.onlyIf("so", x -> true);                                                         | declared | gives task :page a condition
            t.outputs().upToDateWhen(x -> true);                                         | declared | gives task :page a condition
            t.inputs().property("p", Provider.of(0).map(n -> n * System.nanoTime()));    | declared | calls System.nanoTime
            t.inputs().property("p", project.outputOf("true"));                          | declared | starts a program
            t.doNotTrackState("why not");                                                | page     | always runs task :page
            """)
    void aTaskThatMustBeCheckedIsNamedAndStillGetsAPreparedModel(String declaration, String line, String what) {
        page("", declaration, "1");
        run().says(PLAIN + kit.line(line) + " " + what);
        run().says(PREPARED).neverSays(SHORT);
    }

    @Test
    void whatConfigurationPrintsAndItsHooksComeOnceInEachRun() {
        page("""
                System.out.print("configured "); System.setProperty("set", "here");
                project.whenPlanned(plan -> System.out.println("planned"));
                project.whenFinished(plan -> System.out.println("finished " + System.getProperty("set")));
                """, "", "1");
        String first = run().out();
        assertThat(run().says(PREPARED).upToDate(":page").out())
                .isEqualTo(first)
                .isEqualTo("configured planned\nfinished here\n");
    }

    @Test
    void aPreparedModelHasNoPast() {
        kit.build("""
                var seen = new ArrayList<String>();
                tasks.register("page", t -> { t.inputs().file("in"); t.outputs().file("build/page");
                    t.doLast(x -> { seen.add(""); Files.writeString(at("build/page"), seen.size() + " " + ++runs); }); });
                // types
                static int runs;
                """);
        kit.write("in", "0").run("page", "-v");
        for (String text : new String[] {"1", "2"}) {
            kit.write("in", text).run("page", "-v").says(PREPARED).executed(":page");
            assertThat(kit.read("build/page")).isEqualTo("1 1");
        }
    }

    @Test
    void onlyTheTasksThatAnEditCanReachAreChecked() {
        kit.write("a", "1").write("b", "1").write("c", "1").build("""
                project.whenFinished(plan -> System.out.println("checked " + checked));
                for (String name : List.of("a", "b", "c")) tasks.register(name, t -> {
                    t.inputs().file(name); t.outputs().file("build/" + name);
                    t.inputs().property("p", Provider.of(name).map(n -> { checked.add(n); return n; }));
                    if (name.equals("c")) t.dependsOn("b");
                    t.doLast(x -> Files.writeString(at("build/" + name), ""));
                });
                // types
                @Internal static final Set<String> checked = new java.util.concurrent.ConcurrentSkipListSet<>();
                """);
        kit.run("a", "c").says("checked [a, b, c]");
        kit.run("a", "c").says("checked []");
        kit.write("b", "2").run("a", "c").says("checked [b, c]").executed(":b").upToDate(":a", ":c");
        kit.delete("build/a").run("a", "c").says("checked [a]").executed(":a");
    }

    @Test
    void aTaskThatIsNotCheckedStillGivesItsFilesAndValuesToOthers() {
        kit.write("in", "1").build("""
                var value = tasks.register("value", Value.class);
                var one = tasks.register("one", t -> { t.outputs().dir("build/shared"); t.doLast(x -> Files.writeString(at("build/shared/one"), "")); });
                var two = tasks.register("two", t -> { t.outputs().dir("build/shared"); t.doLast(x -> Files.writeString(at("build/shared/two"), "")); });
                var files = project.files(one).asTree();
                var text = value.flatMap(v -> v.text);
                tasks.register("page", t -> { t.inputs().file("in"); t.inputs().files(files); t.inputs().property("text", text);
                    t.mustRunAfter(two); t.outputs().file("build/page");
                    t.doLast(x -> Files.writeString(at("build/page"), text.get() + files.files().size())); });
                // types
                static class Value extends Task {
                    @OutputValue final Property<String> text = Property.empty();
                    @TaskAction void set() { text.set("v"); }
                }
                """);
        kit.run("two", "page", "-v");
        kit.run("two", "page", "-v").says(SHORT);
        kit.write("in", "2").run("two", "page", "-v").says(PREPARED).executed(":page");
        assertThat(kit.read("build/page")).isEqualTo("v1");
    }

    @Test
    void everyChangeToATasksFilesIsSeen() {
        kit.write("src/deep/a", "").write("target", "");
        Io.run(() -> Files.createSymbolicLink(kit.file("src/link"), kit.file("later")));
        page(
                "var all = project.files(project.fileTree(\"src\"), project.fileTree(\"missing\"));",
                "t.inputs().files(all);",
                "all.files().size()");
        settles("1");
        kit.write("src/deep/b", "");
        settles("2");
        kit.write("later", "");
        settles("3");
        kit.write("missing/c", "");
        settles("4");
        Io.run(() -> Files.createLink(kit.file("../hard"), kit.file("src/deep/a")));
        run().upToDate(":page");
        kit.write("../hard", "through another name");
        settles("4");
        kit.write("build/page", "5");
        settles("4");
        kit.delete(".kit/tasks");
        settles("4");
    }

    @Test
    void whatABuildsOwnFilterReadsIsSeen() {
        kit.write("src/a", "").write("chosen", "none");
        page(
                "var some = project.fileTree(\"src\").filter(file -> file.endsWith(Files.readString(at(\"chosen\"))));",
                "t.inputs().files(some);",
                "1");
        settles("1");
        kit.write("chosen", "a");
        settles("1");
    }

    @Test
    void aTaskWithoutOutputsMayChangeWhatALaterOneReads() {
        kit.write("in", "1");
        page(
                "tasks.register(\"edit\", t -> t.doLast(x -> { if (Files.exists(at(\"go\"))) Files.writeString(at(\"in\"), \"2\"); }));",
                "t.inputs().file(\"in\");",
                "Files.readString(at(\"in\"))");
        kit.run("edit", "page", "-j1");
        kit.write("go", "").run("edit", "page", "-j1").executed(":page");
    }

    @Test
    void anotherRequestsResultIsNotTakenForThisOnes() {
        page("project.property(\"p\").getOrElse(\"1\")");
        settles("1");
        kit.run("page", "-Pp=2");
        settles("1");
    }

    @Test
    void aMethodBodyInBuildLogicCompilesNoBuildFileAndAConstantDoes() {
        kit.write("build-logic/Team.java", """
                public class Team { public static final String NAME = "a"; public static String word() { return "one"; } static String unused() { return "x"; } }
                """);
        page("", "", "Team.NAME + Team.word()");
        // An action that reads a system property, as at() does, depends on all the code of the build.
        kit.edit("Build.java", "at(\"build/page", "project.file(\"build/page");
        settles("aone");
        assertThat(kit.edit("build-logic/Team.java", "one", "two")
                        .run("page", "-v")
                        .count("compiledBuildFiles"))
                .isOne();
        assertThat(kit.read("build/page")).isEqualTo("atwo");
        kit.edit("build-logic/Team.java", "\"x\"", "\"y\"").run("page", "-v").upToDate(":page");
        kit.edit("build-logic/Team.java", "\"a\"", "\"b\"");
        settles("btwo");
    }
}
