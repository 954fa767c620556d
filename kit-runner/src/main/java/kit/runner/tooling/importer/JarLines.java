package kit.runner.tooling.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static kit.runner.tooling.importer.ModuleScript.quote;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import kit.api.internal.CodeFailure;
import kit.api.internal.files.Patterns;
import kit.api.internal.files.Root;
import kit.api.internal.files.TreeWalker;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.apache.maven.model.Model;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Translates a module's jar: its name, its manifest, and the main class that makes it an application. */
final class JarLines {
    static final String PLUGIN = "maven-jar-plugin";

    private final ModuleScript script;
    private final MavenModule module;
    private final PluginSettings settings;

    JarLines(ModuleScript script) {
        this.script = script;
        module = script.module;
        settings = PluginSettings.of(module, PLUGIN, "default-jar");
    }

    void write() {
        Model model = module.model();
        Map<String, String> manifest = new LinkedHashMap<>();
        for (String kind : List.of("Specification", "Implementation")) {
            if (settings.text("archive/manifest/addDefault" + kind + "Entries")
                    .filter(Boolean::parseBoolean)
                    .isPresent()) {
                manifest.put(kind + "-Title", Objects.requireNonNullElse(model.getName(), model.getArtifactId()));
                manifest.put(
                        kind + "-Version",
                        kind.equals("Specification")
                                ? model.getVersion().replaceFirst("^(\\d+\\.\\d+).*", "$1")
                                : model.getVersion());
                Optional.ofNullable(model.getOrganization())
                        .map(organization -> organization.getName())
                        .ifPresent(name -> manifest.put(kind + "-Vendor", name));
            }
        }
        manifest.putAll(settings.map("archive/manifestEntries"));
        Optional.ofNullable(manifest.remove("Main-Class"))
                .or(() -> settings.text("archive/manifest/mainClass"))
                .or(this::mainClassElsewhere)
                .or(this::springBootApplication)
                .ifPresent(script::makeApplication);
        manifest.forEach((name, value) -> {
            if (value.matches("(?s).*\\$\\{(?!env\\.).*")) {
                script.leaveOut("the manifest's " + name + ", whose value " + value + " is made while Maven runs");
            } else if (!value.isEmpty()) {
                script.add(
                        Part.JAR,
                        "t.manifest.put(" + quote(name) + ", " + script.string(value.replaceAll("\\s*\\R\\s*", " "))
                                + ")");
            }
        });
        settings.text("archive/manifestFile").map(module::relative).ifPresent(this::writeManifestFile);
        if (!settings.list("excludes").isEmpty()) {
            script.add(Part.JAR, "t.exclude(" + quote(settings.list("excludes")) + ")");
        }
        String name = model.getBuild().getFinalName();
        if (name != null && !name.equals(model.getArtifactId() + "-" + model.getVersion())) {
            script.add(Part.JAR, "t.archiveFile.set(" + quote("build/libs/" + name + ".jar") + ")");
        }
        settings.reportUnread(
                script,
                "skipIfEmpty",
                "forceCreation",
                "archive/addMavenDescriptor",
                "archive/compress",
                "archive/forced",
                "archive/index");
    }

    private void writeManifestFile(String file) {
        if (module.isGenerated(file)) {
            script.leaveOut("the generated manifest " + file + ": put its attributes in the manifest of the task jar");
        } else {
            script.add(
                    Part.JAR,
                    "t.from(" + quote(file)
                            + ", s -> s.into(\"META-INF\").rename(name -> \"MANIFEST.MF\").duplicates(CopySpec.Duplicates.KEEP_LAST))");
        }
    }

    /** The main class that the Shade, Assembly or Spring Boot plugin is configured with. */
    private Optional<String> mainClassElsewhere() {
        return module.model().getBuild().getPlugins().stream()
                .filter(plugin -> List.of("maven-shade-plugin", "maven-assembly-plugin", "spring-boot-maven-plugin")
                        .contains(plugin.getArtifactId()))
                .flatMap(plugin -> Stream.concat(
                        Stream.ofNullable(plugin.getConfiguration()),
                        plugin.getExecutions().stream()
                                .flatMap(execution -> Stream.ofNullable(execution.getConfiguration()))))
                .flatMap(configuration -> descendants((Xpp3Dom) configuration))
                .filter(element -> List.of("mainClass", "Main-Class").contains(element.getName())
                        && element.getValue() != null
                        && !element.getValue().contains("${"))
                .map(element -> element.getValue().strip())
                .findFirst();
    }

    private static Stream<Xpp3Dom> descendants(Xpp3Dom element) {
        return Stream.concat(
                Stream.of(element), Arrays.stream(element.getChildren()).flatMap(JarLines::descendants));
    }

    /** Spring Boot's plugin looks for the class itself. */
    private Optional<String> springBootApplication() {
        List<String> found = new ArrayList<>();
        if (module.model().getBuild().getPlugins().stream()
                .anyMatch(plugin -> plugin.getArtifactId().equals("spring-boot-maven-plugin"))) {
            TreeWalker.walk(
                    Root.of(module.dir().resolve(module.model().getBuild().getSourceDirectory()))
                            .narrowed(Patterns.ALL.including("**/*.java")),
                    (file, path, stat) -> {
                        String text = CodeFailure.call(() -> Files.readString(file, ISO_8859_1));
                        if (text.contains("SpringBootApplication") && text.contains("void main")) {
                            found.add(path.replaceFirst("\\.java$", "").replace('/', '.'));
                        }
                    });
        }
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
