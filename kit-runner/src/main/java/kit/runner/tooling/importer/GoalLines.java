package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.JavaText.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kit.maven.Phase;
import kit.maven.wire.PlannedGoal;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Extension;
import org.apache.maven.model.Plugin;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Writes the goals that none of kit's own features replaces. */
final class GoalLines {
    private static final Set<String> KITS_TASKS =
            Set.of("jar", "war", "javadoc", "coverage", "build", "check", "test", "clean", "pom", "publish");

    private final Translation translation;
    private final ModuleScript script;
    private final Optional<PluginSettings> packer;
    private final Set<String> names = new HashSet<>(KITS_TASKS);

    /** The packer is the goal that makes the project's archive. */
    GoalLines(Translation translation, Optional<PluginSettings> packer) {
        this.translation = translation;
        this.packer = packer;
        script = translation.script;
    }

    /** The part of a plugin's name by which Maven's command line calls it. */
    static String prefixOf(PlannedGoal goal) {
        return goal.plugin().replaceAll("^maven-|-maven\\d?-plugin$|-plugin$", "");
    }

    void write() {
        List<PluginSettings> goals = translation.left();
        if (goals.isEmpty()) {
            return;
        }
        List<String> jvmArgs = translation.context.config().jvmArgs();
        script.linesFor("jvmArgs", jvmArgs).forEach(line -> script.add(Part.MODEL, "maven" + line.substring(1)));
        for (Extension extension : translation.module.model().getBuild().getExtensions()) {
            if (!extension.getArtifactId().contains("wagon")) {
                script.add(
                        Part.MODEL,
                        "maven.extension("
                                + quote(extension.getGroupId() + ":" + extension.getArtifactId() + ":"
                                        + extension.getVersion())
                                + ")");
            }
        }
        for (PluginSettings settings : goals) {
            if (settings.goal.parameters().isEmpty() && GoalKinds.isOwnFeature(settings)) {
                script.leaveOut(
                        GoalKinds.phaseOf(settings) == Phase.TEST ? Note.Consequence.TESTS : Note.Consequence.ARTIFACT,
                        settings.goal.label() + ", which has settings that only Maven's own plugin can follow");
            } else {
                write(settings);
            }
        }
    }

    private void write(PluginSettings settings) {
        PlannedGoal goal = settings.goal;
        String name = nameOf(goal);
        Phase phase = GoalKinds.phaseOf(settings);
        boolean checks = GoalKinds.onlyChecks(settings);
        boolean packs = packer.equals(Optional.of(settings));
        boolean attaches = !packs && GoalKinds.onlyAttaches(settings, translation.left());
        String call = "maven." + (packs ? "archive" : attaches ? "attachment" : checks ? "check" : "goal") + "("
                + quote(name)
                + (packs || attaches ? "" : ", Phase." + phase) + ", "
                + quote(goal.group() + ":" + goal.plugin() + ":" + goal.version()) + ", " + quote(goal.goal()) + ")";
        List<String> statements = configure(settings);
        boolean aboutTests = goal.goal().toLowerCase(Locale.ROOT).contains("test")
                || goal.plugin().equals(TestLines.JACOCO)
                || goal.goal().startsWith("analyze")
                || (goal.resolution().equals("test")
                        && (checks || goal.plugin().matches("maven-(antrun|assembly)-plugin")))
                || statements.toString().matches("(?s).*(test-classes|jacoco|surefire).*");
        boolean couldHaveTests = attaches || phase == Phase.PACKAGE || (phase == Phase.PREPARE_PACKAGE && checks);
        if (aboutTests && couldHaveTests) {
            statements.add("t.needsTests.set(true)");
        }
        if (!checks) {
            noteModulesNamedIn(settings);
        }
        List<String> scopeLines = new ArrayList<>();
        for (Dependency dependency : PluginSettings.find(translation.module, goal.plugin())
                .map(Plugin::getDependencies)
                .orElse(List.of())) {
            String coordinates = quote(DependencyLines.coordinatesOf(dependency).toString());
            String sibling = translation.context.paths().get(Reactor.idOf(dependency));
            if (sibling != null
                    && dependency.getVersion().equals(translation.module.model().getVersion())) {
                script.leaveOut(
                        checks ? Note.Consequence.CHECK : Note.Consequence.ARTIFACT,
                        goal.label() + ", whose plugin needs the project " + sibling + " of this build");
                return;
            }
            if (dependency.getExclusions().isEmpty()) {
                statements.add("t.dependencies.add(" + coordinates + ")");
            } else {
                scopeLines.add("project.dependencyScope(" + quote(name + "Plugin") + ").add(" + coordinates
                        + DependencyLines.exclusionsOf(dependency) + ")");
            }
        }
        String configured = statements.isEmpty()
                ? call
                : call + "\n"
                        + JavaText.indent(JavaText.indent(".configure(" + JavaText.lambda(statements, 85) + ")"))
                                .stripTrailing();
        scopeLines.add(0, configured);
        script.add(Part.TASKS, String.join(";\n", scopeLines));
    }

    /**
     * Adds a note if the goal's configuration names a module of this build. Maven would find the module in the reactor;
     * under kit the goal would look in the repositories, and might find an old version.
     */
    private void noteModulesNamedIn(PluginSettings settings) {
        String configuration = settings.configuration().toString().replaceAll("\\s+", "");
        Set<String> known = translation.module.model().getDependencies().stream()
                .map(Reactor::idOf)
                .collect(Collectors.toSet());
        new TreeMap<>(translation.context.paths()).forEach((id, path) -> {
            String[] parts = id.split(":", 2);
            boolean named = configuration.contains(
                            "<groupId>" + parts[0] + "</groupId><artifactId>" + parts[1] + "</artifactId>")
                    || configuration.contains(
                            ">" + id + ":" + translation.module.model().getVersion());
            if (named && !known.contains(id) && !id.equals(translation.module.id())) {
                script.leaveOut(
                        Note.Consequence.ARTIFACT,
                        settings.goal.label() + " names the project " + path
                                + ", which it finds only if it is a dependency");
            }
        });
    }

    private String nameOf(PlannedGoal goal) {
        String prefix = prefixOf(goal);
        String plain = prefix.equals(goal.goal()) && !KITS_TASKS.contains(prefix) ? prefix : prefix + "-" + goal.goal();
        boolean several = translation.left(goal.plugin(), goal.goal()).size() > 1;
        String name = (several && !goal.id().startsWith("default") ? prefix + "-" + goal.id() : plain)
                .replaceAll("[^\\w-]+", "-");
        String free = name;
        for (int number = 2; !names.add(free); number++) {
            free = name + "-" + number;
        }
        return free;
    }

    private List<String> configure(PluginSettings settings) {
        List<String> statements = new ArrayList<>();
        List<String> nested = new ArrayList<>();
        for (Xpp3Dom parameter : settings.configuration().getChildren()) {
            if (parameter.getChildCount() == 0
                    && parameter.getValue() != null
                    && XmlText.attributesOf(parameter).isEmpty()) {
                statements.add("t.parameters.put(" + quote(parameter.getName()) + ", "
                        + JavaText.literal(script.text.forGoal(parameter.getValue())) + ")");
            } else {
                nested.add(XmlText.of(parameter, script.text::forGoal));
            }
        }
        if (!nested.isEmpty()) {
            statements.add("t.xml.set(" + JavaText.literal(String.join("\n", nested)) + ")");
        }
        return statements;
    }
}
