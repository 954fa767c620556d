package kit.jvm.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import kit.api.platform.FileNames;

/** Finds test sources in other JVM languages for which there are no classes. It runs on every build, so it reads little. */
public final class UncompiledSources {
    private static final Set<String> DIRECTORIES = Set.of("kotlin", "groovy", "scala", "clojure");
    private static final Set<String> EXTENSIONS = Set.of("kt", "groovy", "scala", "clj");
    private static final int NAMED = 5;
    private static final int DEEPEST = 40;

    private UncompiledSources() {}

    /** Looks in the Java source directories, and in those of the other languages in {@code setDir}, such as src/test. */
    public static Optional<String> warning(Path projectDir, Path setDir, List<Path> javaDirs, List<Path> classDirs)
            throws IOException {
        List<File> sources = new ArrayList<>();
        javaDirs.forEach(dir -> collect(dir.toFile(), 0, sources));
        for (String name : namesIn(setDir.toFile())) {
            if (DIRECTORIES.contains(name) && !javaDirs.contains(setDir.resolve(name))) {
                collect(setDir.resolve(name).toFile(), 0, sources);
            }
        }
        if (sources.isEmpty()) {
            return Optional.empty();
        }
        Set<String> classes = ClassFiles.namesIn(classDirs).stream()
                .map(name -> name.substring(name.lastIndexOf('.') + 1))
                .collect(Collectors.toSet());
        // A source file need not be named for a class, so one match shows that its language is compiled.
        Set<String> compiled = sources.stream()
                .filter(file -> classes.contains(file.getName().replaceFirst("\\.\\w+$", ""))
                        && !new File(file.getPath().replaceFirst("\\.\\w+$", ".java")).exists())
                .map(file -> extension(file.getName()))
                .collect(Collectors.toSet());
        List<String> left = sources.stream()
                .filter(file -> !compiled.contains(extension(file.getName())))
                .map(file -> FileNames.relative(projectDir, file.toPath()).toString())
                .sorted()
                .toList();
        return left.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "nothing compiles these test sources, so their tests do not run: "
                                + left.stream().limit(NAMED).collect(Collectors.joining(", "))
                                + (left.size() > NAMED ? " and " + (left.size() - NAMED) + " more" : "")
                                + "\nkit compiles only Java. Compile them in a task of your own, and add its output to 'testClasses' and 'classpath'.");
    }

    private static void collect(File dir, int depth, List<File> sources) {
        for (String name : namesIn(dir)) {
            if (EXTENSIONS.contains(extension(name)) && new File(dir, name).isFile()) {
                sources.add(new File(dir, name));
            } else if (!name.endsWith(".java") && depth < DEEPEST) {
                collect(new File(dir, name), depth + 1, sources);
            }
        }
    }

    private static String[] namesIn(File dir) {
        String[] names = dir.list();
        return names == null ? new String[0] : names;
    }

    private static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
