package kit.runner.tooling.importer;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;

/**
 * Lists the plugins, executions and profiles that the import does not translate, each with kit's nearest counterpart.
 */
final class NotCarried {
    private static final Set<String> CARRIED =
            Set.of(CompilerLines.PLUGIN, ResourceLines.PLUGIN, TestLines.PLUGIN, JarLines.PLUGIN, CompilerLines.HELPER);

    private static final Map<String, String> HINTS = Map.ofEntries(
            Map.entry("maven-source-plugin", "run the task sourcesJar"),
            Map.entry("maven-javadoc-plugin", "run the task javadoc"),
            Map.entry("maven-clean-plugin", "run the task clean"),
            Map.entry("maven-install-plugin", "apply MavenPublishing, and run publishLocal"),
            Map.entry("maven-deploy-plugin", "apply MavenPublishing, and run publish"),
            Map.entry("maven-gpg-plugin", "MavenPublishing can sign"),
            Map.entry("maven-shade-plugin", "JavaApplication has the task fatJar"),
            Map.entry("spring-boot-maven-plugin", "JavaApplication has the tasks start and installDist"),
            Map.entry("maven-assembly-plugin", "register a Zip or Tar task"),
            Map.entry("maven-war-plugin", "register a War task"),
            Map.entry("maven-failsafe-plugin", "register another Test task"),
            Map.entry("jacoco-maven-plugin", "a Test task can measure coverage"),
            Map.entry("exec-maven-plugin", "register an Exec or JavaExec task"),
            Map.entry("maven-antrun-plugin", "an Ant task can be called through @Uses"));

    /** A property that Build.java looks up, or a reference that is left in a setting which takes only a literal. */
    private static final Pattern PRIVATE_VALUE =
            Pattern.compile("project\\.property\\(\"([^\"]+)\"\\)|" + PrivateValues.REFERENCE);

    private NotCarried() {}

    static void report(ModuleScript script) {
        MavenModule module = script.module;
        for (Plugin plugin : module.model().getBuild().getPlugins()) {
            String name = plugin.getArtifactId();
            if (!CARRIED.contains(name)) {
                script.leaveOut(name + (HINTS.containsKey(name) ? ": " + HINTS.get(name) : ""));
                continue;
            }
            for (PluginExecution execution : plugin.getExecutions()) {
                execution.getGoals().stream()
                        .filter(goal -> !execution.getId().equals("default-" + goal)
                                && !CompilerLines.HELPER_GOALS.contains(goal))
                        .forEach(goal -> script.leaveOut(name + ": an execution of the goal " + goal));
            }
        }
        if (!List.of("jar", "pom", "bundle").contains(module.model().getPackaging())) {
            script.leaveOut("the packaging " + module.model().getPackaging() + ": the build makes a plain jar");
        }
        if (Arrays.stream(ModuleScript.Part.values())
                .flatMap(part -> script.lines(part).stream())
                .anyMatch(line -> line.indexOf('\uFFFD') >= 0)) {
            script.leaveOut(
                    "characters that are not in the encoding that pom.xml declares: look for U+FFFD in Build.java");
        }
        Arrays.stream(ModuleScript.Part.values())
                .flatMap(part -> script.lines(part).stream())
                .flatMap(line -> PRIVATE_VALUE.matcher(line).results())
                .forEach(found -> script.leaveOut(
                        found.group(1) != null
                                ? "the value of " + found.group(1)
                                        + ", which may be private: set it in $KIT_HOME/kit.properties"
                                : "the value of " + found.group(2) + ", which may be private: write it in place of "
                                        + found.group()));
        if (!module.inactiveProfiles().isEmpty()) {
            script.leaveOut("profiles that are not active: " + String.join(", ", module.inactiveProfiles()));
        }
    }
}
