package kit.runner.tooling.importer;

import static java.util.Objects.requireNonNull;
import static kit.runner.tooling.importer.JavaText.quote;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Translates the executions of Surefire and Failsafe, and JaCoCo's part in them. */
final class TestLines {
    static final String SUREFIRE = "maven-surefire-plugin";
    static final String FAILSAFE = "maven-failsafe-plugin";
    static final String JACOCO = "jacoco-maven-plugin";

    private final Translation translation;
    private final ModuleScript script;
    private final CompilerLines compiler;

    TestLines(Translation translation, CompilerLines compiler) {
        this.translation = translation;
        this.compiler = compiler;
        script = translation.script;
    }

    /** Whether the tests are told of a file in Maven's build directory that the build makes. */
    static boolean namesTheBuildDirectory(PluginSettings settings) {
        return (settings.is(SUREFIRE, "test") || settings.is(FAILSAFE, "integration-test"))
                && Stream.of("argLine", "systemProperties", "systemPropertyVariables", "environmentVariables")
                        .map(settings.configuration()::getChild)
                        .anyMatch(element -> element != null
                                && Pattern.compile("target[/\\\\]((test-)?classes|\\S*\\.[jw]ar)")
                                        .matcher(element.toString())
                                        .find());
    }

    void write() {
        List<PluginSettings> agents = translation.left(JACOCO, "prepare-agent", "prepare-agent-integration");
        Set<String> agentProperties = agents.stream()
                .map(agent -> agent.text("propertyName").orElse("argLine"))
                .collect(Collectors.toSet());
        Map<PluginSettings, List<String>> own = new LinkedHashMap<>();
        List<PluginSettings> unit = translation.left(SUREFIRE, "test");
        List<PluginSettings> integration = translation.left(FAILSAFE, "integration-test");
        boolean measured = false;
        for (PluginSettings settings : Iterables.concat(unit, integration)) {
            SurefireSettings one = new SurefireSettings(translation, compiler, settings, agentProperties);
            one.statements().ifPresent(lines -> own.put(settings, lines));
            measured |= one.usesAgent();
        }
        boolean all = own.size() == unit.size() + integration.size();
        // JaCoCo's data must come either all from kit's tasks or all from goals. Failsafe's goals share one verdict.
        if (!all && !agents.isEmpty()) {
            own.clear();
        } else if (!own.keySet().containsAll(integration)) {
            integration.forEach(own::remove);
        }
        own.keySet().forEach(translation::take);

        Optional<PluginSettings> first = unit.stream().filter(own::containsKey).findFirst();
        if (first.isPresent()) {
            script.addAll(Part.TEST, requireNonNull(own.remove(first.get())));
        } else if (translation.module.isJava() || translation.module.hasFile("src/test")) {
            script.add(Part.TEST, "t.enabled(false)");
        }
        boolean verified = !translation.left(FAILSAFE, "verify").isEmpty()
                && translation.left(FAILSAFE, "verify").stream()
                        .noneMatch(verify -> verify.isTrue("testFailureIgnore"));
        own.forEach((settings, lines) -> register(settings, lines, verified));
        if (translation.left(FAILSAFE, "integration-test").isEmpty()) {
            translation.left(FAILSAFE, "verify").forEach(translation::take);
        }
        if (all) {
            writeCoverage(agents, measured);
        }
    }

    private void register(PluginSettings settings, List<String> statements, boolean verified) {
        boolean integration = settings.goal.plugin().equals(FAILSAFE);
        List<String> lines = new ArrayList<>(statements);
        if (integration && !verified) {
            lines.add("t.ignoreFailures.set(true)");
        }
        String id = settings.goal.id().replaceAll("[^\\w-]+", "-");
        String name = (integration ? "integrationTest" : "test")
                + (integration && id.matches("default|integration-tests?") ? "" : "-" + id);
        String task = "project.tasks().register(" + quote(name) + ", Test.class";
        script.add(
                Part.TASKS,
                integration
                        // Configure the task afterwards, so that its own settings override those for integration tests.
                        ? "maven.integrationTests(" + task + ")).configure(" + JavaText.lambda(lines, 0) + ")"
                        : task + ", " + JavaText.lambda(lines, 0)
                                + ");\nproject.tasks().named(\"check\").configure(t -> t.dependsOn(" + quote(name)
                                + "))");
    }

    private void writeCoverage(List<PluginSettings> agents, boolean measured) {
        if (agents.isEmpty()) {
            return;
        }
        List<PluginSettings> reports = translation.left(JACOCO, "report", "report-integration", "merge");
        Stream.concat(agents.stream(), reports.stream()).forEach(translation::take);
        if (!measured) {
            return;
        }
        script.add(
                Part.MODEL,
                "project.apply(Coverage.class).jacocoVersion.set("
                        + quote(agents.get(0).goal.version()) + ")");
        List<String> excludes = reports.stream()
                .flatMap(report -> report.list("excludes").stream())
                .distinct()
                .toList();
        script.linesFor("excludes", excludes)
                .forEach(line -> script.add(Part.MODEL, "project.apply(Coverage.class)" + line.substring(1)));
        for (PluginSettings check : translation.left(JACOCO, "check")) {
            Xpp3Dom configuration = check.configuration();
            Optional.ofNullable(configuration.getChild("dataFile")).ifPresent(configuration::removeChild);
        }
    }
}
