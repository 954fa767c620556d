package kit.tests.insight;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import kit.tests.harness.Installed;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ExplainingTest {
    private static final String BUILD = """
            var stage = tasks.register("stage", Copy.class, t -> t.from("in.txt").into("build/staged"));
            tasks.register("tidy", t -> t.doLast(x -> {}));
            var pack = tasks.register("pack", Zip.class, t -> t.from(stage).finalizedBy("tidy").description("</script><img src=x onerror=alert(1)>")); // PACK
            tasks.register("all", t -> t.dependsOn(pack)); // ALL
            tasks.register("other");
            """;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @BeforeEach
    void writeBuild() {
        kit.write("in.txt", "a").build(BUILD);
    }

    @Test
    void whyGivesTheChainAndTheReasons() {
        kit.kit("why", "stage").exits(0).says("No run is on record");
        kit.run("all");
        kit.write("in.txt", "b").run("all");
        assertThat(kit.kit("why", "stage").exits(0).out()).isEqualTo("""
                :stage was in the last run because
                  :all was asked for
                  :all depends on :pack (Build.java:7)
                  :pack uses the output of :stage (for 'from', Build.java:6)
                Its outcome: executed
                  in.txt changed
                """);
        kit.kit("why", "other").says("was not part of the last run");
    }

    @Test
    void graphGivesEachEdgeItsKindAndCause() {
        assertThat(kit.kit("graph", "all").exits(0).out()).isEqualTo("""
                :all
                  depends on :pack (Build.java:7)
                    uses the output of :stage (for 'from', Build.java:6)
                    is finalized by :tidy (Build.java:6)
                """);
        kit.kit("graph", "all", "--format", "dot")
                .says("digraph", "\":all\" -> \":pack\" [label=\"depends on\\nBuild.java:7\"]");
        JsonObject last = JsonParser.parseString(
                        kit.kit("graph", "all", "--format=json").out())
                .getAsJsonObject()
                .getAsJsonArray("tasks")
                .get(3)
                .getAsJsonObject();
        assertThat(last.get("edges").toString())
                .isEqualTo("[{\"to\":\":pack\",\"kind\":\"DEPENDS_ON\",\"cause\":\"Build.java:7\"}]");
        assertThat(kit.file("build")).doesNotExist();
    }

    @Test
    void explainShowsWhoSetWhatAndMasksSecrets() {
        kit.env("DEPLOY_TOKEN", "from-the-environment").build("""
                tasks.withType(Exec.class).configureEach(t -> t.executable.set("first")); // FIRST
                tasks.register("deploy", Exec.class, t -> {
                    t.executable.set("second"); // SECOND
                    t.args.add(project.property("dbPassword").map(p -> "-p" + p)).add(project.environment("DEPLOY_TOKEN")).add("--secret=literal-one");
                    t.environment.put("API_KEY", "literal-two").put("URL", "https://me:literal-three@host/").put("PLAIN", "shown");
                });
                """);
        kit.kit("explain", "deploy", "-PdbPassword=hunter2")
                .exits(0)
                .says(
                        "executable (input value) = second\n      set at " + kit.line("FIRST") + "\n      set at "
                                + kit.line("SECOND"),
                        "PLAIN=shown",
                        "-p********")
                .neverSays("hunter2", "from-the-environment", "literal-");
    }

    @Test
    void theProfileIsAChromeTrace() {
        kit.run("all", "--profile", "out/trace.json");
        assertThat(JsonParser.parseString(kit.read("out/trace.json"))
                        .getAsJsonObject()
                        .getAsJsonArray("traceEvents")
                        .asList())
                .filteredOn(event ->
                        event.getAsJsonObject().get("name").getAsString().equals(":pack"))
                .singleElement()
                .satisfies(event ->
                        assertThat(event.getAsJsonObject().keySet()).contains("ph", "ts", "dur", "pid", "tid"));
    }

    @Test
    void theReportDrawsTenThousandTasksInABrowserAndKeepsTextAsText() {
        kit.edit(
                "Build.java",
                "tasks.register(\"other\");",
                "for (int i = 0; i < 10_000; i++) tasks.register(\"many\" + i);\n"
                        + "tasks.named(\"pack\").configure(t -> t.dependsOn(tasks.matching(n -> n.startsWith(\"many\"))).doLast(x -> { throw new BuildException(\"<b>bad</b>\"); }));");
        kit.tryRun("all", "--report", "report.html").exits(1);
        assertThat(kit.read("report.html")).doesNotContain("<img", "<b>bad", "http://", "https://");

        Installed.program("chromium");
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + kit.file("../browser"),
                "--dump-dom",
                kit.file("report.html").toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        String page = kit.launch(".", command.toArray(String[]::new))
                .await()
                .exits(0)
                .out()
                .replaceAll("(?s)<script.*", "");
        assertThat(page)
                .contains(
                        "demo: failed in",
                        "10004 tasks",
                        "1 failed",
                        "&lt;b&gt;bad&lt;/b&gt;",
                        "&lt;img src=x",
                        "Show more (9904 left)")
                .doesNotContain("<img");
        assertThat(page.substring(page.indexOf("id=\"rows\"")).split("<tr>")).hasSize(101);
    }

    @Test
    void aTerminalGetsLiveProgressAndColourAndAPipeGetsPlainLines() {
        kit.build(
                        "tasks.register(\"slow\", t -> t.doLast(x -> { x.state().detail(\"passed\", 7); while (!Files.exists(Path.of(\"go\"))) Thread.sleep(10); }));")
                .env("TERM", "xterm");
        Installed.scriptProgram();
        String[] inTerminal = {
            "script", "-qefc", "'" + Sandbox.java() + "' -jar '" + Sandbox.KIT_JAR + "' run slow", "/dev/null"
        };
        try (Running run = kit.env("NO_COLOR", "").launch(".", inTerminal).awaitOutput("7 passed")) {
            kit.write("go", "");
            run.await().exits(0).says("0/1", "\033[J\033[32mDone");
        }
        assertThat(kit.env("NO_COLOR", "1")
                        .launch(".", inTerminal)
                        .await()
                        .exits(0)
                        .out())
                .doesNotContainPattern("\033\\[[0-9]+m");
        kit.env("NO_COLOR", "").run("slow").neverSays("\033", "0/1");
    }
}
