package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.JavaText.quote;

import com.google.common.collect.Maps;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.internal.CodeFailure;
import kit.jvm.testing.ClassPatterns;
import kit.maven.Phase;
import org.apache.maven.model.Plugin;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Translates the settings of one execution of Surefire or Failsafe into statements on a {@code Test} task. */
final class SurefireSettings {
    private static final List<String> UNIT_TESTS = List.of("Test*", "*Test", "*Tests", "*TestCase");
    private static final List<String> INTEGRATION_TESTS = List.of("IT*", "*IT", "*ITCase");
    private static final Pattern ARGUMENT = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+");
    private static final Pattern PLACEHOLDER = Pattern.compile("[$@]\\{(?!env\\.)([^}]*)}");

    /** These change only the order, the pace or the reports. */
    private static final String HARMLESS = """
            trimStackTrace redirectTestOutputToFile printSummary useFile reportFormat reportsDirectory reportNameSuffix
            disableXmlReport failIfNoTests failIfNoSpecifiedTests useSystemClassLoader useManifestOnlyJar skip runOrder
            parallel threadCount threadCountClasses threadCountMethods threadCountSuites perCoreThreadCount useUnlimitedThreads
            parallelOptimized skipAfterFailureCount shutdown forkedProcessExitTimeoutInSeconds enableProcessChecker encoding
            statelessTestsetReporter consoleOutputReporter statelessTestsetInfoReporter summaryFile tempDir forkNode
            childDelegation classesDirectory enableOutErrElements enablePropertiesElement""";

    private final Translation translation;
    private final ModuleScript script;
    private final MavenModule module;
    private final CompilerLines compiler;
    private final PluginSettings settings;
    private final Set<String> agentProperties;
    private final List<String> lines = new ArrayList<>();
    private boolean exact = true;
    private boolean usesAgent;

    /** JaCoCo's goals set the {@code agentProperties} to its agent's option. */
    SurefireSettings(
            Translation translation, CompilerLines compiler, PluginSettings settings, Set<String> agentProperties) {
        this.translation = translation;
        this.compiler = compiler;
        this.settings = settings;
        this.agentProperties = agentProperties;
        script = translation.script;
        module = translation.module;
    }

    /** Whether Maven would run these tests with JaCoCo's agent. Call it after {@link #statements}. */
    boolean usesAgent() {
        return usesAgent;
    }

    /** Empty if kit's task cannot do exactly the same. */
    Optional<List<String>> statements() {
        if (settings.isTrue("skipTests", "skipTests")
                || settings.isTrue("skip", "maven.test.skip")
                || settings.isTrue("skipITs")
                || settings.isTrue("skipExec")) {
            lines.add("t.enabled(false)");
        }
        writeSelection();
        writeJvmArguments();
        writeProperties();
        writeForks();
        settings.text("rerunFailingTestsCount")
                .filter(count -> count.matches("[1-9]\\d*"))
                .ifPresent(count -> lines.add("t.retries.set(" + count + ")"));
        settings.text("forkedProcessTimeoutInSeconds")
                .filter(seconds -> seconds.matches("[1-9]\\d*"))
                .ifPresent(seconds -> lines.add("t.timeout(Duration.ofSeconds(" + seconds + "))"));
        if (settings.isTrue("testFailureIgnore")) {
            lines.add("t.ignoreFailures.set(true)");
        }
        settings.text("workingDirectory")
                .filter(dir -> !module.relative(dir).equals("."))
                .ifPresent(dir -> {
                    exact &= !module.isGenerated(dir);
                    lines.add("t.workingDir.set(" + quote(module.relative(dir)) + ")");
                });
        writeClasspath();
        // A provider or an engine among the plugin's dependencies only says which framework to run, and kit runs all.
        exact &=
                PluginSettings.find(module, settings.goal.plugin())
                        .map(Plugin::getDependencies)
                        .orElse(List.of())
                        .stream()
                        .allMatch(
                                dependency -> dependency
                                        .getGroupId()
                                        .matches(
                                                "org\\.apache\\.maven\\.surefire|org\\.junit\\..*|org\\.ow2\\.asm|me\\.fabriciorby"));
        return exact && settings.isExhausted(HARMLESS) ? Optional.of(lines) : Optional.empty();
    }

    private void writeSelection() {
        List<String> includes = settings.list("includes");
        List<String> excludes = settings.list("excludes");
        ClassPatterns patterns = new ClassPatterns(
                !includes.isEmpty()
                        ? includes
                        : settings.goal.plugin().equals(TestLines.FAILSAFE) ? INTEGRATION_TESTS : UNIT_TESTS,
                excludes.isEmpty() ? List.of("*$*") : excludes);
        exact &= Stream.concat(includes.stream(), excludes.stream())
                .noneMatch(pattern -> pattern.contains("#") || pattern.contains("${"));
        lines.addAll(script.linesFor("includeClasses", patterns.includes()));
        lines.addAll(script.linesFor("excludeClasses", patterns.excludes()));
        Optional<String> groups = settings.text("groups", "groups");
        groups.ifPresent(tags -> addTags("includeTags", tags));
        Optional<String> excludedGroups = settings.text("excludedGroups", "excludedGroups");
        excludedGroups.ifPresent(tags -> addTags("excludeTags", tags));
        // Surefire passes if the selected classes contain no test. Allow that in kit only if it may be the case for
        // this project now.
        TestClasses classes = translation.context.sources().testsOf(module);
        boolean onlyHelpers = classes.all().stream().noneMatch(patterns::matches)
                && classes.names().stream().anyMatch(patterns::matches);
        if (!settings.isTrue("failIfNoTests") && (onlyHelpers || groups.isPresent())) {
            lines.add("t.failIfNoTests.set(false)");
        }
    }

    private void addTags(String property, String tags) {
        exact &= !tags.matches(".*\\b(AND|OR|NOT)\\b.*");
        lines.addAll(script.linesFor(property, List.of(tags.split("\\s*,\\s*", -1))));
    }

    /** Whether kit knows the placeholders' values as early as Maven does. */
    private boolean canExpand(String text) {
        return !script.text.needsModel(text.replace("${settings.localRepository}", ""))
                || !translation.hasGoalsIn(Phase.PROCESS_RESOURCES, Phase.PROCESS_TEST_CLASSES);
    }

    private void writeJvmArguments() {
        Xpp3Dom configured = settings.configuration().getChild("argLine");
        usesAgent = configured == null && agentProperties.contains("argLine");
        boolean setByGoals = translation.hasGoalsIn(Phase.VALIDATE, Phase.PROCESS_TEST_CLASSES);
        String line = PLACEHOLDER
                .matcher(settings.raw("argLine")
                        .or(() -> module.property("argLine"))
                        .orElse(""))
                .replaceAll(found -> {
                    String name = found.group(1);
                    usesAgent |= agentProperties.contains(name);
                    boolean known = agentProperties.contains(name)
                            || module.model().getProperties().containsKey(name);
                    boolean later = !known && (setByGoals || name.equals("settings.localRepository"));
                    return Matcher.quoteReplacement(
                            later ? "${" + name + "}" : module.property(name).orElse(""));
                });
        exact &= canExpand(line);
        if (script.text.needsModel(line)) {
            lines.add("t.jvmArgs.addAll(model.arguments("
                    + MavenText.withPrivateValues(
                            script.text.portable(line).replaceAll("\\s+", " ").strip()) + "))");
        } else {
            lines.addAll(script.linesFor(
                    "jvmArgs",
                    ARGUMENT.matcher(line)
                            .results()
                            .map(found -> found.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
                            .toList()));
        }
        if (settings.isFalse("enableAssertions")) {
            lines.add("t.jvmArgs.add(\"-da\")");
        }
    }

    private void writeProperties() {
        Map<String, String> properties = new LinkedHashMap<>(settings.map("systemProperties"));
        properties.putAll(settings.map("systemPropertyVariables"));
        Properties junit = new Properties();
        settings.text("properties/configurationParameters")
                .ifPresent(text -> CodeFailure.run(junit::load, (Reader) new StringReader(text)));
        properties.putAll(new TreeMap<>(Maps.fromProperties(junit)));
        String dir = module.model().getBuild().getTestSourceDirectory();
        ModuleSources sources = translation.context.sources();
        // Surefire also gives tests these system properties, and those defined on the command line.
        Map<String, String> implied = new TreeMap<>(
                Map.of("basedir", module.dir().toString(), "localRepository", "${settings.localRepository}"));
        translation
                .context
                .options()
                .user()
                .keySet()
                .forEach(name -> module.property(name).ifPresent(value -> implied.put(name, value)));
        implied.forEach((name, value) -> {
            if (sources.mention(module, dir, Pattern.quote('"' + name + '"'))) {
                properties.putIfAbsent(name, value);
            }
        });
        if (!script.usesTarget()
                && sources.mention(module, dir, "\"(\\./)?target/|(File|Paths\\.get|Path\\.of)\\(\"target\"")) {
            // Such tests count on Maven's build directory being there.
            lines.add("t.doFirst(task -> project.mkdir(\"target\"))");
        }
        put("systemProperties", properties);
        put("environment", settings.map("environmentVariables"));
    }

    /** Surefire leaves out a property whose value is a placeholder that nothing fills. */
    private void put(String property, Map<String, String> values) {
        values.forEach((name, value) -> {
            exact &= canExpand(value);
            if (!MavenText.UNRESOLVED.matcher(value).matches()
                    || value.equals("${settings.localRepository}")
                    || translation.hasGoalsIn(Phase.VALIDATE, Phase.GENERATE_RESOURCES)) {
                lines.add("t." + property + ".put(" + quote(name) + ", " + script.string(value) + ")");
            }
        });
    }

    private void writeForks() {
        String count = settings.text("forkCount", "forkCount").orElse("1");
        if (count.matches("[2-9]|[1-9]\\d")) {
            lines.add("t.forks.set(" + count + ")");
        } else if (count.matches("\\d*\\.?\\d+C")) {
            lines.add("t.forks.set(Math.max(1, (int) (" + count.replace("C", "")
                    + " * Runtime.getRuntime().availableProcessors())))");
        } else {
            exact &= count.matches("[01]");
        }
        boolean always = settings.text("forkMode")
                .filter(mode -> mode.matches("always|pertest"))
                .isPresent();
        if (settings.text("reuseForks", "reuseForks").filter("false"::equals).isPresent() || always) {
            lines.add("t.forkEvery.set(1)");
        }
    }

    private void writeClasspath() {
        boolean off = settings.isFalse("useModulePath") || !settings.isAtLeast("2.21.0");
        boolean own = module.hasFile(module.model().getBuild().getTestSourceDirectory() + "/module-info.java");
        if (own ? off : compiler.isModular() && !off) {
            lines.add("t.useModulePath.set(" + !off + ")");
        }
        for (String entry : settings.list("additionalClasspathElements")) {
            Optional<Integer> release = compiler.releaseAt(entry);
            exact &= release.isPresent() || (!module.isGenerated(entry) && !entry.contains("${"));
            lines.add("t.classpath.from("
                    + release.map(number -> "lib.multiRelease(" + number + ").output")
                            .orElseGet(() -> quote(module.relative(entry)))
                    + ")");
        }
    }
}
