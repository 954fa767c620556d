package kit.tests.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ToolWorkerTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.fresh();

    @Test
    void aWorkerIsIsolatedStaysWarmSurvivesFailuresAndEndsWithKit() {
        kit.build("""
                var tool = project.dependencyScope("tool").add("org.apache.commons:commons-lang3:3.17.0");
                String how = project.property("how").getOrElse("");
                Path file = project.file("note.txt");
                tasks.register("t", t -> t.doLast(x -> System.out.println(project.inWorker(w -> w.classpath.from(tool), () -> {
                    if (how.equals("throw")) throw new IllegalStateException("no luck");
                    if (how.equals("exit")) System.exit(3);
                    if (how.equals("guava")) Class.forName("com.google.common.base.Strings");
                    Thread.currentThread().getContextClassLoader().loadClass("org.apache.commons.lang3.StringUtils");
                    Files.writeString(file, "written");
                    return ProcessHandle.current().pid();
                }))));
                tasks.register("unsendable", t -> t.doLast(x -> project.inWorker(w -> {}, () -> project.name()))); // HERE
                """);
        String first = kit.run("t").out().strip();
        assertThat(kit.read("note.txt")).isEqualTo("written");
        kit.tryRun("t", "-Phow=throw").exits(1).says("no luck");
        kit.tryRun("t", "-Phow=guava").exits(1).says("com.google.common.base.Strings");
        kit.tryRun("unsendable").exits(1).says("cannot be sent to a worker", kit.line("HERE"));
        assertThat(kit.run("t").out().strip()).isEqualTo(first);
        kit.tryRun("t", "-Phow=exit").exits(1).says("3");
        ProcessHandle second =
                ProcessHandle.of(Long.parseLong(kit.run("t").out().strip())).orElseThrow();
        kit.kit("stop").exits(0);
        Sandbox.await("the worker ends", () -> !Sandbox.isRunning(second));
    }

    @Test
    void aFileThatProtocImportsFromASearchPathIsAnInput() {
        kit.build("project.apply(kit.generate.Protobuf.class).args.add(\"-Iinclude\");")
                .write(
                        "src/main/proto/order.proto",
                        "syntax = 'proto3'; import 'money.proto'; message Order { Money price = 1; }");
        for (String name : new String[] {"before", "after"}) {
            kit.write(
                            "include/money.proto",
                            "syntax = 'proto3'; option java_package = '" + name + "'; message Money {}")
                    .run("generateProto");
            assertThat(kit.read("build/generated/proto/main/OrderOuterClass.java"))
                    .contains(name + ".MoneyOuterClass");
        }
    }

    @Test
    void whatAJobReadsIsAnInputOfItsTask() {
        kit.write("in", "one").build("""
                tasks.register("t", t -> t.outputs().file("build/out")).configure(t -> t.doLast(x -> Files.writeString(
                        Path.of("build/out"), project.inWorker(w -> {}, () -> Files.readString(Path.of("in")) + System.getenv("DEMO")))));
                """);
        kit.run("t");
        kit.run("t").upToDate(":t");
        kit.write("in", "two").run("t");
        assertThat(kit.read("build/out")).isEqualTo("twonull");
        kit.env("DEMO", "!").run("t");
        assertThat(kit.read("build/out")).isEqualTo("two!");
    }
}
