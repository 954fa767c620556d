package kit.runner.tooling.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.compiler.text.SavedText;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.UsageException;
import kit.runner.resolve.data.MavenSetup;
import kit.runner.resolve.maven.MavenEngine;
import kit.runner.tooling.importer.ModuleScript.Part;

/**
 * The files that replace a Maven project: a Build.java for the root and for each module that builds something, one class
 * for what they share, and a kit.properties wherever the directory's name is not the artifact's.
 *
 * @param sources the Java files, by their paths
 * @param properties what to add to the kit.properties of each directory
 */
public record MavenImport(Map<Path, String> sources, Map<Path, Map<String, String>> properties, List<Note> notes) {
    /** Reads the project. */
    public static MavenImport of(Path root, MavenEngine maven, Plans plans, MavenConfig config, MavenOptions options) {
        try {
            return of(root, new ProjectTranslation(root, maven, plans, config, options).scripts(), config);
        } catch (StackOverflowError | OutOfMemoryError e) {
            throw new Problem(
                    Origin.of("pom.xml", 0),
                    "its properties, parents or modules are nested too deeply, or expand to too much text\nNothing was written. Simplify the POM, and import again.");
        }
    }

    private static MavenImport of(Path root, List<ModuleScript> all, MavenConfig config) {
        List<Note> notes = notes(all);
        List<ModuleScript> written = all.stream()
                .filter(script -> script.module.dir().equals(root)
                        || !script.convention().isEmpty()
                        || !script.lines(Part.NOT_CARRIED).isEmpty())
                .toList();
        SharedSettings shared = new SharedSettings(written);
        Map<Path, String> sources = new LinkedHashMap<>();
        Map<Path, Map<String, String>> properties = new LinkedHashMap<>();
        for (ModuleScript script : written) {
            MavenModule module = script.module;
            List<String> comment = module.dir().equals(root)
                    ? Note.grouped(notes.stream()
                            .filter(note -> !note.consequence().failsTheBuild())
                            .toList())
                    : List.of();
            sources.put(module.dir().resolve("Build.java"), BuildFileText.buildFile(shared.bodyOf(script), comment));
            if (!module.dir().endsWith(module.model().getArtifactId())) {
                properties.put(
                        module.dir(),
                        new TreeMap<>(Map.of("kit.name", module.model().getArtifactId())));
            }
        }
        shared.source().ifPresent(text -> sources.put(root.resolve(SharedSettings.FILE), text));
        config.settings()
                .ifPresent(file -> properties
                        .computeIfAbsent(root, unused -> new TreeMap<>())
                        .put(MavenSetup.SETTINGS, file));
        return new MavenImport(sources, properties, notes);
    }

    /** Each module's build directory under Maven, by the module's directory. */
    public static Map<Path, Path> modulesOf(Path root, MavenEngine maven, MavenConfig config, MavenOptions options) {
        Map<Path, Path> modules = new LinkedHashMap<>();
        new Reactor(root, maven, options.over(config.options()))
                .modules()
                .forEach(module -> modules.put(
                        module.dir(), Path.of(module.model().getBuild().getDirectory())));
        return modules;
    }

    /** The first paragraph of the module's own description, on one line. */
    static Optional<String> descriptionOf(MavenModule module) {
        return Optional.ofNullable(module.model().getDescription())
                .filter(text -> !text.isBlank() && module.isOwn(module.model().getLocation("description")))
                .map(text -> text.strip().split("\\R\\s*\\R", 2)[0].replaceAll("\\s+", " "));
    }

    /** Each note once, with the modules that it is about unless those are all. */
    private static List<Note> notes(List<ModuleScript> scripts) {
        Multimap<Note, ModuleScript> owners = LinkedHashMultimap.create();
        scripts.forEach(script -> script.notes().forEach(note -> owners.put(note, script)));
        List<ModuleScript> java =
                scripts.stream().filter(script -> script.module.isJava()).toList();
        return owners.asMap().entrySet().stream()
                .map(entry ->
                        entry.getValue().containsAll(java) || entry.getValue().contains(scripts.get(0))
                                ? entry.getKey()
                                : new Note(
                                        entry.getKey().consequence(),
                                        entry.getValue().stream()
                                                .map(script -> script.module.place())
                                                .collect(Collectors.joining(
                                                        ", ", entry.getKey().text() + " (in ", ")"))))
                .toList();
    }

    /** Writes all of it or, if a Java file is in the way, nothing. Returns the files. */
    public List<Path> write() throws IOException {
        sources.keySet().forEach(MavenImport::requireAbsent);
        List<Path> written = new ArrayList<>();
        for (Map.Entry<Path, String> file : sources.entrySet()) {
            MoreFiles.createParentDirectories(file.getKey());
            written.add(Files.writeString(file.getKey(), file.getValue(), StandardOpenOption.CREATE_NEW));
        }
        for (Map.Entry<Path, Map<String, String>> dir : properties.entrySet()) {
            Path file = dir.getKey().resolve(PropertiesFile.NAME);
            Map<String, String> present = PropertiesFile.in(dir.getKey().toFile());
            String lines = dir.getValue().entrySet().stream()
                    .filter(property -> !present.containsKey(property.getKey()))
                    .map(property -> property.getKey() + "=" + property.getValue() + "\n")
                    .collect(Collectors.joining());
            if (!lines.isEmpty()) {
                written.add(Files.writeString(
                        file,
                        (Files.exists(file) ? "\n" : "") + lines,
                        Files.exists(file) ? charsetOf(file) : UTF_8,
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

    public static void requireAbsent(Path file) {
        if (Files.exists(file, NOFOLLOW_LINKS)) {
            throw new UsageException(
                    "There is a " + file.getFileName() + " in " + file.getParent()
                            + " already, and kit import overwrites nothing.\n  Move it away to import again, or compare with: kit import --dry-run");
        }
    }
}
