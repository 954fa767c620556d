package kit.runner.tooling.importer;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kit.api.tree.TreeWalker;
import org.apache.maven.model.InputLocation;
import org.apache.maven.model.Model;
import org.apache.maven.model.Profile;
import org.jspecify.annotations.Nullable;

/**
 * One pom.xml of the project.
 *
 * @param model the effective model, with parents, active profiles, properties and BOMs applied
 * @param platforms the published POMs that most of its managed versions come from, strongest first
 * @param platformVersions what those manage, by {@code group:name}
 * @param parent the parent as its own file has it
 * @param profiles those of this file and of its parents
 */
record MavenModule(
        Path root,
        Path dir,
        Model model,
        List<String> platforms,
        Map<String, String> platformVersions,
        List<ProfileState> profiles,
        Optional<Model> parent) {
    /** A profile, whether one of the project's own POMs declares it, and whether it is active. */
    record ProfileState(Profile profile, boolean own, boolean active) {}

    /** The directory from the root's, with forward slashes; empty for the root. */
    String place() {
        return TreeWalker.relative(root, dir);
    }

    boolean hasFile(String path) {
        return Files.exists(dir.resolve(path));
    }

    /** {@code group:name}. */
    String id() {
        return model.getGroupId() + ":" + model.getArtifactId();
    }

    boolean isJava() {
        return !model.getPackaging().equals("pom");
    }

    Optional<String> property(String name) {
        return Optional.ofNullable(model.getProperties().getProperty(name))
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    /** The path from the module's directory, with forward slashes. */
    String relative(String path) {
        String relative = TreeWalker.relative(dir, dir.resolve(path).normalize());
        return relative.isEmpty() ? "." : relative;
    }

    /** Whether the path lies in Maven's build directory, where only a plugin would put something. */
    boolean isGenerated(String path) {
        return dir.resolve(path)
                .normalize()
                .startsWith(dir.resolve(model.getBuild().getDirectory()));
    }

    /** Whether this was written in one of the project's POMs, and not in a published one. */
    boolean isOwn(@Nullable InputLocation location) {
        return location != null
                && String.valueOf(location.getSource().getLocation()).startsWith(root + File.separator);
    }
}
