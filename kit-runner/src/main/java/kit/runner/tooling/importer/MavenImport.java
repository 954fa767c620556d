package kit.runner.tooling.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static kit.runner.tooling.importer.ModuleScript.quote;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.files.TreeWalker;
import kit.compiler.text.SavedText;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.UsageException;
import kit.runner.resolve.maven.MavenEngine;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.apache.maven.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The files that replace a Maven project: a Build.java for the root and for each module with code, and a kit.properties
 * wherever the directory's name is not the artifact's.
 *
 * @param leftOut notes on the Maven features that were not translated
 */
public record MavenImport(Map<Path, String> buildFiles, Map<Path, String> names, List<String> leftOut) {
    /** Reads the project. The profiles and properties are those that Maven would get with {@code -P} and {@code -D}. */
    public static MavenImport of(Path root, MavenEngine maven, List<String> profiles, Map<String, String> properties) {
        try {
            return of(root, maven, new Reactor(root, maven, profiles, properties).modules());
        } catch (StackOverflowError | OutOfMemoryError e) {
            throw new Problem(
                    Origin.of("pom.xml", 0),
                    "its properties, parents or modules are nested too deeply, or expand to too much text\nNothing was written. Simplify the POM, and import again.");
        }
    }

    private static MavenImport of(Path root, MavenEngine maven, List<MavenModule> modules) {
        Map<String, String> paths = new HashMap<>();
        modules.stream()
                .filter(MavenModule::isJava)
                .forEach(module -> paths.put(
                        module.id(),
                        ":" + TreeWalker.relative(root, module.dir()).replace('/', ':')));
        Libraries libraries = new Libraries(maven, modules);
        List<ModuleScript> all = modules.stream().map(ModuleScript::new).toList();
        for (ModuleScript script : all) {
            describe(script, modules.get(0));
            if (script.module.isJava()) {
                translate(script, paths, libraries);
            }
            NotCarried.report(script);
        }
        ModuleScript top = all.get(0);
        List<ModuleScript> below =
                all.stream().skip(1).filter(script -> script.module.isJava()).toList();
        ModuleScript shared = below.size() > 1 ? takeShared(below) : null;
        List<String> leftOut = leftOut(all, root);
        Map<Path, String> files = new LinkedHashMap<>();
        files.put(
                root,
                BuildFileText.of(
                        top,
                        below.stream()
                                .map(script -> TreeWalker.relative(root, script.module.dir()))
                                .toList(),
                        shared,
                        leftOut));
        below.forEach(script -> files.put(script.module.dir(), BuildFileText.of(script, List.of(), null, List.of())));
        Map<Path, String> names = new LinkedHashMap<>();
        modules.stream()
                .filter(module -> files.containsKey(module.dir())
                        && !module.dir().endsWith(module.model().getArtifactId()))
                .forEach(module -> names.put(module.dir(), module.model().getArtifactId()));
        return new MavenImport(files, names, leftOut);
    }

    private static void describe(ModuleScript script, MavenModule root) {
        Model model = script.module.model();
        boolean isRoot = script.module.dir().equals(root.dir());
        Map<String, Function<Model, @Nullable String>> settings = new LinkedHashMap<>();
        settings.put("group", Model::getGroupId);
        settings.put("version", Model::getVersion);
        settings.put(
                "description",
                described ->
                        script.module.isOwn(described.getLocation("description")) ? described.getDescription() : null);
        settings.forEach((name, getter) -> {
            String value = getter.apply(model);
            if (value != null && !value.isBlank() && (isRoot || !value.equals(getter.apply(root.model())))) {
                // kit's description is one line, so only the first paragraph is kept.
                script.add(
                        Part.PROJECT,
                        "project." + name + "().set("
                                + quote(value.strip().split("\\R\\s*\\R", 2)[0].replaceAll("\\s+", " ")) + ")");
            }
        });
    }

    private static void translate(ModuleScript script, Map<String, String> paths, Libraries libraries) {
        new JarLines(script).write();
        DependencyLines dependencies = new DependencyLines(script, paths, libraries);
        dependencies.write();
        new CompilerLines(script).write(dependencies);
        new ResourceLines(script).write();
        new TestLines(script).write();
    }

    /** Moves the lines that every module has. Dependencies stay, because under Maven's rule their order matters. */
    private static ModuleScript takeShared(List<ModuleScript> scripts) {
        ModuleScript shared = new ModuleScript(scripts.get(0).module);
        for (Part part : EnumSet.complementOf(EnumSet.of(Part.DEPENDENCY))) {
            for (String line : List.copyOf(scripts.get(0).lines(part))) {
                if (!line.startsWith("mainClass")
                        && scripts.stream()
                                .allMatch(script ->
                                        script.lines(part).contains(line) && mayComeFirst(line, script.lines(part)))) {
                    shared.add(part, line);
                    scripts.forEach(script -> script.lines(part).remove(line));
                }
            }
        }
        return shared;
    }

    /**
     * Shared lines run before a module's own. So where order matters, a line may be shared only if it is the module's
     * first for that setting.
     */
    private static boolean mayComeFirst(String line, List<String> lines) {
        String subject = line.split("\\.(clear|from|add|addAll)\\(|\\(", 2)[0];
        return line.startsWith("force(")
                || line.contains(".put(")
                || lines.stream()
                        .filter(other -> other.startsWith(subject))
                        .findFirst()
                        .orElseThrow()
                        .equals(line);
    }

    /** Each note once, with the modules that it is about unless those are all. */
    private static List<String> leftOut(List<ModuleScript> scripts, Path root) {
        Multimap<String, ModuleScript> owners = LinkedHashMultimap.create();
        scripts.forEach(script -> script.leftOut().forEach(note -> owners.put(note, script)));
        List<ModuleScript> java =
                scripts.stream().filter(script -> script.module.isJava()).toList();
        return owners.asMap().entrySet().stream()
                .map(entry -> entry.getKey()
                        + (entry.getValue().containsAll(java)
                                        || entry.getValue().contains(scripts.get(0))
                                ? ""
                                : entry.getValue().stream()
                                        .map(script -> TreeWalker.relative(root, script.module.dir()))
                                        .collect(Collectors.joining(", ", " (in ", ")"))))
                .toList();
    }

    /** Writes all of it or, if a Build.java is in the way, nothing. Returns the files. */
    public List<Path> write() throws IOException {
        for (Path dir : buildFiles.keySet()) {
            requireNoBuildIn(dir);
        }
        List<Path> written = new ArrayList<>();
        for (Map.Entry<Path, String> file : buildFiles.entrySet()) {
            written.add(Files.writeString(
                    file.getKey().resolve("Build.java"), file.getValue(), StandardOpenOption.CREATE_NEW));
        }
        for (Map.Entry<Path, String> name : names.entrySet()) {
            Path file = name.getKey().resolve(PropertiesFile.NAME);
            if (!PropertiesFile.in(name.getKey().toFile()).containsKey("kit.name")) {
                Charset charset = Files.exists(file) ? charsetOf(file) : UTF_8;
                written.add(Files.writeString(
                        file,
                        (Files.exists(file) ? "\n" : "") + "kit.name=" + name.getValue() + "\n",
                        charset,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND));
            }
        }
        return written;
    }

    private static Charset charsetOf(Path file) throws IOException {
        try {
            return SavedText.decode(Files.readAllBytes(file)).charset();
        } catch (SavedText.NotUnicodeException e) {
            return ISO_8859_1;
        }
    }

    public static void requireNoBuildIn(Path dir) {
        if (Files.exists(dir.resolve("Build.java"), NOFOLLOW_LINKS)) {
            throw new UsageException(
                    "There is a Build.java in " + dir
                            + " already, and kit import overwrites nothing.\n  Move it away to import again, or compare with: kit import --dry-run");
        }
    }
}
