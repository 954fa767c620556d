package kit.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void aProgramGetsItsArgumentsEnvironmentDirectoryAndInput() {
        kit.write("sub/x", "").env("OUTER", "outer").build("""
                var run = tasks.register("run", Exec.class, t -> {
                    t.commandLine("sh", "-c", "printf '%s|' \\"$1\\" \\"$2\\" $OUTER $INNER $(basename $PWD); cat; exit 3", "sh", "a  $HOME;*");
                    t.args.add(project.property("lazy")); t.environment.put("INNER", "inner"); t.workingDir.set("sub");
                    t.input.set("fed é"); t.captureOutput.set(true); t.expectedExitCodes.add(3);
                });
                tasks.register("show", t -> t.dependsOn(run).doLast(x -> System.out.print(run.get().output.get() + run.get().exitCode.get())));
                """);
        assertThat(kit.run("show", "-Plazy=late").out()).isEqualTo("a  $HOME;*|late|outer|inner|sub|fed é3");
        kit.run("show", "-Plazy=late").executed(":run");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "false"           | 'false' exited with code 1
            "no-such-program" | no program 'no-such-program' on the PATH
            "echo hello"      | No shell splits a command
            "script.sh"       | write ./script.sh
            "./script.sh"     | is not executable
            """)
    void aProgramThatFailsOrCannotStartSaysWhy(String command, String message) {
        kit.write("script.sh", "")
                .build("tasks.register(\"e\", Exec.class, t -> t.commandLine(" + command + ")); // HERE");
        kit.tryRun("e").exits(1).says(kit.line("HERE"), message);
    }

    @Test
    void aProgramWithAnOutputFileCanBeUpToDate() {
        kit.write("in", "b\na\n")
                .build(
                        "tasks.register(\"s\", Exec.class, t -> { t.commandLine(\"sort\"); t.inputFile.set(\"in\"); t.outputFile.set(\"build/sorted\"); });")
                .run("s");
        kit.run("s").upToDate(":s");
        assertThat(kit.read("build/sorted")).isEqualTo("a\nb\n");
    }

    @Test
    void javaRunsWithAClasspathPastTheArgumentLimit() {
        kit.write(
                        "src/main/java/Main.java",
                        "class Main { public static void main(String[] a) { System.out.print(java.util.List.of(a) + System.getProperty(\"p\")); } }")
                .build("""
                var lib = project.apply(JavaLibrary.class);
                tasks.register("go", JavaExec.class, t -> {
                    for (int i = 0; i < 700; i++) t.classpath.from("a b".repeat(60) + i);
                    t.classpath.from(lib.main.runtimeClasspath); t.mainClass.set("Main"); t.args.add("one"); t.systemProperties.put("p", "é");
                });
                """);
        assertThat(kit.run("go", "--args=two 'th ree'").out()).isEqualTo("[one, two, th ree]é");
    }
}
