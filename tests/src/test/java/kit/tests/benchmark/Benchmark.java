package kit.tests.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Times kit beside Mill, Gradle, Maven and ninja, and prints Markdown tables. It is no part of the test run. */
public final class Benchmark {
    private static final List<String> WORKLOADS = List.of(
            "library",
            "modules",
            "tasks",
            "monorepo",
            "tests",
            "recording",
            "remote",
            "locks",
            "server",
            "checkout",
            "scaling",
            "memory",
            "launcher");

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        List<String> chosen = arguments.length == 0 ? WORKLOADS : List.of(arguments);
        if (!chosen.stream().allMatch(workload -> WORKLOADS.contains(workload) || workload.matches("imported:.+:.+"))) {
            throw new IllegalArgumentException("the workloads are " + WORKLOADS + " and imported:DIRECTORY:SOURCE");
        }
        Path dir = Files.createTempDirectory("kit-benchmark");
        try {
            Tools tools = new Tools(dir);
            System.out.printf(
                    "Java %s, %d processors, %s%n%n%s%n",
                    Runtime.version(),
                    Runtime.getRuntime().availableProcessors(),
                    System.getProperty("os.name"),
                    Race.HEADING);
            for (String workload : chosen) {
                String[] parts = workload.split(":", 3);
                switch (parts[0]) {
                    case "imported" -> new Imported(tools).race(Path.of(parts[1]), parts[2]);
                    case "library" -> library(tools);
                    case "modules" -> modules(tools);
                    case "tasks" -> tasks(tools);
                    case "monorepo" -> new Monorepo(tools).run();
                    case "tests" -> tests(tools);
                    case "recording" -> recording(tools);
                    case "launcher" -> launcher(tools);
                    case "remote" -> new Remote(tools).run();
                    case "locks" -> new Locks(tools).run();
                    case "server" -> new Server(tools).run();
                    case "checkout" -> new KitAlone(tools).secondCheckout();
                    case "scaling" -> new KitAlone(tools).scaling();
                    default -> new KitAlone(tools).memory();
                }
            }
        } finally {
            Shell.delete(dir);
        }
    }

    private static void library(Tools tools) throws Exception {
        try (Race race = new Race("Commons Lang", tools.forJava("lang", dir -> Projects.commonsLang(dir, tools)))) {
            Race.Change editBody = tool -> Projects.editBody(tool.dir().resolve(Projects.STRING_UTILS));
            race.warmUp(tool -> {});
            race.step("nothing changed", 9, tool -> {}, "Mill", 0.3);
            race.stepAfterRestart("edit a method body", 7, editBody, "Mill", 0.35);
            race.stepAfterRestart(
                    "add a public method to StringUtils",
                    5,
                    tool -> Projects.addMethod(tool.dir().resolve(Projects.STRING_UTILS)),
                    "Mill",
                    0.25);
            race.stepAfterRestart("edit the build file", 3, Tool::editBuildFile, "Gradle", 0.4);
            race.stepOncePerProcess("after the first `clean`", 3, editBody, Tool::clean, "Mill", 0.65);
            race.stepAfterRestart("after one `clean` of many", 5, Tool::clean, "Mill", 0.65);
            Race cold = race.only("kit", "Maven");
            cold.tools().add(1, cold.tools().get(0).with("--no-daemon"));
            cold.step("first run, nothing warm", 3, Tool::makeCold, "Maven", 0.7);
        }
    }

    private static void modules(Tools tools) throws Exception {
        try (Race race = new Race("100 modules", tools.forJava("modules", dir -> Projects.modules(dir, 100, 30)))) {
            Race.Change editBody = tool -> Projects.editBody(tool.dir().resolve(Projects.BASE_CLASS));
            race.warmUp(tool -> {});
            race.step("nothing changed", 7, tool -> {}, "Mill", 0.2);
            race.stepAfterRestart("edit a method body in the base module", 5, editBody, "Gradle", 0.2);
            race.stepAfterRestart(
                    "add a public method in the base module",
                    5,
                    tool -> Projects.addMethod(tool.dir().resolve(Projects.BASE_CLASS)),
                    "Gradle",
                    0.4);
            race.stepAfterRestart("after one `clean` of many", 3, Tool::clean, "Gradle", 0.5);
        }
    }

    private static void tasks(Tools tools) throws Exception {
        try (Race race = new Race("10,000 tasks", tools.forTasks(10_000))) {
            race.warmUp(tool -> {});
            race.step("nothing changed", 9, tool -> {}, "ninja", 2);
        }
    }

    private static void tests(Tools tools) throws Exception {
        try (Race race = new Race("One test", tools.forTests("one-test", TestSuites::oneTest))) {
            Race.Change edit = tool -> Projects.editBody(tool.dir().resolve(TestSuites.ONE_CLASS));
            race.warmUp(edit);
            race.step("edit, then `test`", 9, edit, "Mill", 0.3);
        }
        try (Race race = new Race("Commons Text", tools.forTests("text", dir -> TestSuites.commonsText(dir, tools)))) {
            Race.Change edit = tool -> TestSuites.editLeaf(tool.dir());
            Tool kit = race.tools().get(0);
            race.tools().set(0, kit.with("--affected").named("kit"));
            race.warmUp(edit);
            race.step("edit a leaf class, then `test --affected`", 3, edit, "Mill", 0.1);
        }
    }

    private static void recording(Tools tools) throws Exception {
        Tool kit = tools.kit(
                tools.place("recording", "kit", dir -> TestSuites.commonsText(dir, tools)), "test", "--no-cache");
        try (Race race = new Race(
                "Commons Text", List.of(kit, kit.with("-Pkit.observe=false").named("kit not recording")))) {
            kit.build();
            race.step(
                    "the whole suite, recording",
                    5,
                    tool -> TestSuites.editLeaf(tool.dir()),
                    "kit not recording",
                    1.05);
        }
    }

    /** The installed launcher beside {@code java -jar}, and a project with an IDE's files beside one without. */
    private static void launcher(Tools tools) throws Exception {
        Tool jar = tools.kit(tools.place("launcher", "jar", project -> Projects.modules(project, 1, 30)), "jar")
                .startedBy(Tools.javaJar());
        Tool installed =
                tools.kit(tools.place("launcher", "installed", project -> Projects.modules(project, 1, 30)), "jar");
        try (Race race = new Race("One module", List.of(installed, jar.named("java -jar")))) {
            race.warmUp(tool -> {});
            race.step("nothing changed", 31, tool -> {}, "java -jar", 0.8);
        }
        Tool exported =
                tools.kit(tools.place("launcher", "exported", project -> Projects.modules(project, 100, 3)), "jar");
        Tool plain = tools.kit(tools.place("launcher", "plain", project -> Projects.modules(project, 100, 3)), "jar");
        try (Race race = new Race("100 modules after `kit ide`", List.of(exported, plain.named("without")))) {
            exported.call(List.of("ide"));
            race.warmUp(tool -> {});
            race.step("nothing changed", 31, tool -> {}, "without", 1.05);
        }
    }
}
