package kit.runner.tooling.init;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import kit.api.internal.CodeFailure;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.UsageException;

/** A template with the user's choices. */
public record NewProject(Template template, String name, String javaPackage) {
    /** Optional files. If one already exists it is kept, and the other files are still written. */
    private static final Set<String> OPTIONAL = Set.of(".gitignore", "README.md");

    /** What {@link #writeInto} did, as paths from the project. */
    public record Written(List<String> files, List<String> kept) {}

    public NewProject {
        requireName(name);
        requirePackage(javaPackage);
    }

    public static String requireName(String name) {
        if (name.isBlank() || name.chars().anyMatch(c -> Character.isISOControl(c) || "/\\:\"<>|?*".indexOf(c) >= 0)) {
            throw new UsageException("'" + name
                    + "' cannot be a project's name, which becomes part of file names.\n  Give another with --name.");
        }
        return name;
    }

    public static String requirePackage(String name) {
        if (!isPackage(name)) {
            throw new UsageException(
                    "'" + name
                            + "' cannot be the project's package.\n  Give Java identifiers with dots between them, as in com.acme.shop, outside java and kit.");
        }
        return name;
    }

    private static boolean isPackage(String name) {
        return SourceVersion.isName(name) && !name.matches("(java|kit)(\\..*)?");
    }

    /** A package that suits the name. */
    public static String packageFor(String name) {
        String letters = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        return isPackage(letters) ? letters : "app" + letters;
    }

    /** Writes all of it or, if a file is in the way, nothing. */
    public Written writeInto(Path dir, Path templates) throws IOException {
        Map<String, String> files = files(templates, dir);
        List<String> kept = files.keySet().stream()
                .filter(path -> isTaken(dir, dir.resolve(path)))
                .toList();
        List<String> inTheWay =
                kept.stream().filter(path -> !OPTIONAL.contains(path)).toList();
        if (!inTheWay.isEmpty()) {
            throw new UsageException(
                    "kit init overwrites nothing, and cannot write " + String.join(", ", inTheWay) + " in " + dir
                            + ".\n  Nothing was written. Move what is there away, or choose another directory with --dir.");
        }
        kept.forEach(files::remove);
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path target = dir.resolve(file.getKey());
            Files.createDirectories(target.getParent());
            Files.writeString(target, file.getValue(), StandardOpenOption.CREATE_NEW);
        }
        return new Written(List.copyOf(files.keySet()), kept);
    }

    static boolean isTaken(Path dir, Path file) {
        return Files.exists(file, NOFOLLOW_LINKS)
                || Stream.iterate(file.getParent(), parent -> parent != null && parent.startsWith(dir), Path::getParent)
                        .anyMatch(parent -> Files.exists(parent, NOFOLLOW_LINKS) && !Files.isDirectory(parent));
    }

    private Map<String, String> files(Path templates, Path dir) throws IOException {
        Map<String, String> files = new TreeMap<>();
        TreeWalker.walk(Root.of(templates.resolve(template.id())), (file, path, stat) -> {
            if (!stat.isDirectory()) {
                files.put(
                        path.replace("example/project", javaPackage.replace('.', '/')),
                        fill(CodeFailure.call(() -> Files.readString(file))));
            }
        });
        files.put(".gitignore", Files.readString(templates.resolve("gitignore")));
        if (!name.equals(String.valueOf(dir.getFileName()))) {
            files.put(PropertiesFile.NAME, "kit.name=" + name + "\n");
        }
        return files;
    }

    private String fill(String text) {
        return Pattern.compile("example\\.project|example-name")
                .matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(found.group().equals("example-name") ? name : javaPackage));
    }
}
