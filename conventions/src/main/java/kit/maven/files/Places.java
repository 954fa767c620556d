package kit.maven.files;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The directories of one project, and the placeholders that stand for them in what is stored or hashed. */
public record Places(Path root, Path projectDir, Path buildDirectory) {
    public static final String BUILD_DIRECTORY = "${project.build.directory}";

    private static final String ROOT = "${maven.multiModuleProjectDirectory}";

    /** The text with placeholders in place of the checkout's directories. */
    public String hide(String text) {
        return text.replace(buildDirectory.toString(), BUILD_DIRECTORY).replace(root.toString(), ROOT);
    }

    /** The text with this checkout's directories for Maven's placeholders, each passed through the function. */
    public String reveal(String text, UnaryOperator<String> escape) {
        return text.replace(BUILD_DIRECTORY, escape.apply(buildDirectory.toString()))
                .replace(ROOT, escape.apply(root.toString()))
                .replace("${basedir}", escape.apply(projectDir.toString()))
                .replace("${project.basedir}", escape.apply(projectDir.toString()))
                .replace("${project.baseUri}", escape.apply(projectDir.toUri().toString()));
    }

    public String reveal(String text) {
        return reveal(text, UnaryOperator.identity());
    }

    /** The path's name in the build directory, with forward slashes; empty if it lies elsewhere. */
    public Optional<String> inBuildDirectory(String path) {
        return Optional.of(Path.of(path))
                .filter(file -> file.startsWith(buildDirectory))
                .map(file -> buildDirectory.relativize(file).toString().replace(File.separatorChar, '/'));
    }
}
