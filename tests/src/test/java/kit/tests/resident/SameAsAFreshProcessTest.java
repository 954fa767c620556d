package kit.tests.resident;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import kit.api.platform.FileStat;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A build sees its own client's surroundings, and nothing of an earlier build's. */
class SameAsAFreshProcessTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void environmentPropertiesAndStaticFieldsAreEachRunsOwn() {
        kit.build("""
                tasks.register("show", t -> t.doLast(x -> {
                    System.out.print(System.getenv("COLOR") + " " + System.getProperty("size") + " " + System.getProperty("left") + " " + ++runs + " ");
                    System.setProperty("left", "over");
                    System.out.flush();
                    new ProcessBuilder("sh", "-c", "printf %s \\"$COLOR\\"").inheritIO().start().waitFor();
                }));
                // types
                static int runs;
                """);
        assertThat(kit.env("COLOR", "red").run("show", "-Dsize=9").out().replace("\n", ""))
                .isEqualTo("red 9 null 1 red");
        assertThat(kit.env("COLOR", "blue").run("show").out().replace("\n", "")).isEqualTo("blue null null 1 blue");
    }

    @Test
    void programsAreFoundOnTheClientsPath() throws IOException {
        kit.write("bin/only-here", "#!/bin/sh\necho found")
                .build("tasks.register(\"e\", Exec.class, t -> t.commandLine(\"only-here\"));")
                .tryRun("e")
                .exits(1);
        FileStat.setMode(kit.file("bin/only-here"), 0755);
        kit.env("PATH", kit.file("bin") + ":" + System.getenv("PATH")).run("e").says("found");
    }

    @Test
    void standardInputReachesTasksAndInteractivePrograms() {
        kit.build("""
                tasks.register("ask", t -> t.doLast(x -> { System.out.print("Name? "); System.out.print(new String(System.in.readAllBytes()).toUpperCase()); }));
                tasks.register("cat", Exec.class, t -> t.commandLine("cat").interactive.set(true));
                """);
        assertThat(kit.start("run", "ask")
                        .awaitOutput("Name? ")
                        .input("kit")
                        .await()
                        .exits(0)
                        .out())
                .isEqualTo("Name? KIT");
        assertThat(kit.start("run", "cat").input("typed").await().exits(0).out())
                .isEqualTo("typed");
    }

    @Test
    void systemExitFailsTheTaskAndSparesTheProcess() {
        kit.build("tasks.register(\"quit\", t -> t.doLast(x -> System.exit(0))); // HERE\ntasks.register(\"fine\");")
                .run("fine");
        ProcessHandle resident = kit.resident(".").orElseThrow();
        kit.tryRun("quit").exits(1).says(kit.line("HERE"), "System.exit(0)");
        kit.run("fine");
        assertThat(kit.resident(".")).contains(resident);
    }

    @Test
    void aSecondClientWaitsAndSaysSo() {
        kit.build("""
                tasks.register("hold", t -> t.doLast(x -> { System.out.println("holding"); while (!Files.exists(Path.of("go"))) Thread.sleep(10); }));
                tasks.register("next", t -> t.doLast(x -> System.out.print(Files.exists(Path.of("go")))));
                """);
        try (Running first = kit.start("run", "hold").awaitOutput("holding");
                Running second = kit.start("run", "next").awaitOutput("Waiting for another build");
                Running third = kit.start("run", "next", "--no-daemon").awaitOutput("Waiting for another build")) {
            kit.kit("status").says("is building");
            kit.write("go", "");
            first.await().exits(0);
            assertThat(second.await().exits(0).out() + third.await().exits(0).out())
                    .isEqualTo("truetrue");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "KILL"})
    void endingTheClientCancelsTheBuildAndItsProcesses(String signal) {
        kit.build("""
                var slow = tasks.register("slow", Exec.class, t -> t.commandLine("sh", "-c", "sleep 600 & echo $! > pid; echo started; wait"));
                tasks.register("later", t -> t.mustRunAfter(slow).doLast(x -> Files.createFile(Path.of("ran"))));
                """);
        // A shell that starts a program in the background has it ignore SIGINT, and that is inherited.
        try (Running run = kit.launch(
                ".",
                "perl",
                "-e",
                "$SIG{INT} = 'DEFAULT'; exec @ARGV",
                Sandbox.java(),
                "-jar",
                Sandbox.KIT_JAR.toString(),
                "run",
                "slow",
                "later",
                "--continue")) {
            run.awaitOutput("started");
            ProcessHandle sleeper =
                    ProcessHandle.of(Long.parseLong(kit.read("pid").strip())).orElseThrow();
            kit.launch(".", "sh", "-c", "kill -" + signal + " " + run.process().pid())
                    .await()
                    .exits(0);
            run.await().exits(signal.equals("INT") ? 130 : 137);
            Sandbox.await("the task's process ends", () -> !Sandbox.isRunning(sleeper));
        }
        kit.kit("tasks").exits(0);
        assertThat(kit.file("ran")).doesNotExist();
    }

    @Test
    void helpVersionAndUsageErrorsNeedNoBuild() {
        kit.kit("--help").exits(0).says("run", "stop", "Exit codes");
        kit.kit("run", "--help").exits(0).says("--dry-run");
        assertThat(kit.kit("--version").exits(0).out()).matches("kit \\d+\\.\\d+\\.\\d+ on Java .*\\n");
        kit.kit("build").exits(2).says("kit run build");
        kit.kit("run").exits(2).says("no Build.java");
        kit.build("").kit("run", "--jobs", "many").exits(2).says("--jobs");
        kit.kit("run", "--bogus").exits(2).says("no option --bogus");
    }

    @Test
    void whatABuildRegistersWithTheJdkIsGoneInTheNext() {
        kit.write("a.txt", "")
                .build("""
                tasks.register("zip", Zip.class, t -> t.from("a.txt").archiveFile.set("build/a.zip"));
                tasks.register("t", t -> t.dependsOn("zip").doLast(x -> {
                    java.sql.DriverManager.getConnection("jdbc:h2:mem:").close();
                    java.net.URL.setURLStreamHandlerFactory(protocol -> null);
                    java.lang.management.ManagementFactory.getPlatformMBeanServer().registerMBean(
                            new javax.management.timer.Timer(), new javax.management.ObjectName("demo:type=Timer"));
                    FileSystems.newFileSystem(java.net.URI.create("jar:" + project.file("build/a.zip").toUri()), Map.of());
                    var root = java.util.logging.Logger.getLogger("");
                    System.out.println("found " + java.security.Security.getProvider("demo") + " " + java.security.Security.getProperty("demo")
                            + " " + java.net.Authenticator.getDefault() + " " + root.getLevel());
                    root.warning("logged");
                    root.setLevel(java.util.logging.Level.OFF);
                    java.security.Security.addProvider(new java.security.Provider("demo", "1", "") {});
                    java.security.Security.setProperty("demo", "set");
                    java.net.Authenticator.setDefault(new java.net.Authenticator() {});
                }));
                """)
                .edit("Build.java", "public class", "@Uses(\"com.h2database:h2:2.3.232\") public class");
        kit.run("t");
        ProcessHandle process = kit.resident(".").orElseThrow();
        kit.run("t").says("found null null null INFO", "logged");
        assertThat(kit.resident(".")).contains(process);
    }
}
