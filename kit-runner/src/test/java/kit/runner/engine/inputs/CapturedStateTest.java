package kit.runner.engine.inputs;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import kit.api.Outcome;
import kit.tests.harness.InProcessBuild;
import kit.tests.harness.Io;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CapturedStateTest {
    /** Each row sets up state from the property {@code v}, and then an action writes the expression. */
    private static final String TRACKED = """
            var c = new StringBuilder(v);                                        | c
            var c = new java.util.concurrent.atomic.AtomicReference<>(Path.of(v)); | c.get()
            var c = new java.util.concurrent.atomic.AtomicInteger(Integer.parseInt(v)); | c
            var c = new BitSet(); c.set(Integer.parseInt(v));                    | c
            var c = java.time.format.DateTimeFormatter.ofPattern("'" + v + "'"); | c.format(LocalDate.EPOCH)
            Comparator<String> c = Comparator.comparing(s -> s + v);             | c.compare("a", "b")
            var c = new Node(); c.next = new Node(); c.next.next = c; c.next.text = v; | c.next.text
            var c = new ArrayList<String>() { String extra = v; };               | c.extra
            Config.text = v;                                                     | Config.read()
            Mode.ONLY.text = v; var c = Mode.ONLY;                               | c.text
            var c = project.files(v + ".txt");                                   | c.files()
            var c = tasks.register("other", Exec.class, t -> t.args.add(v));     | c.get().args.get()
            var c = project.apply(Settings.class); c.text.set(v);                | c.text.get()
            var c = project.service("s", String.class, () -> v);                 | c.get()
            project.version().set(v);                                            | project.version().get()
            var c = new Object() { public String toString() { return Config.text; } }; Config.text = v; | c
            """;

    private static final String TYPES = """
            // types
            static class Node { Node next; String text; }
            static class Config { static String text; static String read() { return text; } }
            enum Mode { ONLY; String text; }
            public static class Settings extends Convention {
                final Property<String> text = Property.empty();
                public Settings(Project project) { super(project); }
            }
            """;

    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    private static String task(String name, String expression) {
        return "tasks.register(\"%s\", t -> t.doLast(x -> Files.writeString(at(\"build/%s\"), \"\" + %s)).outputs().file(\"build/%s\").cacheable());\n"
                .formatted(name, name, expression, name);
    }

    @Test
    void capturedStateIsAnInput() {
        StringBuilder body = new StringBuilder("String v = project.property(\"v\").get();\n");
        List<String> names = new ArrayList<>();
        for (String row : TRACKED.lines().toList()) {
            names.add(":t" + names.size());
            String[] cells = row.split("\\|");
            body.append("{ " + cells[0] + task("t" + (names.size() - 1), cells[1].strip()) + "}\n");
        }
        String[] all = names.toArray(String[]::new);
        kit.build(body + "project.defaultTasks(\"" + String.join("\", \"", all) + "\");\n" + TYPES)
                .run("-Pv=1");
        kit.run("-Pv=1").upToDate(all);
        kit.run("-Pv=2").executed(all);
        kit.run("-Pv=1").outcome(Outcome.FROM_CACHE, all);
    }

    @Test
    void stateThatCannotBeComparedRerunsTheTaskAndKeepsItOutOfTheCache() {
        kit.build(
                "var digest = java.security.MessageDigest.getInstance(\"MD5\");\n"
                        + task("captures", "digest.getAlgorithm()") + task("reads", "CLOCK.getZone()")
                        + task("other", "1") + task("exempt", "QUIET.getZone()")
                        + "// types\nstatic final Clock CLOCK = Clock.systemUTC(); @Internal static final Clock QUIET = Clock.systemUTC();");
        kit.run("captures", "reads", "other", "exempt");
        kit.run("captures", "reads", "other", "exempt")
                .executed(":captures", ":reads")
                .upToDate(":other", ":exempt");
        kit.kit("why", "captures")
                .says("it cannot be tracked, because its code captures a java.security.MessageDigest");
        kit.kit("why", "reads").says("because its code uses the field Build.CLOCK, which holds a java.time.Clock");
        kit.delete("build").run("captures", "other").executed(":captures").outcome(Outcome.FROM_CACHE, ":other");
    }

    @Test
    void checkoutsShareAnEntryOnlyIfNoValueHoldsTheirLocation() {
        String body =
                "Path root = project.dir(); String text = \"in \" + root; Path own = root.resolve(\"build/own\");\n"
                        + task("path", "root") + task("text", "text") + task("own", "own.getFileName()")
                        + "tasks.register(\"input\", t -> { t.inputs().property(\"dir\", root); t.doLast(x -> {}).outputs().dir(\"build/input\").cacheable(); });";
        kit.build(body).build("../second", body).run("path", "text", "own", "input");
        kit.tryRunIn("../second", "path", "text", "own", "input")
                .executed(":path", ":text", ":input")
                .outcome(Outcome.FROM_CACHE, ":own");
    }

    @Test
    void aProviderThatAwaitsATaskCountsByItsDefinition() {
        kit.build("""
                String v = project.property("v").get();
                tasks.register("t", T.class, t -> {
                    Provider<String> named = t.out.map(file -> file.getFileName() + v);
                    t.doLast(x -> Files.writeString(t.out.get(), named.get()));
                });
                // types
                static class T extends Task { @OutputFile final PathProperty out = PathProperty.empty(); }
                """).run("t", "-Pv=1");
        kit.run("t", "-Pv=1").upToDate(":t");
        kit.run("t", "-Pv=2").executed(":t");
    }

    @Test
    void whetherAnInputPathExistsCounts() {
        kit.build(
                        "tasks.register(\"t\", t -> { t.inputs().files(\"maybe\"); t.doLast(x -> {}).outputs().dir(\"build/t\"); });")
                .run("t");
        Io.run(() -> Files.createDirectory(kit.file("maybe")));
        kit.run("t").executed(":t");
    }
}
