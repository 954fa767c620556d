package kit.runner.tooling.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kit.maven.Phase;
import kit.maven.wire.PlannedGoal;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;

/**
 * Translates one module. Each of kit's own features takes the goals of Maven's plan that it can replace exactly, and those
 * that are left run as goals.
 */
final class Translation {
    /** What all modules of one import share. {@code paths} has each module's project path, by {@code group:name}. */
    record Context(
            Map<String, String> paths,
            Libraries libraries,
            ModuleSources sources,
            MavenConfig config,
            MavenOptions options) {}

    final ModuleScript script;
    final MavenModule module;
    final Context context;

    private final List<PluginSettings> planned;
    private final List<PluginSettings> left;

    Translation(ModuleScript script, List<PlannedGoal> plan, Context context) {
        this.script = script;
        this.context = context;
        module = script.module;
        planned = plan.stream().map(goal -> new PluginSettings(module, goal)).toList();
        left = new ArrayList<>(planned);
    }

    /** The goals that nothing has taken yet, in Maven's order. */
    List<PluginSettings> left() {
        return List.copyOf(left);
    }

    List<PluginSettings> left(String plugin, String... goals) {
        return left.stream().filter(settings -> settings.is(plugin, goals)).toList();
    }

    void take(PluginSettings settings) {
        left.remove(settings);
    }

    /** Whether a goal in one of these phases may set properties or write files that kit's own tasks use. */
    boolean hasGoalsIn(Phase first, Phase last) {
        return left.stream()
                .filter(settings -> !GoalKinds.isOwnFeature(settings) && !GoalKinds.onlyChecks(settings))
                .map(GoalKinds::phaseOf)
                .anyMatch(phase -> phase.compareTo(first) >= 0 && phase.compareTo(last) <= 0);
    }

    /** {@code needed} says that another module depends on this one. */
    void run(boolean needed) {
        GoalKinds.dropThoseThatCannotRun(this);
        noteIdle();
        if (!module.isJava() && left.isEmpty() && !needed) {
            return;
        }
        script.convention("JavaLibrary");
        if (namesTheBuildDirectory()) {
            script.useTargetDirectory();
        }
        JarLines jars = new JarLines(this);
        jars.write();
        DependencyLines dependencies = new DependencyLines(script, context.paths(), context.libraries());
        dependencies.write(!left.stream().allMatch(GoalKinds::isOwnFeature));
        ResourceLines resources = new ResourceLines(this);
        resources.write();
        CompilerLines compiler = new CompilerLines(this, dependencies);
        compiler.write();
        new TestLines(this, compiler).write();
        new ModelLines(this).write(resources.filters());
        new GoalLines(this, jars.packer()).write();
    }

    private boolean namesTheBuildDirectory() {
        Build build = module.model().getBuild();
        ModuleSources sources = context.sources();
        boolean runsOwnCode = !left("exec-maven-plugin", "exec", "java").isEmpty();
        String product = "target[/\\\\]+((test-)?classes|[^\"/]*\\.[jw]ar)|\"target\", *\"(test-)?classes";
        boolean laterGoals = hasGoalsIn(Phase.VALIDATE, Phase.PRE_INTEGRATION_TEST);
        return module.relative(build.getDirectory()).equals("target")
                && (sources.mention(module, build.getTestSourceDirectory(), product)
                        || (laterGoals
                                && sources.mention(module, build.getTestSourceDirectory(), "\"(\\./)?target[/\"]"))
                        || (runsOwnCode && sources.mention(module, build.getSourceDirectory(), "\"(\\./)?target[/\"]"))
                        || (!left("maven-antrun-plugin", "run").isEmpty()
                                && ModuleSources.hasFile(module, ".", "*build.xml"))
                        || planned.stream().anyMatch(TestLines::namesTheBuildDirectory));
    }

    private void noteIdle() {
        List<String> idle = module.model().getBuild().getPlugins().stream()
                .filter(plugin -> module.isOwn(plugin.getLocation("")))
                .map(Plugin::getArtifactId)
                .filter(name -> planned.stream()
                        .noneMatch(settings -> settings.goal.plugin().equals(name)))
                .filter(name -> module.isJava() || module.model().getModules().isEmpty())
                .toList();
        idle.forEach(name -> script.leaveOut(Note.Consequence.NONE, name + ", which mvn verify does not run"));
    }
}
