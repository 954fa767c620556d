package kit.tests.resident;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import javax.tools.ToolProvider;
import kit.tests.harness.Result;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The work that a resident process does for the next build, beside real clients. */
class BetweenBuildsTest {
    private static final String SHORT = "so it is not configured";
    private static final String PREPARED = "was configured ahead";
    private static final String COPY = """
            tasks.register("copy", t -> { t.inputs().file("in"); t.outputs().file("build/out");
                t.doLast(x -> Files.copy(project.file("in"), project.file("build/out"))); });
            """;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void aQuietBuildTakesTheShortPathUntilAnotherProcessHasBuilt() {
        kit.write("in", "1").build(COPY).run("copy", "-v");
        kit.run("copy", "-v").says(SHORT).upToDate(":copy");
        kit.write("in", "2").run("copy", "--no-daemon").executed(":copy");
        kit.write("in", "1").run("copy", "-v").neverSays(SHORT).executed(":copy");
        assertThat(kit.read("build/out")).isEqualTo("1");
    }

    @Test
    void aPreparedModelHasItsClientsStreams() {
        kit.write("in", "0").build("""
                var out = System.out;
                tasks.register("copy", t -> t.doLast(x -> {
                    out.println("read " + System.in.read());
                    project.exec(spec -> spec.commandLine("echo", "from a program"));
                }));
                """);
        Sandbox.await("a run finds its model prepared", () -> {
            Result result = kit.run("copy", "-v").says("read -1", "from a program");
            return result.err().contains(PREPARED);
        });
    }

    @Test
    void aWatchSeesEveryEditWhileItsNextRunIsPrepared() {
        kit.write("in", "0").build(COPY);
        try (Running watch = kit.startIn(".", "run", "copy", "--watch", "-v")) {
            for (int edit = 0; edit < 6; edit++) {
                String text = "" + edit;
                kit.write("in", text);
                Sandbox.await("edit " + text + " is built", () -> isBuilt(text, watch));
            }
            assertThat(watch.output()).doesNotContain(SHORT, "kit itself failed");
        }
    }

    private boolean isBuilt(String text, Running watch) {
        return watch.output().strip().endsWith("Ctrl-C ends.")
                && kit.file("build/out").toFile().length() > 0
                && kit.contents("build").containsValue(text);
    }

    @Test
    void aLibraryIsWatchedAsTheBuildsOwnCodeIs() {
        kit.write("../lib/lib/Stamp.java", """
                package lib;
                public class Stamp {
                    public static String of(boolean now) { return Stamp.class.getPackage().getImplementationVersion() + (now ? System.nanoTime() > 0 : ""); }
                }
                """);
        Path lib = kit.file("../lib");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, lib + "/lib/Stamp.java"))
                .isZero();
        kit.write("../manifest", "Implementation-Version: 7\n").write("in", "1");
        String[] packing = {"cfm", kit.file("lib.jar") + "", kit.file("../manifest") + "", "-C", lib + "", "lib"};
        assertThat(java.util.spi.ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, packing))
                .isZero();
        kit.build(
                        COPY
                                + "if (!lib.Stamp.of(project.property(\"now\").isPresent()).startsWith(\"7\")) throw new Error(); // use")
                .edit("Build.java", "public class Build", "@Uses(\"lib.jar\") public class Build");
        kit.run("copy", "-v");
        kit.run("copy", "-v").says(SHORT);
        kit.run("copy", "-v", "-Pnow").says("since " + kit.line("use") + " calls System.nanoTime");
    }
}
