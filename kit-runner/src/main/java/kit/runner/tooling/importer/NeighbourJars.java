package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.JavaText.quote;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import kit.runner.tooling.importer.ModuleScript.Part;

/** Puts a module's jar into its {@code target} where another module's scripts, tests or settings look for it there. */
final class NeighbourJars {
    private static final String TASK = "jarInTarget";

    private NeighbourJars() {}

    static void connect(Collection<ModuleScript> scripts, ModuleSources sources) {
        Set<ModuleScript> offering = new HashSet<>();
        for (ModuleScript user : scripts) {
            MavenModule module = user.module;
            String settings = user.allText().collect(Collectors.joining("\n"));
            for (ModuleScript other : scripts) {
                if (other.equals(user)
                        || !other.module.isJava()
                        || user.convention().isEmpty()) {
                    continue;
                }
                String jar = "(\\.\\.|Directory})/(\\S*/)?"
                        + Pattern.quote(String.valueOf(other.module.dir().getFileName())) + "/target/[^/\\s\"]*\\.jar";
                if (Pattern.compile(jar).matcher(settings).find()
                        || sources.scriptsMention(module, jar)
                        || sources.mention(module, module.model().getBuild().getTestSourceDirectory(), jar)) {
                    connect(user, other, offering.add(other));
                }
            }
        }
    }

    private static void connect(ModuleScript user, ModuleScript other, boolean first) {
        if (other.usesTarget()) {
            user.leaveOut(
                    Note.Consequence.TESTS,
                    "the jar in " + other.module.place()
                            + "/target, which is there only while that module's goals run");
            return;
        }
        if (first) {
            other.add(
                    Part.TASKS,
                    "project.tasks().register(" + quote(TASK)
                            + ", Copy.class, t -> t.from(project.artifact(\"kit.jvm.jar\")).into(\"target\"))");
        }
        String task = "project.project(" + quote(":" + other.module.place().replace('/', ':')) + ").tasks().named("
                + quote(TASK) + ", Copy.class)";
        user.add(
                Part.MODEL,
                "List.of(MavenGoal.class, Test.class).forEach(type -> project.tasks().withType(type).configureEach(t -> t.inputs()\n"
                        + "        .files(" + task + ")))");
    }
}
