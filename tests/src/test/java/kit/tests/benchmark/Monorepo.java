package kit.tests.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** A thousand small modules, each with a Build.java of its own, beside one such module. */
record Monorepo(Tools tools) {
    private static final int MODULES = 1000;
    private static final int LAYER = 50;
    private static final int CLASSES = 5;
    private static final String WORK = "1,000 modules";
    private static final String ONE = "one module";
    private static final long IDLE_MILLIS = 2000;

    /** Each module depends on three of the layer below its own, and nothing on the last module. */
    static void write(Path dir, int count) throws IOException {
        Shell.write(dir.resolve("build-logic/Team.java"), """
                import kit.api.*;
                import kit.jvm.*;
                public class Team {
                    public static JavaLibrary library(Project project) {
                        project.description().set("start");
                        return project.apply(JavaLibrary.class);
                    }
                }
                """);
        Projects.kitBuild(dir, "for (int m = 0; m < " + count + "; m++) project.subproject(\"m\" + m);", "");
        Random random = new Random(1);
        for (int m = 0; m < count; m++) {
            int first = m / LAYER * LAYER;
            List<Integer> below = first == 0
                    ? List.of()
                    : random.ints(first - LAYER, first)
                            .distinct()
                            .limit(3)
                            .boxed()
                            .toList();
            Projects.kitBuild(
                    dir.resolve("m" + m),
                    below.stream()
                            .map(other -> "lib.dependencies.implementation(project.project(\":m" + other + "\"));")
                            .collect(Collectors.joining("\n", "var lib = Team.library(project);\n", "")),
                    "");
            for (int c = 0; c < CLASSES; c++) {
                String callee = ".C" + c + ".size()";
                String calls =
                        below.stream().map(other -> " + m" + other + callee).collect(Collectors.joining());
                Shell.write(
                        dir.resolve(sourceOf(m, c)),
                        "package m%d;%npublic class C%d { public static int size() { return \"start\".length()%s; } }%n"
                                .formatted(m, c, calls));
            }
        }
    }

    private static String sourceOf(int module, int type) {
        return "m%d/src/main/java/m%d/C%d.java".formatted(module, module, type);
    }

    private Tool kit(String place, int modules) throws IOException {
        return tools.kit(tools.place("monorepo", place, dir -> write(dir, modules)), "jar", "--no-cache");
    }

    void run() throws Exception {
        Tool large = kit("large", MODULES);
        Race.Change editLeaf =
                tool -> Projects.editBody(tool.dir().resolve(sourceOf(tool.equals(large) ? MODULES - 1 : 0, 0)));
        Race.Change editLogic = tool -> Projects.editBody(tool.dir().resolve("build-logic/Team.java"));
        try (Race race = new Race(WORK, List.of(large, kit("small", 1).named(ONE)))) {
            race.warmUp(tool -> {});
            step(race, "nothing changed", tool -> {}, 2);
            step(race, "edit a leaf's method", editLeaf, 2.5);
            step(race, "edit a method in build logic", editLogic, 8);
            for (Tool tool : race.tools()) {
                tool.call(List.of("ide"));
            }
            step(race, "the same with an IDE's files", editLogic, 8);
        }
        firstExport();
        peakMemory();
    }

    /** Includes what kit prepares once the command has ended. */
    private void peakMemory() throws Exception {
        Tool tool = tools.kit(tools.place("monorepo", "whole", dir -> write(dir, MODULES)), "build", "--no-cache");
        try {
            tool.build();
            Thread.sleep(5 * IDLE_MILLIS);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | peak memory of a first `build` | %.0f MB | | 700 MB |%n",
                    WORK,
                    KitAlone.megabytes(tool, "VmHWM"));
        } finally {
            tool.stop();
        }
    }

    /** Each timed build follows an untimed one of the same kind, after a fixed pause. */
    private static void step(Race race, String name, Race.Change change, double target) throws Exception {
        Map<String, List<Double>> times = new LinkedHashMap<>();
        for (int round = 0; round < 7; round++) {
            for (Tool tool : race.tools()) {
                Shell.awaitQuiet();
                change.apply(tool);
                tool.build();
                Thread.sleep(IDLE_MILLIS);
                change.apply(tool);
                times.computeIfAbsent(tool.name(), unused -> new ArrayList<>()).add(tool.build());
            }
        }
        race.report(name, times, ONE, target);
    }

    /** Both commands start in a fresh checkout, with no process running. */
    private void firstExport() throws Exception {
        Map<String, List<Double>> times = new LinkedHashMap<>();
        for (int round = 0; round < 3; round++) {
            for (String command : List.of("ide", "tasks")) {
                Tool tool = kit(command + round, MODULES);
                Shell.awaitQuiet();
                long start = System.nanoTime();
                tool.call(List.of(command));
                times.computeIfAbsent(command.equals("ide") ? "kit" : "`kit tasks`", unused -> new ArrayList<>())
                        .add((System.nanoTime() - start) / 1e9);
                tool.stop();
                Shell.delete(tool.dir());
            }
        }
        new Race(WORK, List.of()).report("first `kit ide`", times, "`kit tasks`", 2);
    }
}
