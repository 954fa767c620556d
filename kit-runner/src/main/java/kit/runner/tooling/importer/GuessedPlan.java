package kit.runner.tooling.importer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kit.maven.wire.PlannedGoal;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;

/**
 * The plan of a module as its POM's text suggests it, for when Maven cannot be asked. It holds only the goals that kit has
 * its own features for, and knows nothing of their parameters.
 */
final class GuessedPlan {
    /** The plugin, the goal and the phase of each. */
    private static final List<List<String>> BOUND = List.of(
            List.of(ResourceLines.PLUGIN, "resources", "process-resources"),
            List.of(CompilerLines.PLUGIN, "compile", "compile"),
            List.of(ResourceLines.PLUGIN, "testResources", "process-test-resources"),
            List.of(CompilerLines.PLUGIN, "testCompile", "test-compile"),
            List.of(TestLines.SUREFIRE, "test", "test"),
            List.of(JarLines.JAR_PLUGIN, "jar", "package"));

    private GuessedPlan() {}

    /** Every other execution becomes a note that fails the build, with the reason why there is no plan. */
    static List<PlannedGoal> of(ModuleScript script, String why) {
        MavenModule module = script.module;
        List<PlannedGoal> goals = new ArrayList<>();
        Set<String> known = new HashSet<>();
        Set<Plugin> plugins = new LinkedHashSet<>(module.model().getBuild().getPlugins());
        for (List<String> bound : module.isJava() ? BOUND : List.<List<String>>of()) {
            Optional<Plugin> plugin = PluginSettings.find(module, bound.get(0));
            plugin.ifPresent(plugins::add);
            String id = "default-" + bound.get(1);
            known.add(bound.get(0) + id);
            boolean moved = plugin.map(found -> found.getExecutionsAsMap().get(id))
                    .map(PluginExecution::getPhase)
                    .filter(phase -> !phase.equals(bound.get(2)))
                    .isPresent();
            if (!moved) {
                goals.add(new PlannedGoal(
                        "org.apache.maven.plugins",
                        bound.get(0),
                        plugin.map(Plugin::getVersion).orElse(""),
                        bound.get(1),
                        id,
                        bound.get(2),
                        "",
                        false,
                        List.of()));
            }
        }
        for (Plugin plugin : plugins) {
            plugin.getExecutions().stream()
                    .filter(execution -> !known.contains(plugin.getArtifactId() + execution.getId()))
                    .flatMap(execution -> execution.getGoals().stream())
                    .forEach(goal -> script.leaveOut(
                            Note.Consequence.ARTIFACT, plugin.getArtifactId() + ":" + goal + ", since " + why));
        }
        if (!List.of("jar", "pom").contains(module.model().getPackaging())) {
            script.leaveOut(
                    Note.Consequence.ARTIFACT, "the packaging " + module.model().getPackaging() + ", since " + why);
        }
        return goals;
    }
}
