package kit.tests.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

/** The measurements that compare kit with itself. */
record KitAlone(Tools tools) {
    private record Cost(double first, double noOp, double megabytes) {}

    void secondCheckout() throws IOException {
        Tools.Project project = dir -> {
            Projects.modules(dir, 100, 30);
            Projects.replace(
                    dir.resolve("Build.java"),
                    "/\\*MODULE\\*/",
                    "lib.dependencies.testImplementation(\"org.junit.jupiter:junit-jupiter:5.14.5\");");
            for (int m = 0; m < 100; m++) {
                Shell.write(
                        dir.resolve("m" + m + "/src/test/java/C0Test.java"),
                        "class C0Test { @org.junit.jupiter.api.Test void starts() { "
                                + "org.junit.jupiter.api.Assertions.assertTrue(new m" + m
                                + ".C0().text(1).startsWith(\"start\")); } }");
            }
        };
        for (String checkout : List.of("first", "second")) {
            Tool kit = tools.kit(
                    tools.place("checkout", checkout, project), "build", "--no-daemon", "--summary", "../summary.json");
            double seconds = kit.build();
            String summary = Files.readString(kit.dir().resolveSibling("summary.json"));
            ToLongFunction<String> executed =
                    names -> Pattern.compile(":(" + names + ")\",\\s*\"outcome\": \"EXECUTED\"")
                            .matcher(summary)
                            .results()
                            .count();
            System.out.printf(
                    Locale.ROOT,
                    "%n100 modules with tests, %s checkout, cold: %.1f s, %d compile tasks and %d test tasks executed.%n",
                    checkout,
                    seconds,
                    executed.applyAsLong("compileJava|compileTestJava"),
                    executed.applyAsLong("test"));
        }
    }

    void scaling() throws IOException {
        System.out.printf(
                "%n| Ten times the | Sizes | First build, s | Nothing changed, s | Peak memory, MB |%n|---|---|---|---|---|%n");
        scale("tasks", 2_000, "all", size -> dir -> Projects.tasks(dir, size));
        scale("files", 3_000, "copy", size -> dir -> {
            for (int i = 0; i < size; i++) {
                Shell.write(dir.resolve("in/" + i % 100 + "/" + i), "file " + i);
            }
            Projects.kitBuild(
                    dir, "project.tasks().register(\"copy\", kit.tasks.Copy.class, t -> t.from(\"in\"));", "");
        });
        scale("modules", 20, "jar", size -> dir -> Projects.modules(dir, size, 30));
    }

    private void scale(String what, int size, String goal, IntFunction<Tools.Project> project) throws IOException {
        Cost small =
                cost(tools.kit(tools.place("scaling", what + "-small", project.apply(size)), goal, "--no-cache", "-q"));
        Cost large = cost(
                tools.kit(tools.place("scaling", what + "-large", project.apply(10 * size)), goal, "--no-cache", "-q"));
        BiFunction<String, ToDoubleFunction<Cost>, String> cell = (format, part) -> String.format(
                Locale.ROOT,
                format + " to " + format + " (%.1f times)",
                part.applyAsDouble(small),
                part.applyAsDouble(large),
                part.applyAsDouble(large) / part.applyAsDouble(small));
        System.out.printf(
                "| %s | %d to %d | %s | %s | %s |%n",
                what,
                size,
                10 * size,
                cell.apply("%.1f", Cost::first),
                cell.apply("%.2f", Cost::noOp),
                cell.apply("%.0f", Cost::megabytes));
    }

    private static Cost cost(Tool kit) throws IOException {
        try {
            double first = kit.build();
            List<Double> times = new ArrayList<>();
            for (int i = 0; i < 9; i++) {
                times.add(kit.build());
            }
            return new Cost(first, Race.median(times.subList(4, 9)), megabytes(kit, "VmHWM"));
        } finally {
            kit.stop();
            Shell.delete(kit.dir());
        }
    }

    void memory() throws IOException, InterruptedException {
        Tool kit =
                tools.kit(tools.place("memory", "kit", dir -> Projects.commonsLang(dir, tools)), "jar", "--no-cache");
        try {
            for (int i = 0; i < 5; i++) {
                kit.clean();
                kit.build();
            }
            System.out.printf(
                    Locale.ROOT,
                    "%nResident memory when idle, after five full builds of Commons Lang: %.0f MB.%n",
                    idleMegabytes(kit));
            for (int build = 1; build <= 600; build++) {
                kit.editBuildFile();
                kit.build();
                if (build == 100 || build == 600) {
                    System.out.printf(
                            Locale.ROOT,
                            "After %d builds that each edit Build.java: %.0f MB.%n",
                            build,
                            idleMegabytes(kit));
                }
            }
        } finally {
            kit.stop();
        }
    }

    private static double idleMegabytes(Tool kit) throws IOException, InterruptedException {
        Thread.sleep(TimeUnit.SECONDS.toMillis(15));
        return megabytes(kit, "VmRSS");
    }

    static double megabytes(Tool kit, String field) throws IOException {
        String pid = kit.call(List.of("status")).replaceFirst("(?s)\\D*(\\d+).*", "$1");
        return Long.parseLong(Files.readString(Path.of("/proc", pid, "status"))
                        .replaceFirst("(?s).*" + field + ":\\s*(\\d+).*", "$1"))
                / 1024.0;
    }
}
