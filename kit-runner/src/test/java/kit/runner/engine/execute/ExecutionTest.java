package kit.runner.engine.execute;

import static org.assertj.core.api.Assertions.assertThat;

import kit.api.Outcome;
import kit.tests.harness.Fixture;
import kit.tests.harness.InProcessBuild;
import kit.tests.harness.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutionTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void aFailureNamesItsLineAndStillRunsFinalizers() {
        kit.build("""
                tasks.register("cleanup", t -> t.doLast(x -> System.out.println(tasks.named("broken").get().state().failure().get().getMessage())));
                tasks.register("broken", t -> t.finalizedBy("cleanup").doLast(x -> {
                    throw new java.io.IOException("disk on fire"); // HERE
                }));
                tasks.register("blocked", t -> t.dependsOn("broken"));
                tasks.register("other", t -> t.doLast(x -> {}));
                """);
        Result result = kit.tryRun("blocked", "other", "--jobs", "1")
                .exits(1)
                .outcome(Outcome.FAILED, ":broken")
                .executed(":cleanup")
                .outcome(Outcome.NOT_RUN, ":blocked", ":other");
        assertThat(result.out()).isEqualTo("disk on fire\n");
        assertThat(result.err()).contains("""
                Build.java:6: task :broken failed: java.io.IOException: disk on fire
                     6 | throw new java.io.IOException("disk on fire"); // HERE
                """).endsWith(" s: :broken failed, 1 task ran, 1 did not run\n");
        assertThat(result.reasons(":blocked")).containsExactly("it needs :broken, which did not succeed");
        kit.tryRun("blocked", "other", "--jobs=1", "--continue", "--stacktrace")
                .exits(1)
                .executed(":other")
                .says("\tat ");
        assertThat(kit.run("blocked", "-x", "broken").tasks()).containsExactly(":blocked");
    }

    @Test
    void aPasswordInTheQuotedLineIsMasked() {
        kit.build("throw new BuildException(\"cannot reach https://me:hunter2@host/\");")
                .tryRun()
                .exits(2)
                .says("https://me:********@host/")
                .neverSays("hunter2");
    }

    @Test
    void aCycleShowsTheLineOfEachEdge() {
        kit.build("""
                var hen = tasks.register("hen", t -> t.outputs().file("build/hen"));
                tasks.register("egg", t -> t.inputs().files(hen)); // USES
                hen.configure(t -> t.mustRunAfter("egg")); // AFTER
                """);
        kit.tryRun("egg")
                .exits(2)
                .says(
                        ":egg uses the output of :hen (for 'input 1', " + kit.line("USES") + ")",
                        ":hen must run after :egg (" + kit.line("AFTER") + ")");
    }

    @Test
    void aDryRunListsTheOrderAndRunsNothing() {
        kit.build(
                "for (String n : List.of(\"a\", \"b\", \"c\")) tasks.register(n, t -> t.doLast(x -> { throw new Error(); }));\n"
                        + "tasks.named(\"a\").configure(t -> t.mustRunAfter(\"b\"));");
        assertThat(kit.run("a", "c", "b", "--dry-run")
                        .outcome(Outcome.NOT_RUN, ":a")
                        .out())
                .isEqualTo(":b\n:a\n:c\n");
    }

    @Test
    void independentTasksRunAtOnceAndTheirLinesStayWhole() {
        kit.build("""
                var meeting = new java.util.concurrent.CyclicBarrier(2);
                for (String name : List.of("a", "b")) tasks.register(name, t -> t.doLast(x -> {
                    for (int i = 0; i < 3; i++) { System.out.print(name); meeting.await(); }
                    System.out.println();
                }));
                """);
        assertThat(kit.run("a", "b", "--jobs", "2").out().lines()).containsExactlyInAnyOrder("aaa", "bbb");
    }

    @Test
    void aServiceLimitsItsUsersAndIsClosedAtTheEnd() {
        kit.build("""
                var db = project.service("db", Db.class, Db::new).maxParallelUses(1);
                project.service("unused", Db.class, () -> { throw new IllegalStateException(); });
                for (String name : List.of("a", "b", "c")) tasks.register(name, t -> t.usesService(db).doLast(x -> db.get().use()));
                tasks.register("fail", t -> t.mustRunAfter("a", "b", "c").doLast(x -> { throw new BuildException("no"); }));
                // types
                static class Db implements AutoCloseable {
                    final java.util.concurrent.atomic.AtomicInteger now = new java.util.concurrent.atomic.AtomicInteger(); int most; int uses;
                    void use() throws Exception { most = Math.max(most, now.incrementAndGet()); uses++; Thread.sleep(50); now.decrementAndGet(); }
                    public void close() { System.out.print(uses + " uses, " + most + " at once"); }
                }
                """);
        assertThat(kit.tryRun("a", "b", "c", "fail", "--jobs", "3").exits(1).out())
                .isEqualTo("3 uses, 1 at once");
    }

    @Test
    void actionsHaveAnOrderAndNamesAndCanStop() {
        kit.build("""
                tasks.register("steps", Two.class, t -> t
                    .doLast("named", x -> System.out.print("?"))
                    .doLast(x -> { System.out.print("E"); throw new StopExecutionException(); })
                    .doLast(x -> System.out.print("?"))
                    .doFirst(x -> System.out.print("A"))
                    .replaceAction("named", x -> { System.out.print("D"); throw new StopActionException(); })
                    .replaceAction("second", x -> System.out.print("C")));
                // types
                static class Two extends Task {
                    @TaskAction void second() { System.out.print("?"); }
                    @TaskAction void first() { System.out.print("B"); }
                }
                """);
        assertThat(kit.run("steps").executed(":steps").out()).isEqualTo("ABCDE");
    }

    @Test
    void tasksCanBeSkippedOrFindNothingToDo() {
        kit.build("""
                var idle = tasks.register("idle", t -> t.doLast(x -> x.state().didWork(false)));
                tasks.register("off", t -> t.enabled(false).dependsOn(idle).doLast(x -> { throw new Error(); }));
                tasks.register("after", t -> t.dependsOn("off").onlyIf("idle did work", x -> idle.get().state().didWork()).doLast(x -> { throw new Error(); }));
                """);
        assertThat(kit.run("after")
                        .upToDate(":idle")
                        .outcome(Outcome.SKIPPED, ":off", ":after")
                        .reasons(":after"))
                .containsExactly("it runs only if idle did work");
    }

    @Test
    void aTimeoutEndsTheTasksProcesses() {
        kit.build("""
                tasks.register("slow", t -> t.timeout(Duration.ofMillis(700)).doLast(x -> {
                    project.exec(e -> e.commandLine("sh", "-c", "sleep 600 & echo $! > pid; wait")); // HERE
                }));
                """);
        kit.tryRun("slow")
                .exits(1)
                .says(kit.line("HERE") + ": task :slow failed: it took longer than its timeout of 700 ms");
        Fixture.await(
                "the grandchild ends",
                () -> ProcessHandle.of(Long.parseLong(kit.read("pid").strip()))
                        .filter(Fixture::isRunning)
                        .isEmpty());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t.from(\"b\")",
                "t.dependsOn(\"x\")",
                "t.destination.set(\"x\")",
                "t.doLast(y -> {})",
                "t.inputs().file(\"x\")",
                "project.version().set(\"2\")",
                "tasks.register(\"x\")",
                "tasks.configureEach(y -> {})",
                "lib.release.set(11)"
            })
    void changingAnythingOnceThePlanIsCompleteIsAnError(String change) {
        kit.write("a", "")
                .build("var lib = project.apply(JavaLibrary.class);\n"
                        + "tasks.register(\"late\", Copy.class, t -> t.from(\"a\").doLast(x ->\n" + change
                        + ")); // HERE\n");
        kit.tryRun("late").exits(1).says(kit.line("HERE") + ": task :late failed: it is too late to change");
    }

    @Test
    void theCommandLineOrdersADestroyerAndItsProducersAndTheirConsumers() {
        kit.write("a.txt", "a").build("""
                tasks.register("wipe", t -> t.destroys("build/out").doLast(x -> project.delete("build/out")));
                var make = tasks.register("make", Copy.class, t -> t.from("a.txt").into("build/out"));
                tasks.register("use", t -> t.dependsOn(make).doLast(x -> Thread.sleep(100)));
                tasks.register("rebuild", t -> t.dependsOn("use", "wipe"));
                """);
        kit.run("use", "wipe").before(":use", ":wipe");
        kit.run("wipe", "use").before(":wipe", ":make");
        kit.run("rebuild").before(":wipe", ":make");
    }

    @Test
    void optionsAreTypedAndHaveTheLastWord() {
        kit.build("""
                tasks.register("say", Say.class, t -> t.who.set("script")).whenConfigured(t -> t.who.set("late"));
                // types
                enum Tone { VERY_LOUD, SOFT }
                static class Say extends Task {
                    @Input @Option(description = "Whom to greet.") final Property<String> who = Property.empty();
                    @Input @Option final Property<Boolean> failFast = Property.withDefault(true);
                    @Input @Option("tone") final Property<Tone> how = Property.withDefault(Tone.SOFT);
                    @Input @Option final ListProperty<Integer> n = ListProperty.empty();
                    @TaskAction void say() { System.out.print(who.get() + " " + failFast.get() + " " + how.get() + " " + n.get()); }
                }
                """);
        assertThat(kit.run("say", "--who", "a b", "--no-fail-fast", "--tone=very-loud", "--n=1", "--n=2")
                        .out())
                .isEqualTo("a b false VERY_LOUD [1, 2]");
        kit.tryRun("say", "--n=x").exits(2).says("--n takes a whole number, not 'x'");
        kit.tryRun("say", "--tone=x").exits(2).says("one of very-loud, soft");
        kit.tryRun("say", "--woh=x").exits(2).says("Did you mean '--who'?");
        kit.kit("explain", "say")
                .exits(0)
                .says(
                        "--who=TEXT",
                        "Whom to greet.",
                        "--tone=very-loud|soft",
                        "who (input value) = late",
                        "set at Build.java:4");
    }

    @Test
    void logLevelsChooseAmongMessagesAndTasksKeepStandardOutput() {
        kit.build("""
                tasks.register("a", t -> t.doLast(x -> {
                    x.logger().debug("D1"); x.logger().info("I1"); x.logger().warn("W1"); System.out.println("O1");
                    Files.createFile(x.temporaryDir().resolve("only-once"));
                }));
                """);
        assertThat(kit.run("a", "-q").err()).isEqualTo("warning: W1\n");
        assertThat(kit.run("a").says("I1").neverSays("D1").out()).isEqualTo("O1\n");
        kit.run("a", "-v").says("D1", "it declares no outputs");
    }

    @Test
    void namesCanBeAbbreviatedWhenThatIsUnambiguous() {
        kit.build(
                "for (String n : List.of(\"compileDocs\", \"compileDocsFast\", \"checkDocs\", \"run-it\")) tasks.register(n);");
        assertThat(kit.run("coD", "cDF", "rI").tasks())
                .containsExactlyInAnyOrder(":compileDocs", ":compileDocsFast", ":run-it");
        kit.tryRun("cD").exits(2).says("checkDocs, compileDocs");
        kit.tryRun("compileDosc").exits(2).says("Did you mean 'compileDocs'?");
        kit.run().says("compileDocsFast");
    }
}
