package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.ModuleScript.quote;

import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.internal.CodeFailure;
import kit.api.internal.files.Patterns;
import kit.runner.tooling.importer.ModuleScript.Part;

/** Translates Surefire's settings. */
final class TestLines {
    static final String PLUGIN = "maven-surefire-plugin";

    private static final List<String> DEFAULT_INCLUDES =
            List.of("**/Test*.java", "**/*Test.java", "**/*Tests.java", "**/*TestCase.java");
    private static final Pattern ARGUMENT = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+");

    private final ModuleScript script;
    private final MavenModule module;
    private final PluginSettings settings;

    TestLines(ModuleScript script) {
        this.script = script;
        module = script.module;
        settings = PluginSettings.of(module, PLUGIN, "default-test");
    }

    void write() {
        if (settings.isTrue("skipTests", "skipTests") || settings.isTrue("skip", "maven.test.skip")) {
            script.add(Part.TEST, "t.enabled(false)");
        }
        script.addAll("jvmArgs", jvmArguments()).forEach(line -> script.add(Part.TEST, line));
        TestClasses classes =
                new TestClasses(module.dir().resolve(module.model().getBuild().getTestSourceDirectory()));
        Map<String, String> properties = new LinkedHashMap<>(settings.map("systemProperties"));
        properties.putAll(settings.map("systemPropertyVariables"));
        properties.putAll(junitParameters());
        if (classes.mention("\"basedir\"")) {
            properties.putIfAbsent("basedir", module.dir().toString());
        }
        if (classes.mention("\"(\\./)?target/|(File|Paths\\.get|Path\\.of)\\(\"target\"")) {
            // Such tests count on Maven's build directory being there.
            script.add(Part.TEST, "t.doFirst(task -> project.mkdir(\"target\"))");
        }
        if (classes.mention("target/(test-)?classes")) {
            script.leaveOut(
                    "target/classes and target/test-classes, which tests name: kit's are under build/classes and build/resources");
        }
        put("systemProperties", properties);
        put("environment", settings.map("environmentVariables"));
        settings.text("groups", "groups").ifPresent(tags -> addTags("includeTags", tags));
        settings.text("excludedGroups", "excludedGroups").ifPresent(tags -> addTags("excludeTags", tags));
        settings.text("forkCount", "forkCount").ifPresent(this::writeForks);
        if (settings.text("reuseForks", "reuseForks").filter("false"::equals).isPresent()) {
            script.add(Part.TEST, "t.forkEvery.set(1)");
        }
        writeSelection(classes);
        settings.reportUnread(
                script,
                "trimStackTrace",
                "redirectTestOutputToFile",
                "printSummary",
                "useFile",
                "reportFormat",
                "failIfNoTests",
                "useSystemClassLoader",
                "useModulePath",
                "useManifestOnlyJar",
                "skip");
    }

    /**
     * A property that is still unresolved here is one that another plugin, such as JaCoCo's, fills in while Maven runs.
     */
    private List<String> jvmArguments() {
        String line = settings.text("argLine", "argLine").orElse("");
        line = Pattern.compile("@\\{([^}]*)}|\\$\\{(?!env\\.)[^}]*}")
                .matcher(line)
                .replaceAll(late -> Matcher.quoteReplacement(
                        late.group(1) == null
                                ? ""
                                : module.property(late.group(1)).orElse("")));
        List<String> arguments = new ArrayList<>(ARGUMENT.matcher(line)
                .results()
                .map(found -> found.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
                .toList());
        if (arguments.removeIf(argument -> argument.startsWith("-javaagent:")
                && !Files.isRegularFile(module.dir()
                        .resolve(argument.substring("-javaagent:".length()).split("=", 2)[0])))) {
            script.leaveOut(PLUGIN + ": a -javaagent in argLine, whose jar only Maven finds");
        }
        if (settings.text("enableAssertions").filter("false"::equals).isPresent()) {
            arguments.add("-da");
        }
        return arguments;
    }

    private Map<String, String> junitParameters() {
        Properties parameters = new Properties();
        settings.text("properties/configurationParameters")
                .ifPresent(text -> CodeFailure.run(parameters::load, (Reader) new StringReader(text)));
        return parameters.stringPropertyNames().stream()
                .collect(Collectors.toMap(
                        name -> name, parameters::getProperty, (first, second) -> first, TreeMap::new));
    }

    private void put(String property, Map<String, String> values) {
        values.forEach((name, value) -> {
            if (value.matches("(?s).*\\$\\{(?!env\\.).*")) {
                script.leaveOut(PLUGIN + ": " + name + ", whose value " + value + " is made while Maven runs");
            } else {
                script.add(Part.TEST, "t." + property + ".put(" + quote(name) + ", " + script.string(value) + ")");
            }
        });
    }

    private void writeForks(String count) {
        if (count.matches("[2-9]|[1-9]\\d")) {
            script.add(Part.TEST, "t.forks.set(" + count + ")");
        } else if (!count.matches("[01]")) {
            script.leaveOut(PLUGIN + ": the forkCount " + count + ": set forks on the task test");
        }
    }

    private void addTags(String property, String tags) {
        script.addAll(property, List.of(tags.split("\\s*,\\s*", -1))).forEach(line -> script.add(Part.TEST, line));
    }

    /**
     * Maven picks tests by their files' names, and kit by their annotations. So the build excludes the classes that
     * Maven does not run.
     */
    private void writeSelection(TestClasses classes) {
        List<String> includes = settings.list("includes");
        List<String> excludes = settings.list("excludes");
        List<String> skipped = new ArrayList<>();
        List<String> running = new ArrayList<>();
        for (String found : classes.all()) {
            boolean runs = matches(includes.isEmpty() ? DEFAULT_INCLUDES : includes, found)
                    && !matches(excludes, found)
                    && !(excludes.isEmpty() && found.contains("$"));
            (runs ? running : skipped).add(found);
        }
        classes.unparsed()
                .forEach(file -> script.leaveOut(
                        PLUGIN + ": its includes and excludes for " + file + ", which cannot be parsed"));
        // A file that could not be parsed may hold the only tests that Surefire runs.
        if (running.isEmpty() && !skipped.isEmpty() && classes.unparsed().isEmpty()) {
            script.add(Part.TEST, "t.enabled(false)");
            script.leaveOut("the test classes, none of which Surefire runs: the task test is disabled");
            return;
        }
        if (running.stream().noneMatch(name -> name.endsWith("IT")) && skipped.removeIf(name -> name.endsWith("IT"))) {
            skipped.add(0, "*IT");
        }
        skipped.forEach(name -> script.add(Part.TEST, "t.excludeTests.add(" + quote(name) + ")"));
    }

    /** Surefire takes paths with wildcards, class names, regular expressions, and lists of those. */
    private static boolean matches(List<String> patterns, String found) {
        String path = found.replace('.', '/');
        return patterns.stream()
                .flatMap(pattern ->
                        pattern.startsWith("%regex[") ? Stream.of(pattern) : Stream.of(pattern.split("\\s*,\\s*", -1)))
                .anyMatch(pattern -> {
                    if (pattern.startsWith("%regex[")) {
                        return (path + ".class").matches(pattern.substring("%regex[".length(), pattern.length() - 1));
                    }
                    String bare =
                            pattern.replaceFirst("\\.(java|class|\\*)$", "").replace('.', '/');
                    return !bare.isEmpty()
                            && Patterns.ALL.including("**/" + bare).accepts(path, Path.of(path));
                });
    }
}
