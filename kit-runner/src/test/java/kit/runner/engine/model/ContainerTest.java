package kit.runner.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.InProcessBuild;
import kit.tests.harness.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContainerTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void constructsOnlyNeededTasksAndConfiguresThemInDeclarationOrder() {
        kit.build("""
                tasks.named("wanted").configure(t -> System.out.print("1"));
                tasks.whenConfigured(t -> System.out.println("5"));
                tasks.configureEach(t -> System.out.print("2"));
                tasks.register("wanted", t -> System.out.print("3"));
                tasks.matching(name -> name.startsWith("w")).configureEach(t -> System.out.print("4"));
                tasks.withType(Zip.class).configureEach(t -> System.out.print("zip"));
                tasks.register("idle", t -> { throw new IllegalStateException(); });
                """);
        Result first = kit.run("wanted");
        assertThat(first.out()).isEqualTo("12345\n");
        assertThat(first.count("registered")).isEqualTo(2);
        assertThat(first.count("realized")).isEqualTo(1);
        assertThat(first.count("compiledBuildFiles")).isEqualTo(1);
        assertThat(kit.run("wanted").count("compiledBuildFiles")).isZero();
    }

    @Test
    void orderingEdgesConstructNothing() {
        kit.build("""
                var idle = tasks.register("idle", Zip.class);
                tasks.register("a", t -> t.mustRunAfter(idle).shouldRunAfter(tasks.withType(Zip.class)).mustRunAfter("idle"));
                """);
        assertThat(kit.run("a").count("realized")).isEqualTo(1);
    }

    @Test
    void aSecondRegistrationNamesBothLines() {
        kit.build("""
                tasks.register("twice"); // FIRST
                tasks.register("twice"); // SECOND
                """);
        assertThat(kit.tryRun("twice").exits(2).err()).isEqualTo("""
                Build.java:5: task :twice is already registered, at Build.java:4
                     5 | tasks.register("twice"); // SECOND
                  Choose another name, or configure that task with tasks.named("twice").
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tasks.named("rael");                                         | no task named 'rael'        | Did you mean 'real'?
            tasks.named("real", Zip.class);                              | is a Task, not a Zip        | registered at
            tasks.named("real").configure(t -> t.dependsOn("rael"));     | no task named 'rael'        | Did you mean 'real'?
            tasks.named("real").configure(t -> t.dependsOn(":lib:jar")); | no project ':lib'           | subproject(...)
            tasks.configureEach(t -> tasks.register("late"));            | from inside a lazy action   | Move this up
            tasks.register("a:b");                                       | cannot be the name of a task | A name is not empty
            new Copy();                                                  | cannot be made with 'new'   | tasks.register("name", Copy.class)
            tasks.register("z", ArchiveTask.class).get();                | ArchiveTask is abstract     | Make it concrete
            class In extends Task {} tasks.register("z", In.class).get(); | In is an inner class       | static
            tasks.named("real").get(); tasks.replace("real", Zip.class); | cannot be replaced          | constructed already
            project.defaultTasks("rael");                                | no task 'rael'              | Did you mean 'real'?
            """)
    void aMistakeNamesItsLineAndTheFix(String code, String cause, String fix) {
        kit.build("tasks.register(\"real\"); project.defaultTasks(\"real\");\n" + code + " // HERE\n");
        kit.tryRun().exits(2).says(kit.line("HERE") + ": ", cause, fix).neverSays("\tat ");
    }

    @Test
    void aTaskThatIsConfiguredLaterCanStillWireAnEarlierOne() {
        kit.build("""
                var first = tasks.register("first");
                tasks.register("extra");
                tasks.register("second", t -> first.configure(f -> f.dependsOn("extra")));
                """);
        kit.run("first", "second").before(":extra", ":first");
    }

    @Test
    void rulesMakeTasksForEdgesAndForTheCommandLine() {
        kit.build("""
                tasks.addRule("ping<Host>", name -> { if (name.startsWith("ping")) tasks.register(name, t -> t.doLast(x -> {})); });
                tasks.register("all", t -> t.dependsOn("pingA").dependsOn(tasks.named("pingB")));
                """);
        kit.run("all", "pingC").executed(":pingA", ":pingB", ":pingC");
        kit.kit("tasks").says("ping<Host>");
        kit.tryRun("pong").exits(2).says("no task 'pong'");
    }

    @Test
    void aReplacementKeepsHandlesAndDropsTheRegisteredAction() {
        kit.build("""
                var report = tasks.register("report", t -> t.doLast(x -> System.out.print("old")));
                report.configure(t -> t.doLast(x -> System.out.print(x.getClass().getSimpleName())));
                tasks.replace("report", Delete.class);
                """);
        assertThat(kit.run("report").out()).isEqualTo("Delete");
    }

    @Test
    void namedContainersAreLazyAndCanDeriveTasks() {
        kit.build("""
                var servers = project.container(Server.class, Server::new);
                servers.whenRegistered(s -> tasks.register("to-" + s.name(), t -> t.doLast(x -> System.out.print(s.get().url.get()))));
                servers.named("test").configure(s -> s.url.set("early"));
                servers.configureEach(s -> s.url.set("each"));
                servers.register("test", s -> s.url.set(s.url.get() + "+" + s.name));
                servers.register("live", s -> { throw new IllegalStateException(); });
                // types
                static class Server {
                    final String name; final Property<String> url = Property.empty();
                    Server(String name) { this.name = name; }
                }
                """);
        assertThat(kit.run("to-test").out()).isEqualTo("each+test");
    }
}
