package kit.runner.engine.graph;

import java.util.Map;
import java.util.Optional;

/** What Gradle's users type, and kit's counterpart. */
public final class GradleNames {
    private static final Map<String, String> COUNTERPARTS = Map.ofEntries(
            Map.entry("--continuous", "--watch"),
            Map.entry("-t", "--watch"),
            Map.entry("--rerun-tasks", "--rerun"),
            Map.entry("--no-build-cache", "--no-cache"),
            Map.entry("--max-workers", "--jobs"),
            Map.entry("--no-parallel", "--jobs 1"),
            Map.entry("--info", "-v"),
            Map.entry("--debug", "-v"),
            Map.entry("-m", "--dry-run"),
            Map.entry("--exclude-task", "--exclude"),
            Map.entry("--debug-jvm", "--debug-port=5005"),
            Map.entry("--scan", "--report FILE"),
            Map.entry("--refresh-dependencies", "--refresh"),
            Map.entry("--write-locks", "kit deps --write-lock"),
            Map.entry("--stop", "kit stop"),
            Map.entry("--status", "kit status"),
            Map.entry("run", "kit run start"),
            Map.entry("bootRun", "kit run start"),
            Map.entry("classes", "kit run compileJava"),
            Map.entry("testClasses", "kit run compileTestJava"),
            Map.entry("shadowJar", "kit run fatJar"),
            Map.entry("jlink", "kit run runtimeImage"),
            Map.entry("jib", "kit run pushImage"),
            Map.entry("jibBuildTar", "kit run containerImage"),
            Map.entry("bootBuildImage", "kit run containerImage"),
            Map.entry("spotlessApply", "kit run format"),
            Map.entry("spotlessCheck", "kit run checkFormat"),
            Map.entry("jacocoTestReport", "kit run coverage"),
            Map.entry("publishToMavenLocal", "kit run publishLocal"),
            Map.entry("dependencies", "kit deps"),
            Map.entry("dependencyInsight", "kit deps --why GROUP:NAME"),
            Map.entry("dependencyUpdates", "kit deps --outdated"),
            Map.entry("tasks", "kit tasks"),
            Map.entry("projects", "kit projects"),
            Map.entry("wrapper", "kit wrapper"),
            Map.entry("idea", "kit ide"),
            Map.entry("eclipse", "kit ide"));

    private GradleNames() {}

    /** The advice for an option, task or command of Gradle's. */
    public static Optional<String> advice(String word) {
        if (word.equals("--parallel")
                || word.equals("--build-cache")
                || word.equals("--configuration-cache")
                || word.equals("--daemon")) {
            return Optional.of("Leave it out: kit works that way by default.");
        }
        return Optional.ofNullable(COUNTERPARTS.get(word)).map(own -> "In kit that is: " + own);
    }
}
