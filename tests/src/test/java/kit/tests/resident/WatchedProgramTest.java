package kit.tests.resident;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kit.tests.harness.Installed;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Restarts and swapped code, under {@code --watch}. */
class WatchedProgramTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void anEditRestartsItUnlessItIsBrokenOrChangesNothingAndOneAfterItsEndStartsIt() {
        Talker.writeInto(kit, "");
        try (Running client = kit.start("start", "--watch")) {
            ProcessHandle first = Talker.started(client, 1);
            Talker.word(kit, "two", "broken");
            client.awaitOutput(":words:compileJava failed");
            Talker.word(kit, "one", "/* only a comment */");
            client.awaitOutput("p.Main keeps running, since nothing that it uses changed.");
            Talker.answers(client, first, "one");

            kit.write("words/src/main/resources/text", "new");
            ProcessHandle second = Talker.started(client, 2);
            assertThat(client.output()).containsSubsequence("farewell " + first.pid(), "ready " + second.pid());

            Talker.say(client, "exit 4");
            client.awaitOutput("p.Main exited with code 4.");
            Talker.word(kit, "three", "");
            Talker.answers(client, Talker.started(client, 3), "three");
            kit.kit("stop");
            assertThat(client.await().exits(130).err()).containsOnlyOnce("exited with");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "8", "modules"})
    void aMethodBodyIsSwappedWhetherOrNotItsClassIsLoadedAndWhateverTheJarsVersion(String kind) {
        Talker.writeInto(
                kit,
                "project.version().set(project.property(\"v\").orElse(\"1.0\"));"
                        + switch (kind) {
                            case "8" -> "words.jdk.set(8); app.jdk.set(8);";
                            case "modules" -> "app.mainModule.set(\"app\");";
                            default -> "";
                        });
        String jdks = kind.equals("8") ? "kit.jdks=" + Installed.jdk(8) : "";
        kit.write("kit.properties", jdks);
        if (kind.equals("modules")) {
            kit.write("app/src/main/java/module-info.java", "module app { requires java.management; requires words; }")
                    .write("words/src/main/java/module-info.java", "module words { exports w; }");
        }
        try (Running client = kit.start("start", "--hot-swap")) {
            ProcessHandle program = Talker.started(client, 1);
            int swaps = 0;
            for (String word : List.of("two", "three", "one")) {
                Talker.word(kit, word, "");
                Talker.awaitTimes(client, "with the new code of w.Word", ++swaps);
                Talker.answers(client, program, word);
            }
            if (kind.isEmpty()) {
                kit.write("kit.properties", "v=1.0-1-gabc");
                client.awaitOutput("since nothing that it uses changed");
            }
            Talker.word(kit, "four", "static int added;");
            client.awaitOutput("p.Main, since w.Word has a new field added.");
            Talker.answers(client, Talker.started(client, 2), "four");
        }
    }

    @Test
    void aMethodThatIsStillRunningMeansARestart() {
        Talker.writeInto(kit, "");
        kit.edit(
                "app/src/main/java/p/Main.java",
                "public static void main(String[] given) throws Exception {",
                "public static void main(String[] given) throws Exception { serve(); } static void serve() throws Exception {");
        try (Running client = kit.start("start", "--hot-swap")) {
            Talker.started(client, 1);
            kit.edit("app/src/main/java/p/Main.java", "w.Word.get()", "w.Word.get().toUpperCase()");
            client.awaitOutput("since p.Main.serve in the thread 'main' is still running");
            Talker.answers(client, Talker.started(client, 2), "ONE");
        }
    }

    @Test
    void anIncludedBuildsCodeIsSwappedToo() {
        Talker.writeInto(kit, "");
        kit.build("words", "project.group().set(\"fx\"); project.apply(JavaLibrary.class);")
                .write("words/kit.properties", "kit.root=true")
                .build("""
                project.includeBuild("words");
                var app = project.subproject("app").apply(JavaApplication.class);
                app.mainClass.set("p.Main");
                app.dependencies.implementation("fx:words:1");
                """);
        try (Running client = kit.start("start", "--hot-swap")) {
            ProcessHandle program = Talker.started(client, 1);
            Talker.word(kit, "two", "broken");
            client.awaitOutput("Failed in");
            Talker.word(kit, "two", "");
            client.awaitOutput("with the new code of w.Word");
            Talker.answers(client, program, "two");
        }
    }
}
