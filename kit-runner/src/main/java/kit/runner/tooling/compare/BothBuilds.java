package kit.runner.tooling.compare;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import kit.api.platform.Deleter;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.runner.client.settings.StateDirectory;
import kit.runner.engine.process.ChildProcesses;

/**
 * Runs {@code mvn verify} on a copy of a project in {@code .kit/compare}, and {@code kit run build} on the project itself.
 * The copy has none of kit's files, and keeps Maven's plugins away from the real sources.
 *
 * @param modules each module's build directory under Maven, by the module's directory
 */
public record BothBuilds(Path root, Map<Path, Path> modules, Consumer<String> progress) {
    private static final Set<String> OF_KIT =
            Set.of("Build.java", "kit.properties", "kit.lock", "build-logic", "build", ".kit", ".git");

    /** {@code maven} and {@code kit} are the two command lines, without the goal or task to run. */
    public Comparison run(List<String> maven, List<String> kit) throws IOException, InterruptedException {
        Path dir = StateDirectory.create(root.toFile()).toPath().resolve("compare");
        Deleter.deleteTree(dir);
        Path copy = Files.createDirectories(dir).resolve(String.valueOf(root.getFileName()) + "-maven");
        copyProject(copy);
        Comparison comparison = new Comparison();

        Path mavenLog = dir.resolve("maven.log");
        progress.accept("Running mvn verify on a copy. Its output goes to " + root.relativize(mavenLog) + ".");
        // Skip signing, since signatures are not compared, and continue after failed tests, since those are.
        if (!succeeds(
                maven,
                List.of("-B", "-ntp", "-fae", "-Dgpg.skip", "-Dmaven.test.failure.ignore=true", "verify"),
                copy,
                mavenLog)) {
            comparison.add("Maven's build", List.of("it failed; see " + root.relativize(mavenLog)));
        }

        Path kitLog = dir.resolve("kit.log");
        Path summary = dir.resolve("summary.json");
        progress.accept("Running kit run build. Its output goes to " + root.relativize(kitLog) + ".");
        if (!succeeds(kit, List.of("build", "--continue", "--no-daemon", "--summary", summary.toString()), root, kitLog)
                && !onlyTestsFailed(summary)) {
            comparison.add("kit's build", List.of("it failed; see " + root.relativize(kitLog)));
        }
        for (Map.Entry<Path, Path> module : modules.entrySet()) {
            comparison.addModule(
                    TreeWalker.relative(root, module.getKey()),
                    copy.resolve(root.relativize(module.getValue())),
                    module.getKey().resolve("build"));
        }
        return comparison;
    }

    private void copyProject(Path copy) throws IOException {
        List<Path> leftOut = new ArrayList<>(modules.values());
        modules.keySet().forEach(module -> OF_KIT.forEach(name -> leftOut.add(module.resolve(name))));
        List<Path> found = new ArrayList<>();
        TreeWalker.walk(Root.of(root).without(leftOut), (file, path, stat) -> found.add(file), NOFOLLOW_LINKS);
        for (Path file : found) {
            Path target = copy.resolve(root.relativize(file));
            Files.createDirectories(requireNonNull(target.getParent()));
            Files.copy(file, target, NOFOLLOW_LINKS);
        }
        // Link .git, so that plugins which read the Git history treat the copy as the work tree.
        if (Files.isDirectory(root.resolve(".git"))) {
            try {
                Files.createSymbolicLink(copy.resolve(".git"), root.resolve(".git"));
            } catch (IOException | UnsupportedOperationException e) {
                Files.writeString(copy.resolve(".git"), "gitdir: " + root.resolve(".git") + "\n");
            }
        }
    }

    private static boolean succeeds(List<String> command, List<String> more, Path dir, Path log)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(command.stream(), more.stream()).toList())
                .directory(dir.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // Maven would otherwise take the real project's .mvn directory, which lies above the copy, for the copy's.
        builder.environment().put("MAVEN_BASEDIR", dir.toString());
        Process process = ChildProcesses.start(builder);
        process.getOutputStream().close();
        return process.waitFor() == 0;
    }

    private static boolean onlyTestsFailed(Path summary) throws IOException {
        if (!Files.exists(summary)) {
            return false;
        }
        List<JsonObject> failed =
                JsonParser.parseString(Files.readString(summary))
                        .getAsJsonObject()
                        .getAsJsonArray("tasks")
                        .asList()
                        .stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(task -> task.get("outcome").getAsString().equals("FAILED"))
                        .map(task -> task.getAsJsonObject("details"))
                        .toList();
        return !failed.isEmpty()
                && failed.stream()
                        .allMatch(details ->
                                details.has("failed") && details.get("failed").getAsInt() > 0);
    }
}
