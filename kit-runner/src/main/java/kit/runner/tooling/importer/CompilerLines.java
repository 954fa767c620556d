package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.JavaText.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.maven.Phase;
import kit.maven.pom.Xml;
import kit.runner.tooling.importer.ModuleScript.Part;

/** Translates a module's source directories and the executions of its compiler. */
final class CompilerLines {
    static final String PLUGIN = "maven-compiler-plugin";

    private static final String HELPER = "build-helper-maven-plugin";
    private static final String DESCRIPTOR = "module-info.java";
    private static final Pattern VERSIONED = Pattern.compile(".*/META-INF/versions/(\\d+)/?");

    /** What differs between the main sources and the tests. */
    private record Side(
            String set,
            String goal,
            String helperGoal,
            String standard,
            String includes,
            String excludes,
            Phase phase) {
        static final Side MAIN =
                new Side("main", "compile", "add-source", "src/main/java", "includes", "excludes", Phase.COMPILE);
        static final Side TESTS = new Side(
                "tests",
                "testCompile",
                "add-test-source",
                "src/test/java",
                "testIncludes",
                "testExcludes",
                Phase.TEST_COMPILE);
    }

    private final Translation translation;
    private final ModuleScript script;
    private final MavenModule module;
    private final DependencyLines dependencies;
    private final Set<Integer> releases = new TreeSet<>();
    private boolean modular;

    CompilerLines(Translation translation, DependencyLines dependencies) {
        this.translation = translation;
        this.dependencies = dependencies;
        script = translation.script;
        module = translation.module;
    }

    /** Whether the main classes have a module descriptor. Call it after {@link #write}. */
    boolean isModular() {
        return modular;
    }

    /** The release whose classes Maven puts at this path, if kit compiles them. */
    Optional<Integer> releaseAt(String path) {
        Matcher versioned = VERSIONED.matcher(path.replace('\\', '/'));
        return Optional.of(versioned)
                .filter(Matcher::matches)
                .map(found -> Integer.valueOf(found.group(1)))
                .filter(releases::contains);
    }

    void write() {
        translation.left(PLUGIN, "compile").forEach(this::writeMultiRelease);
        List<String> forMain = write(Side.MAIN, module.model().getBuild().getSourceDirectory());
        List<String> forTests = write(Side.TESTS, module.model().getBuild().getTestSourceDirectory());
        // A setting for all compile tasks would also affect those of a multi-release jar's other releases.
        boolean alone = releases.isEmpty();
        for (String line : forMain) {
            if (line.startsWith("t.release.") && forTests.stream().anyMatch(other -> other.startsWith("t.release."))) {
                script.add(Part.SETTING, line.substring("t.".length()));
            } else {
                script.add(alone && forTests.contains(line) ? Part.EVERY_COMPILE : Part.COMPILE, line);
            }
        }
        forTests.stream()
                .filter(line -> !forMain.contains(line) || (!alone && !line.startsWith("t.release.")))
                .forEach(line -> script.add(Part.TEST_COMPILE, line));
    }

    private List<String> write(Side side, String directory) {
        List<String> roots = new ArrayList<>(List.of(directory));
        List<PluginSettings> executions = translation.left(PLUGIN, side.goal());
        Optional<PluginSettings> chosen = chooseOwn(executions, side);
        for (PluginSettings helper : translation.left(HELPER, side.helperGoal())) {
            List<PluginSettings> order = translation.left();
            if (executions.size() == 1 && order.indexOf(executions.get(0)) < order.indexOf(helper)) {
                script.leaveOut(
                        Note.Consequence.NONE,
                        "the sources in "
                                + String.join(
                                        ", ",
                                        helper.list("sources").stream()
                                                .map(module::relative)
                                                .toList()) + ", which Maven adds only after it has compiled");
                translation.take(helper);
            } else if (helper.list("sources").stream()
                    .noneMatch(dir -> module.isGenerated(dir) || dir.contains("${"))) {
                roots.addAll(helper.list("sources"));
                translation.take(helper);
            }
        }
        List<String> explicit =
                chosen.map(settings -> settings.list("compileSourceRoots")).orElse(List.of());
        if (module.isGenerated(directory)) {
            script.leaveOut(
                    Note.Consequence.ARTIFACT,
                    "the source directory " + module.relative(directory) + ", which lies in Maven's build directory");
        }
        List<String> dirs = (explicit.isEmpty() ? roots : explicit)
                .stream().map(module::relative).distinct().toList();
        boolean standard = dirs.get(0).equals(side.standard());
        if (!standard || dirs.size() > 1) {
            script.add(
                    Part.SETTING,
                    side.set() + ".java" + (standard ? "" : ".clear()") + ".from("
                            + quote(dirs.subList(standard ? 1 : 0, dirs.size())) + ")");
        }
        Optional<List<String>> lines = chosen.filter(
                        settings -> explicit.stream().noneMatch(module::isGenerated))
                .flatMap(settings -> statementsFor(settings, side, dirs));
        if (lines.isEmpty()) {
            modular |= side.equals(Side.MAIN) && hasDescriptor(dirs) && !executions.isEmpty();
            return executions.isEmpty() && dirs.stream().noneMatch(module::hasFile)
                    ? List.of()
                    : List.of("t.enabled(false)");
        }
        // kit's compile task runs first in its phase, but some goals, such as Kotlin's compiler, must run before it.
        translation.left().stream()
                .takeWhile(earlier -> !earlier.equals(chosen.orElseThrow()))
                .filter(earlier -> earlier.phase.equals(side.phase().id())
                        && !earlier.goal.plugin().equals(PLUGIN))
                .forEach(earlier -> earlier.phase =
                        (side.equals(Side.MAIN) ? Phase.PROCESS_RESOURCES : Phase.PROCESS_TEST_RESOURCES).id());
        translation.take(chosen.orElseThrow());
        List<String> all = new ArrayList<>(lines.get());
        if (dependencies.writeProcessors(chosen.get(), side.equals(Side.TESTS))) {
            all.add("t.resources.from(lib." + side.set() + ".processResources)");
        }
        modular |= side.equals(Side.MAIN) && hasDescriptor(dirs) && executions.size() > 1;
        return all;
    }

    /**
     * Chooses the execution that kit's compile task replaces: the one that leaves out the module descriptor, or else
     * the first. The others remain goals, which run after the task. Those that preceded it in Maven then compile only
     * the descriptor, since the chosen execution overwrote their other classes.
     */
    private static Optional<PluginSettings> chooseOwn(List<PluginSettings> executions, Side side) {
        Optional<PluginSettings> base = executions.stream()
                .filter(settings -> leavesOutDescriptor(settings, side))
                .findFirst();
        for (PluginSettings earlier :
                executions.subList(0, base.map(executions::indexOf).orElse(0))) {
            if (earlier.list(side.includes()).isEmpty()) {
                earlier.configuration().addChild(Xml.parse(side.includes(), "<include>" + DESCRIPTOR + "</include>"));
            }
        }
        return base.or(() -> executions.stream().findFirst());
    }

    private static boolean leavesOutDescriptor(PluginSettings settings, Side side) {
        return settings.list(side.excludes()).stream().anyMatch(pattern -> pattern.endsWith(DESCRIPTOR));
    }

    private boolean hasDescriptor(List<String> dirs) {
        return dirs.stream().anyMatch(dir -> module.hasFile(dir + "/" + DESCRIPTOR));
    }

    /** Empty if kit's task cannot do exactly the same. */
    private Optional<List<String>> statementsFor(PluginSettings settings, Side side, List<String> dirs) {
        Optional<List<String>> options = new JavacOptions(script, settings, side.equals(Side.TESTS)).statements();
        List<String> lines = new ArrayList<>(options.orElse(List.of()));
        List<String> includes = settings.list(side.includes());
        List<String> excludes = settings.list(side.excludes());
        if (!includes.isEmpty() || !excludes.isEmpty()) {
            String set = "lib." + side.set();
            lines.add("t.sources.clear().from(project.files(" + set + ".java, " + set + ".derivedJava).asTree()"
                    + (includes.isEmpty() ? "" : ".include(" + quote(includes) + ")")
                    + (excludes.isEmpty() ? "" : "\n        .exclude(" + quote(excludes) + ")") + ")");
        }
        boolean describesPackages = settings.isAtLeast("3.10.0")
                && !settings.isFalse("createMissingPackageInfoClass")
                && lines.stream().noneMatch(line -> line.contains("-Xpkginfo"));
        if (describesPackages && side.equals(Side.MAIN)) {
            lines.add("t.compilerArgs.add(\"-Xpkginfo:always\")");
        }
        if (side.equals(Side.MAIN) && hasDescriptor(dirs) && !leavesOutDescriptor(settings, side)) {
            modular |= !settings.isTrue("multiReleaseOutput")
                    && settings.text("outputDirectory").isEmpty();
            Optional<String> version = settings.text("moduleVersion");
            if (settings.isAtLeast("3.8.1")) {
                lines.add("t.compilerArgs.addAll(List.of(\"--module-version\", "
                        + version.map(script::string).orElse("project.version().get()") + "))");
            }
        }
        boolean exact = options.isPresent()
                && settings.text("proc", "maven.compiler.proc")
                        .filter("only"::equals)
                        .isEmpty()
                && settings.text("compilerId").orElse("javac").equals("javac")
                && settings.isExhausted(
                        JavacOptions.HARMLESS + " annotationProcessorPaths createMissingPackageInfoClass moduleVersion"
                                + " includes excludes testIncludes testExcludes testRelease testSource testTarget testCompilerArgument");
        return exact ? Optional.of(lines) : Optional.empty();
    }

    private void writeMultiRelease(PluginSettings settings) {
        PluginSettings probe = new PluginSettings(module, settings.goal);
        Optional<Integer> release = probe.isTrue("multiReleaseOutput")
                ? probe.text("release").filter(text -> text.matches("\\d+")).map(Integer::valueOf)
                : probe.text("outputDirectory")
                        .map(VERSIONED::matcher)
                        .filter(Matcher::matches)
                        .map(found -> Integer.valueOf(found.group(1)));
        List<String> dirs =
                probe.list("compileSourceRoots").stream().map(module::relative).toList();
        if (release.isEmpty() || release.get() < 9 || releases.contains(release.get()) || dirs.isEmpty()) {
            return;
        }
        if (dirs.stream().noneMatch(module::hasFile)) {
            translation.take(settings);
            return;
        }
        Optional<List<String>> lines = statementsFor(probe, Side.MAIN, dirs)
                .filter(all -> all.stream().noneMatch(line -> line.startsWith("t.sources"))
                        && dirs.stream().noneMatch(module::isGenerated));
        if (lines.isEmpty()) {
            return;
        }
        translation.take(settings);
        releases.add(release.get());
        String set = "lib.multiRelease(" + release.get() + ")";
        List<String> statements = new ArrayList<>(lines.get());
        statements.remove("t.release.set(" + release.get() + ")");
        if (!dirs.equals(List.of("src/main/java" + release.get()))) {
            script.add(Part.TASKS, set + ".java.clear().from(" + quote(dirs) + ")");
        }
        script.add(
                Part.TASKS,
                set + (statements.isEmpty() ? "" : ".compileJava.configure(" + JavaText.lambda(statements, 60) + ")"));
    }
}
