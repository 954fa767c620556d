package kit.runner.tooling.importer;

import static java.util.Objects.requireNonNullElse;
import static kit.runner.tooling.importer.JavaText.quote;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import kit.maven.Phase;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.apache.maven.model.Model;

/** Translates a module's archives: their names and manifests, and the main class that makes it an application. */
final class JarLines {
    static final String JAR_PLUGIN = "maven-jar-plugin";
    static final String WAR_PLUGIN = "maven-war-plugin";

    private static final String MANIFEST = "META-INF/MANIFEST.MF";
    private static final String HARMLESS = """
            skipIfEmpty forceCreation outputTimestamp detectMultiReleaseJar failOnMissingWebXml skip finalName resourceEncoding archive/compress
            archive/forced archive/recompressAddedZips archive/manifest/addDefaultEntries
            archive/manifest/addBuildEnvironmentEntries""";

    private final Translation translation;
    private final ModuleScript script;
    private final MavenModule module;
    private final Model model;
    private Optional<PluginSettings> packer = Optional.empty();

    JarLines(Translation translation) {
        this.translation = translation;
        script = translation.script;
        module = translation.module;
        model = module.model();
    }

    /** The goal that makes the archive, if kit's own task does not. Call it after {@link #write}. */
    Optional<PluginSettings> packer() {
        return packer;
    }

    void write() {
        if (!module.isJava()) {
            return;
        }
        boolean war = model.getPackaging().equals("war");
        Optional<PluginSettings> main = (war
                        ? translation.left(WAR_PLUGIN, "war")
                        : translation.left(JAR_PLUGIN, "jar"))
                .stream()
                        .filter(settings -> settings.text("classifier").isEmpty())
                        .findFirst();
        Optional<String> mainClass = main.flatMap(settings -> settings.text("archive/manifest/mainClass")
                .or(() -> Optional.ofNullable(
                        settings.map("archive/manifestEntries").get("Main-Class"))));
        List<String> lines = new ArrayList<>(nameLines());
        mainClass.or(new MainClasses(translation)::find).filter(name -> !war).ifPresent(script::makeApplication);
        Optional<List<String>> own =
                main.filter(settings -> isPlain(settings, war)).flatMap(settings -> statementsFor(settings, !war));
        if (own.isPresent()) {
            translation.take(main.orElseThrow());
            lines.addAll(own.get());
        } else {
            packer = main.or(() -> translation.left().stream()
                    .filter(settings -> GoalKinds.phaseOf(settings) == Phase.PACKAGE
                            && settings.goal.id().equals("default-" + settings.goal.goal()))
                    .findFirst());
        }
        if (own.isEmpty() && packer.isEmpty()) {
            lines.add("t.enabled(false)");
        }
        boolean described = own.isPresent() && !main.orElseThrow().isFalse("archive/addMavenDescriptor");
        if (war) {
            script.add(
                    Part.TASKS,
                    "model.archive(project.tasks().register(\"war\", War.class"
                            + (lines.isEmpty() ? "" : ", " + JavaText.lambda(lines, 50)) + "))");
        } else {
            script.addAll(Part.JAR, lines);
        }
        if (described) {
            script.add(
                    war ? Part.TASKS : Part.MODEL,
                    "model.packDescriptor(" + (war ? "project.tasks().named(\"war\", War.class))" : "lib.jar)"));
        }
        translation.left(JAR_PLUGIN, "test-jar").stream().findFirst().ifPresent(this::writeTestJar);
    }

    private List<String> nameLines() {
        List<String> lines = new ArrayList<>();
        String name =
                requireNonNullElse(model.getBuild().getFinalName(), model.getArtifactId() + "-" + model.getVersion());
        String base = name.replaceFirst(Pattern.quote("-" + model.getVersion()) + "$", "");
        if (!base.equals(model.getArtifactId())) {
            lines.add("t.baseName.set(" + script.string(base) + ")");
        }
        if (base.equals(name)) {
            lines.add("t.version.set(\"\")");
        }
        if (script.text.needsModel(base)) {
            script.leaveOut(
                    Note.Consequence.ARTIFACT, "the finalName " + name + ", which is known only once a goal has run");
        }
        if (!List.of("jar", "war", "bundle", "ejb", "maven-plugin", "maven-archetype")
                .contains(model.getPackaging())) {
            lines.add("t.extension.set(" + quote(model.getPackaging()) + ")");
        }
        return lines;
    }

    /**
     * Goals and other wars may add files to a war by way of Maven's build directory. The jar plugin writes a module's main
     * class into its descriptor.
     */
    private boolean isPlain(PluginSettings settings, boolean war) {
        return war
                ? !translation.hasGoalsIn(Phase.VALIDATE, Phase.PREPARE_PACKAGE)
                        && model.getDependencies().stream()
                                .noneMatch(dependency -> List.of("war", "zip").contains(dependency.getType()))
                : settings.text("archive/manifest/mainClass").isEmpty()
                        || !ModuleSources.hasFile(module, "src/main", "**/module-info.java");
    }

    /** Empty if kit's task cannot do exactly the same. */
    private Optional<List<String>> statementsFor(PluginSettings settings, boolean hasMainClassAlready) {
        Map<String, String> manifest = new LinkedHashMap<>();
        for (String kind : List.of("Specification", "Implementation")) {
            if (settings.isTrue("archive/manifest/addDefault" + kind + "Entries")) {
                manifest.put(kind + "-Title", requireNonNullElse(model.getName(), model.getArtifactId()));
                manifest.put(kind + "-Version", "");
                Optional.ofNullable(model.getOrganization())
                        .map(organization -> organization.getName())
                        .ifPresent(name -> manifest.put(kind + "-Vendor", name));
            }
        }
        // Older versions add more default entries.
        boolean exact =
                manifest.isEmpty() || settings.isAtLeast(settings.goal.plugin().equals(JAR_PLUGIN) ? "3.1.2" : "3.3.0");
        Map<String, String> values = new LinkedHashMap<>(Maps.transformValues(manifest, script::string));
        values.replace("Implementation-Version", "project.version()");
        values.replace(
                "Specification-Version",
                "project.version().map(v -> v.replaceFirst(\"^(\\\\d+\\\\.\\\\d+).*\", \"$1\"))");
        settings.text("archive/manifest/mainClass").ifPresent(name -> values.put("Main-Class", quote(name)));
        for (Map.Entry<String, String> entry :
                settings.map("archive/manifestEntries").entrySet()) {
            exact &= !script.text.needsModel(entry.getValue())
                    || !translation.hasGoalsIn(Phase.PROCESS_RESOURCES, Phase.PREPARE_PACKAGE);
            values.put(entry.getKey(), script.string(entry.getValue().replaceAll("\\s*\\R\\s*", " ")));
        }
        Optional<String> file = settings.text("archive/manifestFile");
        // In Maven the file's attributes override the others, and in kit the others do.
        exact &= file.isEmpty() || values.isEmpty();
        if (hasMainClassAlready) {
            values.remove("Main-Class");
        }
        List<String> lines = new ArrayList<>();
        values.forEach((name, value) -> lines.add("t.manifest.put(" + quote(name) + ", " + value + ")"));
        exact &= file.map(path -> addManifestFile(path, settings, lines)).orElse(true);
        List<String> excludes = new ArrayList<>(settings.list("excludes"));
        if (excludes.isEmpty()
                && settings.goal.plugin().equals(JAR_PLUGIN)
                && ModuleSources.hasFile(module, "src", "*/resources/**/package.html")) {
            excludes.add("**/package.html");
        }
        if (file.isEmpty()
                && (ModuleSources.hasFile(module, "src", "*/resources/" + MANIFEST)
                        || translation.hasGoalsIn(Phase.COMPILE, Phase.PREPARE_PACKAGE))) {
            excludes.add(MANIFEST);
        }
        if (!excludes.isEmpty()) {
            lines.add("t.exclude(" + quote(excludes) + ")");
        }
        settings.text("archive/addMavenDescriptor");
        return exact && settings.isExhausted(HARMLESS) ? Optional.of(lines) : Optional.empty();
    }

    /** Returns false for a file that a goal makes outside the classes. */
    private boolean addManifestFile(String path, PluginSettings settings, List<String> lines) {
        if (!module.isGenerated(path)) {
            lines.add(
                    "t.from(" + quote(module.relative(path))
                            + ", s -> s.into(\"META-INF\").rename(name -> \"MANIFEST.MF\").duplicates(CopySpec.Duplicates.KEEP_LAST))");
            return true;
        }
        return settings.is(JAR_PLUGIN, "jar")
                && module.relative(path)
                        .equals(module.relative(model.getBuild().getOutputDirectory() + "/" + MANIFEST));
    }

    private void writeTestJar(PluginSettings settings) {
        String classifier = settings.text("classifier").orElse("tests");
        Optional<List<String>> own = statementsFor(settings, false);
        if (own.isEmpty()) {
            return;
        }
        translation.take(settings);
        List<String> lines =
                new ArrayList<>(List.of("t.from(lib.tests.output).classifier.set(" + quote(classifier) + ")"));
        lines.addAll(nameLines());
        lines.addAll(own.get());
        script.add(
                Part.TASKS,
                "var testJar = project.tasks().register(\"testJar\", Jar.class, " + JavaText.lambda(lines, 40) + ");\n"
                        + (settings.isFalse("archive/addMavenDescriptor") ? "model" : "model.packDescriptor(testJar)")
                        + ".publish().archive(testJar);\n"
                        + "project.tasks().named(\"assemble\").configure(t -> t.dependsOn(testJar))");
    }
}
