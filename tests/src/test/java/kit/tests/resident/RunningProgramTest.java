package kit.tests.resident;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.net.ServerSocket;
import kit.api.Outcome;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program that outlasts its build. */
class RunningProgramTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void otherBuildsGoAheadAndCannotTakeItsClassesAndItsExitCodeIsKits() {
        Talker.writeInto(kit, "");
        try (Running client = kit.start("start", "--summary", "../summary.json")) {
            ProcessHandle program = Talker.started(client, 1);
            kit.kit("status").says("running a program");
            Talker.word(kit, "two", "");
            kit.run("jar").neverSays("Waiting").executed(":words:jar");
            kit.run("clean");
            Talker.answers(client, program, "one");
            Talker.say(client, "exit 7");
            Result result = client.await().exits(7).says("farewell", "'p.Main' exited with code 7");
            assertThat(result.err().strip().lines().toList())
                    .last()
                    .asString()
                    .contains("Failed in", ":app:start failed");
        }
        assertThat(JsonParser.parseString(kit.read("../summary.json")).toString())
                .contains("\"path\":\":app:start\",\"outcome\":\"FAILED\"");
        assertThat(kit.list("../home/running")).noneMatch(file -> file.endsWith(".class"));
    }

    @Test
    void aSignalLetsItShutDownHoweverSlowlyAndAKilledClientTakesItAlong() {
        Talker.writeInto(kit, "");
        kit.edit(
                "app/src/main/java/p/Main.java",
                "return \"farewell\"",
                "try { Thread.sleep(5000); } catch (Exception e) {} return \"farewell\"");
        try (Running client = kit.start("start")) {
            ProcessHandle program = Talker.started(client, 1);
            client.process().toHandle().destroy();
            Io.run(client.process()::waitFor);
            assertThat(client.output())
                    .contains("farewell " + program.pid(), "Interrupted")
                    .doesNotContain("did not stop", "exited with");
        }
        ProcessHandle orphan;
        try (Running client = kit.start("start")) {
            orphan = Talker.started(client, 1);
            client.process().toHandle().destroyForcibly();
            Sandbox.await("the program has ended", () -> !Sandbox.isRunning(orphan));
        }
    }

    @Test
    void stopReachesItAfterTheStateDirectoryIsGoneAndBesideANewProcess() {
        Talker.writeInto(kit, "");
        try (Running client = kit.start("start")) {
            ProcessHandle program = Talker.started(client, 1);
            ProcessHandle first = kit.resident(".").orElseThrow();
            kit.delete(".kit").run("jar");
            Talker.answers(client, program, "one");
            kit.kit("status").says("An earlier resident process");
            kit.kit("stop").exits(0).says("Stopped the resident process", "Stopped an earlier");
            assertThat(Sandbox.isRunning(program)).isFalse();
            client.await().exits(130).says("farewell");
            Sandbox.await("the first process has ended", () -> !Sandbox.isRunning(first));
        }
    }

    @Test
    void aFailureElsewhereKeepsItFromStartingUnlessTheBuildContinues() {
        Talker.writeInto(kit, """
                tasks.register("bad", t -> t.doLast(x -> {
                    while (app.start.get().state().outcome().isEmpty()) Thread.sleep(20);
                    throw new BuildException("no good");
                }));
                """);
        kit.tryRun("bad", "start", "-j2")
                .exits(1)
                .outcome(Outcome.NOT_RUN, ":app:start")
                .neverSays("ready");
        kit.tryRun("bad", "start", "-j2", "--continue")
                .exits(1)
                .executed(":app:start")
                .says("ready", "no good");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var after = tasks.register("after", a -> a.doLast(x -> System.out.println("afterwards"))); app.start.configure(t -> t.finalizedBy(after)); | :after comes after it
            app.start.configure(t -> t.doLast(x -> System.out.println("afterwards"))); | has an action after it
            project.whenFinished(plan -> System.out.println("afterwards")); | a whenFinished action runs
            var db = project.service("db", AutoCloseable.class, () -> () -> System.out.println("afterwards")); app.start.configure(t -> t.doFirst(x -> db.get())); | the service 'db' is closed
            """)
    void whatMustComeAfterItStillDoesAndAnEditStillRestartsIt(String settings, String reason) {
        Talker.writeInto(kit, settings);
        try (Running client = kit.start("start", "--watch")) {
            Talker.started(client, 1);
            assertThat(client.output()).contains(reason).doesNotContain("afterwards");
            Talker.word(kit, "two", "");
            Talker.answers(client, Talker.started(client, 2), "two");
            assertThat(client.output())
                    .containsSubsequence("farewell", "afterwards")
                    .doesNotContain("Failed");
        }
    }

    @Test
    void aToolKeepsAnEmptyInputAndKitsExitCodeAndFindsTheJarsThatItsManifestNames() {
        Talker.writeInto(kit, """
                app.jar.configure(t -> t.manifest.put("Class-Path", "../../../words/build/libs/words.jar"));
                tasks.register("tool", JavaExec.class, t -> { t.dependsOn(words.jar); t.classpath.from(app.jar); });
                """);
        kit.edit(
                "app/src/main/java/p/Main.java",
                "java.io.BufferedReader in",
                "System.out.println(w.Word.get() + System.in.read()); System.exit(3); java.io.BufferedReader in");
        try (Running client = kit.start("tool")) {
            client.awaitOutput("one-1").await().exits(1).says("exited with code 3");
        }
    }

    @Test
    void aDebuggersPortIsFreeAgainForEachRestart() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0)) {
            port = free.getLocalPort();
        }
        Talker.writeInto(kit, "");
        try (Running client = kit.start("start", "--debug-port=" + port, "--watch")) {
            Talker.started(client, 1);
            Talker.word(kit, "two", "");
            Talker.started(client, 2);
            Talker.awaitTimes(client, "dt_socket at address: " + port, 2);
        }
    }

    @Test
    void aSubclassKeepsAnOptionWhoseNameKitHasTakenSince() {
        kit.write("src/main/java/Main.java", "class Main { public static void main(String[] given) {} }")
                .build("""
                var lib = project.apply(JavaLibrary.class);
                tasks.register("own", Own.class, t -> { t.classpath.from(lib.main.output); t.mainClass.set("Main"); t.doFirst(x -> System.out.println("vendor " + t.vendor.get())); });
                // types
                static class Own extends JavaExec { @Input @Option("jdk") final Property<String> vendor = Property.empty(); }
                """);
        kit.run("own", "--jdk=zulu").says("vendor zulu");
    }
}
