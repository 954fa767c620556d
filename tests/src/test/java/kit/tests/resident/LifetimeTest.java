package kit.tests.resident;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import kit.api.platform.FileStat;
import kit.runner.client.wire.Address;
import kit.runner.client.wire.Pipes;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LifetimeTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.fresh();

    private ProcessHandle started() {
        kit.run("t");
        return kit.resident(".").orElseThrow();
    }

    @BeforeEach
    void writeBuild() {
        kit.build("tasks.register(\"t\");");
    }

    @Test
    void itIsPrivateSurvivesAStaleSocketAndStopsWhenTold() throws IOException {
        kit.kit("status").exits(0).says("No resident process");
        kit.run("t", "--no-daemon");
        assertThat(kit.resident(".")).isEmpty();
        ProcessHandle first = started();
        Path socket = Path.of(Address.read(kit.dir().toFile()).socket());
        assertThat(FileStat.of(socket.getParent()).mode()).isEqualTo(0700);
        assertThat(kit.read(".kit/.gitignore")).isEqualTo("*\n");
        kit.kit("status").says(first.pid() + " for " + kit.dir() + " is idle");

        first.destroyForcibly();
        Sandbox.await("it ends", () -> !Sandbox.isRunning(first));
        ProcessHandle second = started();
        assertThat(socket.getParent()).as("the dead process's socket").doesNotExist();
        kit.delete("Build.java").kit("stop").exits(0).says("Stopped");
        assertThat(Sandbox.isRunning(second)).isFalse();
    }

    @Test
    void anotherKitReplacesItAndACopyOfTheProjectDoesNot() throws IOException {
        ProcessHandle first = started();
        kit.launch("..", "cp", "-r", "demo", "copy").await().exits(0);
        kit.tryRunIn("../copy", "t").exits(0);
        assertThat(kit.resident(".")).contains(first);
        assertThat(kit.resident("../copy")).isPresent().isNotEqualTo(Optional.of(first));

        Path other = Files.copy(Sandbox.KIT_JAR, kit.file("../other.jar"));
        kit.launch(".", Sandbox.java(), "-jar", other.toString(), "run", "t")
                .await()
                .exits(0);
        Sandbox.await("the old one ends", () -> !Sandbox.isRunning(first));
        assertThat(kit.resident(".")).isPresent();
    }

    @Test
    void itExitsWhenIdleOrWhenItsProjectIsDeleted() {
        ProcessHandle orphan = started();
        kit.delete(".");
        Sandbox.await("the orphan ends", () -> !Sandbox.isRunning(orphan));
        kit.build("tasks.register(\"t\");")
                .write("kit.properties", "kit.idleSeconds=1")
                .run("t");
        Sandbox.await("the idle one ends", () -> kit.resident(".").isEmpty());
    }

    @Test
    void aSignalLetsWarmServicesReleaseWhatTheyHoldButNotForEver() {
        kit.build("""
                Path mark = project.dir().resolve("released");
                project.service("held", StringBuilder.class, StringBuilder::new).keepWarm().whenIdle(held -> {
                    Files.writeString(mark, held);
                    Thread.sleep(600_000);
                }).get().append("all");
                tasks.register("t");
                """);
        ProcessHandle resident = started();
        resident.destroy();
        Sandbox.await("it ends", () -> !Sandbox.isRunning(resident));
        assertThat(kit.read("released")).isEqualTo("all");
    }

    @Test
    void itWorksUnderALongNonAsciiPathOrSaysThatTheLocaleCannot() {
        String dir = "../" + "проект 語/".repeat(12);
        kit.write(dir + "é.txt", "")
                .build(dir, "tasks.register(\"c\", Copy.class, t -> t.from(\"é.txt\"));")
                .tryRunIn(dir, "c")
                .exits(0);
        assertThat(kit.list(dir + "build/c/destination")).containsExactly("é.txt");
        kit.env("LC_ALL", "C").tryRunIn(dir, "c").exits(2).says("locale", "LC_ALL=C.UTF-8");
        kit.write("in/é.txt", "")
                .build("tasks.register(\"c\", Copy.class, t -> t.from(\"in\"));")
                .run("c");
        assertThat(kit.list("build/c/destination")).containsExactly("é.txt");
    }

    @Test
    void aHundredThousandTasksFitIn256Megabytes() {
        kit.write("kit.properties", "kit.jvmArgs=-Xmx256m").build("""
                for (int i = 0; i < 100_000; i++) { int n = i; tasks.register("t" + i, t -> t.doLast(x -> System.out.print(n + " " + (Runtime.getRuntime().maxMemory() <= 256 << 20)))); }
                """);
        assertThat(kit.run("t77777").out()).isEqualTo("77777 true");
    }

    @Test
    void itTakesTheCollectorThatTheUserChooses() {
        kit.write("kit.properties", "kit.jvmArgs=-XX:+UseParallelGC")
                .build(
                        "tasks.register(\"t\", t -> t.doLast(x -> java.lang.management.ManagementFactory.getGarbageCollectorMXBeans()"
                                + ".forEach(gc -> System.out.println(gc.getName()))));")
                .run("t")
                .says("PS Scavenge");
    }

    @Test
    void aThreadThatABuildLeftNeverReachesABuildThatWasWaiting() {
        kit.build("""
                tasks.register("tick", t -> t.doLast(x -> {
                    new Timer(true).schedule(new TimerTask() { public void run() { System.out.println("TICK"); } }, 0, 20);
                    while (!Files.exists(Path.of("go"))) Thread.sleep(20);
                }));
                tasks.register("other", t -> t.doLast(x -> Thread.sleep(200)));
                """);
        Running first = kit.start("run", "tick").awaitOutput("TICK");
        ProcessHandle resident = kit.resident(".").orElseThrow();
        Running second = kit.start("run", "other").awaitOutput("Waiting for another build");
        kit.write("go", "");
        first.await().exits(0).says("the build left a thread running");
        second.await().exits(0).says(":other").neverSays("TICK");
        Sandbox.await("the first process ends", () -> !Sandbox.isRunning(resident));
    }

    @Test
    void aRelativeHomeIsTakenFromWhereTheUserIs() {
        kit.write("sub/home/kit.properties", "who=mine")
                .build("System.out.print(project.property(\"who\").get()); tasks.register(\"t\");")
                .env("KIT_HOME", "home");
        assertThat(kit.tryRunIn("sub", "t", "--no-daemon").exits(0).out()).isEqualTo("mine");
    }

    @Test
    void aClientTakesThePipesIfTheyAreFreeAndOtherwiseTheSocket() {
        kit.build(
                "tasks.register(\"t\"); tasks.register(\"wait\", t -> t.doLast(x -> { System.out.println(\"waiting\"); Thread.sleep(60_000); }));");
        ProcessHandle resident = started();
        File ticket = Pipes.beside(Address.read(kit.dir().toFile()).socket()).ticket();
        Sandbox.await("the pipes are made", ticket::exists);
        classesOfClient().neverSays("SocketChannelImpl");

        Sandbox.await("they are free again", ticket::exists);
        Running killed = kit.start("run", "wait").awaitOutput("waiting");
        Running second = kit.launch(".", verboseClient()).awaitOutput("Waiting for another build");
        killed.close();
        second.await().exits(0).says("SocketChannelImpl");
        Sandbox.await("a killed client's pipes are free again", ticket::exists);
        classesOfClient().neverSays("SocketChannelImpl", "\nwaiting");
        assertThat(kit.resident(".")).contains(resident);

        Sandbox.await("they are free again", ticket::exists);
        resident.destroyForcibly();
        Sandbox.await("it ends", () -> !Sandbox.isRunning(resident));
        assertThat(started()).as("after the pipes of a dead process").isNotEqualTo(resident);
        assertThat(ticket.getParentFile().getParentFile()).doesNotExist();
    }

    private static String[] verboseClient() {
        return new String[] {Sandbox.java(), "-verbose:class", "-jar", Sandbox.KIT_JAR.toString(), "run", "t"};
    }

    private Result classesOfClient() {
        return kit.launch(".", verboseClient()).await().exits(0).says("kit.runner.client.wire.Connection");
    }

    @Test
    void aRuntimeWithoutACompilerSaysThatAJdkIsNeeded() {
        kit.write("kit.properties", "kit.jvmArgs=--limit-modules=java.se")
                .tryRun("t")
                .exits(2)
                .says("kit needs a JDK")
                .neverSays("\tat ");
    }
}
