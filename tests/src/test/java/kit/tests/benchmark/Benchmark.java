package kit.tests.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Times kit beside Mill, Gradle, Maven and ninja, and prints Markdown tables. It is no part of the test run. */
public final class Benchmark {
    private static final List<String> WORKLOADS =
            List.of("library", "modules", "tasks", "checkout", "scaling", "memory");

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        List<String> chosen = arguments.length == 0 ? WORKLOADS : List.of(arguments);
        if (!WORKLOADS.containsAll(chosen)) {
            throw new IllegalArgumentException("the workloads are " + WORKLOADS);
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
                switch (workload) {
                    case "library" -> library(tools);
                    case "modules" -> modules(tools);
                    case "tasks" -> tasks(tools);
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
            race.warmUp(6, Tool::clean);
            race.step("after `clean`, warm, no cache", 5, Tool::clean, "Mill", 0.75);
            race.step("nothing changed", 15, tool -> {}, "Mill", 0.55);
            race.step(
                    "edit a method body",
                    9,
                    tool -> Projects.editBody(tool.dir().resolve(Projects.STRING_UTILS)),
                    "Mill",
                    0.5);
            race.step(
                    "add a public method to StringUtils",
                    7,
                    tool -> Projects.addMethod(tool.dir().resolve(Projects.STRING_UTILS)),
                    "Mill",
                    0.5);
            race.step("edit the build file", 5, Tool::editBuildFile, "Gradle", 0.4);
            Race cold = race.only("kit", "Maven");
            cold.tools().add(1, cold.tools().get(0).with("--no-daemon"));
            cold.step("first run, nothing warm", 3, Tool::makeCold, "Maven", 0.7);
        }
    }

    private static void modules(Tools tools) throws Exception {
        try (Race race = new Race("100 modules", tools.forJava("modules", dir -> Projects.modules(dir, 100, 30)))) {
            race.warmUp(1, Tool::clean);
            race.step("after `clean`, warm, no cache", 3, Tool::clean, "Gradle", 0.6);
            race.step("nothing changed", 7, tool -> {}, "Mill", 0.2);
            race.step(
                    "edit a method body in the base module",
                    5,
                    tool -> Projects.editBody(tool.dir().resolve(Projects.BASE_CLASS)),
                    "Gradle",
                    0.2);
        }
    }

    private static void tasks(Tools tools) throws Exception {
        try (Race race = new Race("10,000 tasks", tools.forTasks(10_000))) {
            race.warmUp(10, tool -> {});
            race.step("nothing changed", 9, tool -> {}, "ninja", 4);
        }
    }
}
