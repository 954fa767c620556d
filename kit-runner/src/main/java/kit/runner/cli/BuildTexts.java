package kit.runner.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.api.internal.Origin;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.engine.model.BuildModel;

/** The text of the files in which a user sets versions: each Build.java and kit.properties, and the build logic. The keys are paths from the root. */
record BuildTexts(Map<String, String> files) {
    static BuildTexts of(BuildModel build) throws IOException {
        Path root = build.root().dir();
        List<Path> paths = new ArrayList<>();
        build.projects()
                .forEach(project ->
                        paths.addAll(List.of(project.file("Build.java"), project.file(PropertiesFile.NAME))));
        paths.addAll(TreeWalker.files(Root.of(root.resolve(Origin.BUILD_LOGIC), "**/*.java"))
                .values());
        Map<String, String> files = new LinkedHashMap<>();
        for (Path file : paths) {
            if (Files.isRegularFile(file)) {
                // Coordinates are ASCII. Dropping the zero bytes makes them that in UTF-16 too.
                files.put(
                        TreeWalker.relative(root, file),
                        Files.readString(file, ISO_8859_1).replace("\0", ""));
            }
        }
        return new BuildTexts(files);
    }

    /** The first file and line at which a name or version stands whole, in a string or as a property's value. */
    Optional<String> placeOf(String word) {
        Pattern whole = Pattern.compile("(?m)(?<=[\":=] ?)" + Pattern.quote(word) + "(?=[\":@]|\\s*$)");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Matcher found = whole.matcher(file.getValue());
            if (found.find()) {
                return Optional.of(file.getKey() + ":"
                        + file.getValue().substring(0, found.end()).lines().count());
            }
        }
        return Optional.empty();
    }
}
