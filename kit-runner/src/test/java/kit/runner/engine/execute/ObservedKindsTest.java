package kit.runner.engine.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs, attributes, services and the files that a task both reads and writes, as inputs. */
class ObservedKindsTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    private void task(String before, String value) {
        kit.build("tasks.register(\"t\", t -> { t.outputs().file(\"build/out\").cacheable(); t.doLast(x -> { " + before
                + " Files.writeString(at(\"build/out\"), \"\" + " + value + "); }); });");
    }

    private String result(String... options) {
        kit.run(Stream.concat(Stream.of("t"), Stream.of(options)).toArray(String[]::new));
        return kit.read("build/out").strip();
    }

    private void script(String path, String text) {
        assertThat(kit.write(path, "#!/bin/sh\n" + text).file(path).toFile().setExecutable(true))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "at(\"in\").toFile().createNewFile();",
                "new java.io.RandomAccessFile(at(\"in\").toFile(), \"rw\").close();",
                "new java.io.FileOutputStream(at(\"in\").toFile(), true).close();",
                "Files.newByteChannel(at(\"in\"), StandardOpenOption.CREATE, StandardOpenOption.WRITE).close();",
                "if (!Files.exists(at(\"in\"))) Files.writeString(at(\"in\"), \"\");"
            })
    void aFileThatTheTaskMakesSureOfIsAnInput(String step) {
        task(step, "Files.readString(at(\"in\"))");
        kit.run("t").says("looked for in and then wrote it").neverSays("warning");
        for (String text : List.of("one", "two")) {
            kit.write("in", text);
            assertThat(result()).isEqualTo(text);
            kit.run("t").upToDate(":t");
        }
    }

    @Test
    void aLogThatTheTaskAppendsToIsNoInput() {
        task(
                "Files.writeString(at(\"log\"), \"line\", StandardOpenOption.CREATE, StandardOpenOption.APPEND);",
                "(Files.size(at(\"log\")) > 0)");
        kit.run("t").neverSays("run again");
        kit.run("t").upToDate(":t");
    }

    @Test
    void aModeIsAnInput() {
        kit.write("tool", "");
        task("", "Files.isExecutable(at(\"tool\"))");
        assertThat(result()).isEqualTo("false");
        assertThat(kit.file("tool").toFile().setExecutable(true)).isTrue();
        assertThat(result()).isEqualTo("true");
    }

    @Test
    void aProgramOnThePathAndTheFilesAmongItsArgumentsAreInputs() {
        String path = File.pathSeparator + System.getenv("PATH");
        kit.write("data", "one").env("PATH", kit.file("../bin") + path);
        script("../bin/show", "cat \"${1#--in=}\"");
        task("", "project.exec(p -> p.commandLine(\"show\", \"--in=data\").captureOutput.set(true)).output()");
        assertThat(result()).isEqualTo("one");
        kit.write("data", "two");
        assertThat(result()).isEqualTo("two");
        script("../elsewhere/show", "cat \"${1#--in=}\"");
        kit.env("PATH", kit.file("../elsewhere") + path).run("t").upToDate(":t");
        script("../elsewhere/show", "echo newer");
        assertThat(kit.run("t").reasons(":t")).contains("the program show changed");
    }

    @Test
    void anIgnoredVariableIsNoInput() {
        task("", "System.getenv(\"DEMO_ID\") + System.getenv(\"SHLVL\")");
        kit.env("SHLVL", "1").run("t");
        kit.env("SHLVL", "2").run("t").upToDate(":t");
        kit.env("DEMO_ID", "1").run("t", "-Pkit.observe.ignoreVariables=DEMO_*").executed(":t");
        kit.env("DEMO_ID", "2").run("t", "-Pkit.observe.ignoreVariables=DEMO_*").upToDate(":t");
        assertThat(result()).isEqualTo("22");
    }

    @Test
    void theCacheKeepsAResultForEachStateAndNoneFromARunThatDidNotObserve() {
        task("", "Files.readString(at(Files.readString(at(\"which\"))))");
        kit.write("a", "A").write("b", "B").write("which", "a");
        assertThat(result("-Pkit.observe=false")).isEqualTo("A");
        assertThat(kit.run("t").executed(":t").reasons(":t"))
                .contains("kit.observe or kit.observe.ignoreVariables changed");
        kit.write("which", "b").run("t").executed(":t");
        for (String which : List.of("a", "b")) {
            kit.write("which", which).run("t").outcome(Outcome.FROM_CACHE, ":t");
            assertThat(kit.read("build/out")).isEqualToIgnoringCase(which);
        }
    }

    @Test
    void whatAWarmServiceReadForOneTaskCountsForAllAndAChangeEndsIt() {
        kit.write("in", "one").build("""
                var texts = project.service("texts", Map.class, java.util.concurrent.ConcurrentHashMap::new).keepWarm();
                for (String name : List.of("a", "b", "c")) tasks.register(name, t -> {
                    t.outputs().file("build/" + name);
                    t.doLast(x -> Files.writeString(at("build/" + name), "" + texts.get().computeIfAbsent("in", key -> read())));
                });
                // types
                static String read() {
                    System.out.println("reading");
                    try { return Files.readString(at("in")); } catch (Exception e) { throw new IllegalStateException(e); }
                }
                """);
        kit.run("a", "b", "-j1").says("reading");
        kit.run("c").neverSays("reading");
        kit.write("in", "two").run("c", "b").executed(":b", ":c");
        assertThat(kit.read("build/b") + kit.read("build/c")).isEqualTo("twotwo");
    }

    @Test
    void deletingAnotherTasksOutputsIsNoUnorderedRead() {
        kit.write("src/main/resources/a.txt", "").build("project.apply(JavaLibrary.class);");
        for (int round = 0; round < 2; round++) {
            kit.run("clean", "jar").neverSays("warning");
        }
    }
}
