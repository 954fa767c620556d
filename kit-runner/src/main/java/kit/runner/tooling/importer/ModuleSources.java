package kit.runner.tooling.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import kit.api.internal.CodeFailure;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;

/** What a module's files say that its POM does not. Each directory is read once. */
final class ModuleSources {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$[{(]([\\w.-]+)[})]|@([\\w.-]+)@");
    private static final long LARGEST_TEMPLATE = 1 << 20;

    private final Map<Path, TestClasses> tests = new HashMap<>();
    private final Map<Path, String> code = new HashMap<>();
    private final Map<Path, String> others = new HashMap<>();

    TestClasses testsOf(MavenModule module) {
        return tests.computeIfAbsent(
                module.dir().resolve(module.model().getBuild().getTestSourceDirectory()), TestClasses::new);
    }

    /** Whether a source file in the directory has a match. */
    boolean mention(MavenModule module, String dir, String regex) {
        String all = code.computeIfAbsent(module.dir().resolve(dir), root -> {
            StringBuilder texts = new StringBuilder();
            TreeWalker.walk(Root.of(root).narrowed(Patterns.ALL.including("**/*.java")), (file, path, stat) -> {
                if (!stat.isDirectory()) {
                    texts.append(read(file));
                }
            });
            return texts.toString();
        });
        return Pattern.compile(regex).matcher(all).find();
    }

    /** The names of the placeholders in the module's other files. */
    Set<String> placeholdersIn(MavenModule module) {
        return PLACEHOLDER
                .matcher(otherFilesOf(module))
                .results()
                .map(found -> requireNonNullElse(found.group(1), found.group(2)))
                .collect(Collectors.toSet());
    }

    /** Whether one of the module's other files has a match. */
    boolean scriptsMention(MavenModule module, String regex) {
        return Pattern.compile(regex).matcher(otherFilesOf(module)).find();
    }

    /** The lines that may have a placeholder or a path, of the files that are no plain Java sources and in no other module. */
    private String otherFilesOf(MavenModule module) {
        return others.computeIfAbsent(module.dir(), dir -> {
            Patterns files = Patterns.ALL.excluding(
                    "pom.xml",
                    "target",
                    "build",
                    ".*",
                    "**/node_modules",
                    "src/*/java",
                    "src/site",
                    "mvnw*",
                    "**/*.md",
                    "**/*.adoc",
                    "Build.java");
            for (String child : module.model().getModules()) {
                files = files.excluding(child);
            }
            StringBuilder lines = new StringBuilder();
            TreeWalker.walk(Root.of(dir).narrowed(files), (file, path, stat) -> {
                if (!stat.isDirectory() && stat.size() < LARGEST_TEMPLATE) {
                    read(file)
                            .lines()
                            .filter(line -> line.contains("/target/")
                                    || PLACEHOLDER.matcher(line).find())
                            .forEach(line -> lines.append(line).append('\n'));
                }
            });
            return lines.toString();
        });
    }

    static boolean hasFile(MavenModule module, String dir, String pattern) {
        List<Path> found = new ArrayList<>();
        TreeWalker.walk(
                Root.of(module.dir().resolve(dir)).narrowed(Patterns.ALL.including(pattern)), (file, path, stat) -> {
                    if (!stat.isDirectory()) {
                        found.add(file);
                    }
                });
        return !found.isEmpty();
    }

    private static String read(Path file) {
        return CodeFailure.call(() -> Files.readString(file, ISO_8859_1));
    }
}
