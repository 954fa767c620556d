package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.ModuleScript.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.apache.maven.model.Build;

/** Translates a module's source directories and compiler settings. */
final class CompilerLines {
    static final String PLUGIN = "maven-compiler-plugin";
    static final String HELPER = "build-helper-maven-plugin";
    static final Set<String> HELPER_GOALS = Set.of("add-source", "add-test-source");

    /** The oldest release that every supported JDK can target. */
    private static final int OLDEST = 8;

    private final ModuleScript script;
    private final MavenModule module;

    CompilerLines(ModuleScript script) {
        this.script = script;
        this.module = script.module;
    }

    void write(DependencyLines dependencies) {
        PluginSettings main = PluginSettings.of(module, PLUGIN, "default-compile");
        PluginSettings tests = PluginSettings.of(module, PLUGIN, "default-testCompile");
        List<String> forMain = linesFor(main, false);
        List<String> forTests = linesFor(tests, true);
        for (String line : forMain) {
            if (line.startsWith("t.release.") && forTests.stream().anyMatch(other -> other.startsWith("t.release."))) {
                script.add(Part.SETTING, line.substring("t.".length()));
            } else {
                script.add(forTests.contains(line) ? Part.EVERY_COMPILE : Part.COMPILE, line);
            }
        }
        forTests.stream().filter(line -> !forMain.contains(line)).forEach(line -> script.add(Part.TEST_COMPILE, line));
        Build build = module.model().getBuild();
        writeSources(
                "main",
                build.getSourceDirectory(),
                "src/main/java",
                main.list("includes"),
                main.list("excludes"),
                "add-source");
        writeSources(
                "tests",
                build.getTestSourceDirectory(),
                "src/test/java",
                tests.list("testIncludes"),
                tests.list("testExcludes"),
                "add-test-source");
        dependencies.writeProcessors(main, false);
        dependencies.writeProcessors(tests, true);
        for (PluginSettings settings : List.of(main, tests)) {
            settings.reportUnread(
                    script,
                    "fork",
                    "showWarnings",
                    "showDeprecation",
                    "verbose",
                    "debug",
                    "optimize",
                    "useIncrementalCompilation",
                    "meminitial",
                    "maxmem",
                    "staleMillis",
                    "forceJavacCompilerUse",
                    "includes",
                    "excludes",
                    "testIncludes",
                    "testExcludes",
                    "release",
                    "source",
                    "target",
                    "testRelease",
                    "testSource",
                    "testTarget");
        }
    }

    private List<String> linesFor(PluginSettings settings, boolean tests) {
        List<String> lines = new ArrayList<>();
        Optional<Integer> release = level(settings, "Release", tests);
        Optional<Integer> source = level(settings, "Source", tests);
        Optional<Integer> target = level(settings, "Target", tests).or(() -> source);
        if (release.isPresent()
                || target.filter(level -> level >= Runtime.version().feature()).isPresent()) {
            lines.add("t.release.set(" + release.or(() -> target).orElseThrow() + ")");
        } else if (target.isPresent()) {
            // Unlike --release, -source and -target allow newer JDK classes, which some projects rely on.
            lines.addAll(script.addAll(
                    "compilerArgs",
                    List.of(
                            "-source",
                            source.orElse(target.get()).toString(),
                            "-target",
                            target.get().toString())));
        }
        settings.text("encoding", "project.build.sourceEncoding")
                .filter(name -> !name.matches("(?i)utf-?8"))
                .ifPresent(name -> lines.add("t.encoding.set(" + quote(name) + ")"));
        List<String> arguments = new ArrayList<>(settings.list("compilerArgs"));
        settings.text("compilerArgument").ifPresent(text -> arguments.addAll(List.of(text.split("\\s+", -1))));
        Map.of("parameters", "-parameters", "enablePreview", "--enable-preview", "failOnWarning", "-Werror")
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(flag -> settings.isTrue(flag.getKey(), "maven.compiler." + flag.getKey())
                        && !arguments.contains(flag.getValue()))
                .forEach(flag -> arguments.add(flag.getValue()));
        if (!settings.list("annotationProcessors").isEmpty()) {
            arguments.addAll(List.of("-processor", String.join(",", settings.list("annotationProcessors"))));
        }
        // kit compiles in its own JVM, which has javac's packages open already.
        arguments.removeIf(argument -> argument.startsWith("-J") || argument.matches("\\$\\{[^}]*}"));
        lines.addAll(script.addAll("compilerArgs", arguments));
        return lines;
    }

    private Optional<Integer> level(PluginSettings settings, String kind, boolean tests) {
        String name = kind.toLowerCase(Locale.ROOT);
        return (tests ? settings.text("test" + kind, "maven.compiler.test" + kind) : Optional.<String>empty())
                .or(() -> settings.text(name, "maven.compiler." + name))
                .filter(text -> {
                    boolean isVersion = text.matches("(1\\.)?\\d{1,3}");
                    if (!isVersion) {
                        script.leaveOut(PLUGIN + ": the " + name + " " + text + ", which is not a Java version");
                    }
                    return isVersion;
                })
                .map(text -> Integer.parseInt(text.replaceFirst("^1\\.", "")))
                .map(level -> {
                    if (level < OLDEST) {
                        script.leaveOut("compiling for Java " + level
                                + ", which current JDKs cannot: the build compiles for " + OLDEST);
                    }
                    return Math.max(level, OLDEST);
                });
    }

    private void writeSources(
            String set,
            String directory,
            String standard,
            List<String> includes,
            List<String> excludes,
            String helperGoal) {
        String dir = module.relative(directory);
        if (!includes.isEmpty() || !excludes.isEmpty()) {
            script.add(
                    Part.SETTING,
                    set + ".java.clear().from(project.fileTree(" + quote(dir) + ")"
                            + (includes.isEmpty() ? "" : ".include(" + quote(includes) + ")")
                            + (excludes.isEmpty() ? "" : ".exclude(" + quote(excludes) + ")") + ")");
        } else if (!dir.equals(standard)) {
            script.add(Part.SETTING, set + ".java.clear().from(" + quote(dir) + ")");
        }
        module.model().getBuild().getPlugins().stream()
                .filter(plugin -> plugin.getArtifactId().equals(HELPER))
                .flatMap(plugin -> plugin.getExecutions().stream())
                .filter(execution -> execution.getGoals().contains(helperGoal))
                .flatMap(execution -> PluginSettings.of(module, HELPER, execution.getId()).list("sources").stream())
                .forEach(more -> {
                    if (module.isGenerated(more)) {
                        script.leaveOut("the generated sources in " + module.relative(more) + ": give " + set
                                + ".java the task that makes them");
                    } else {
                        script.add(Part.SETTING, set + ".java.from(" + quote(module.relative(more)) + ")");
                    }
                });
    }
}
