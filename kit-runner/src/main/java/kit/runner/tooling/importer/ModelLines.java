package kit.runner.tooling.importer;

import static java.util.Objects.requireNonNullElse;
import static kit.runner.tooling.importer.JavaText.quote;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.format.XmlWriter;
import kit.api.internal.CodeFailure;
import kit.jvm.publish.Pom;
import kit.maven.pom.Xml;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.apache.maven.model.DeploymentRepository;
import org.apache.maven.model.Developer;
import org.apache.maven.model.DistributionManagement;
import org.apache.maven.model.InputLocation;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.codehaus.plexus.interpolation.ObjectBasedValueSource;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;

/** Translates what describes a module: its metadata, the properties that goals and resources use, and where it is published. */
final class ModelLines {
    private static final Pattern REFERENCE = Pattern.compile("[$@]\\{([^{}]+)}|>([\\w.-]+)<");

    private final Translation translation;
    private final ModuleScript script;
    private final MavenModule module;
    private final Model model;

    ModelLines(Translation translation) {
        this.translation = translation;
        script = translation.script;
        module = translation.module;
        model = module.model();
    }

    /** Call it after kit's own features have taken the goals that they replace. */
    void write(boolean filters) {
        if (!List.of("jar", "war").contains(model.getPackaging())) {
            script.add(Part.MODEL, "model.packaging.set(" + quote(model.getPackaging()) + ")");
        }
        writeElements(filters);
        writeProperties(filters);
        if (module.isJava()) {
            writePublishing();
        }
    }

    private void writeElements(boolean filters) {
        List<PluginSettings> bundles = translation.left().stream()
                .filter(settings -> settings.goal.plugin().matches("maven-bundle-plugin|bnd-maven-plugin"))
                .toList();
        Model about = new Model();
        about.setName(model.getName());
        about.setUrl(model.getUrl());
        about.setInceptionYear(model.getInceptionYear());
        about.setOrganization(model.getOrganization());
        about.setLicenses(model.getLicenses());
        about.setScm(model.getScm());
        about.setPrerequisites(model.getPrerequisites());
        // A bundle's manifest lists the developers, so keep them in full. For publishing, a short form is enough.
        if (!bundles.isEmpty()) {
            about.setDevelopers(model.getDevelopers());
        } else if (model.getDistributionManagement() != null) {
            model.getDevelopers().stream().map(ModelLines::briefly).forEach(about::addDeveloper);
        }
        if ((filters || !bundles.isEmpty())
                && !MavenImport.descriptionOf(module).equals(Optional.ofNullable(model.getDescription()))) {
            about.setDescription(model.getDescription());
        }
        Xpp3Dom project = CodeFailure.call(() -> Xpp3DomBuilder.build(new StringReader(Pom.textOf(about))));
        // Maven appends a module's name to the addresses that it inherits.
        UnaryOperator<String> values = value -> module.place().isEmpty()
                ? script.text.portable(value)
                : script.text
                        .portable(value)
                        .replaceFirst(
                                "/" + Pattern.quote(model.getArtifactId()) + "(?=/?$)", "/\\${project.artifactId}");
        Stream.of(project.getChildren()).forEach(element -> addElement(XmlText.of(element, values)));
        // The bundle plugin puts the jar plugin's manifest entries into its own, and Javadoc links to the compiler's
        // Java.
        String others = settingsFor("maven-bundle-plugin", JarLines.JAR_PLUGIN, "archive")
                + settingsFor("maven-javadoc-plugin", CompilerLines.PLUGIN, "release", "source");
        if (!others.isEmpty()) {
            addElement(XmlText.of(Xml.parse("build", "<plugins>" + others + "</plugins>"), UnaryOperator.identity()));
        }
    }

    /**
     * The XML element of {@code plugin} with the named settings. Empty unless the plugin {@code reader} has a goal and
     * the POM has such settings.
     */
    private String settingsFor(String reader, String plugin, String... names) {
        Optional<Plugin> declared = PluginSettings.find(module, plugin);
        // Maven warns of a plugin without a version, even if it does not run.
        String version = declared.map(Plugin::getVersion)
                .map(number -> "<version>" + XmlWriter.escaped(number) + "</version>")
                .orElse("");
        String settings = declared.map(found -> (Xpp3Dom) found.getConfiguration()).stream()
                .flatMap(configuration -> Stream.of(names).map(configuration::getChild))
                .filter(Objects::nonNull)
                .map(setting -> XmlText.of(setting, script.text::forGoal))
                .collect(Collectors.joining());
        return settings.isEmpty()
                        || translation.left().stream()
                                .noneMatch(left -> left.goal.plugin().equals(reader))
                ? ""
                : "<plugin><artifactId>" + plugin + "</artifactId>" + version + "<configuration>" + settings
                        + "</configuration></plugin>";
    }

    private static Developer briefly(Developer full) {
        Developer developer = new Developer();
        developer.setName(requireNonNullElse(full.getName(), String.valueOf(full.getId())));
        developer.setEmail(full.getEmail());
        return developer;
    }

    private void addElement(String xml) {
        script.add(Part.ABOUT, "model.elements.add(" + JavaText.literal(xml) + ")");
    }

    private void writeProperties(boolean filters) {
        Set<String> names = new TreeSet<>();
        for (PluginSettings settings : translation.left()) {
            String prefix = GoalLines.prefixOf(settings.goal) + ".";
            model.getProperties().stringPropertyNames().stream()
                    .filter(name -> name.startsWith(prefix) && !name.matches(".*(ersion|plugin)"))
                    .forEach(names::add);
            addReferences(settings.configuration().toString(), names);
            settings.goal.parameters().stream()
                    .filter(parameter -> settings.configuration().getChild(parameter.name()) == null)
                    .forEach(parameter -> addReferences(parameter.expression() + parameter.defaultValue(), names));
        }
        if (filters || !translation.left().isEmpty()) {
            names.addAll(List.of("project.build.sourceEncoding", "maven.build.timestamp.format"));
            names.addAll(translation.context.sources().placeholdersIn(module));
        }
        if (filters) {
            InputLocation all = model.getLocation("properties");
            model.getProperties().stringPropertyNames().stream()
                    .filter(name -> all != null && module.isOwn(all.getLocation(name)))
                    .forEach(names::add);
        }
        script.allText().toList().forEach(line -> addReferences(line, names));
        for (String name : names) {
            Optional.ofNullable(model.getProperties().getProperty(name))
                    .or(() -> ofParent(name))
                    .ifPresent(value -> script.add(
                            Part.MODEL,
                            "model.properties.put(" + quote(name) + ", "
                                    + MavenText.withPrivateValues(script.text.portable(value)) + ")"));
        }
    }

    private static void addReferences(String text, Set<String> names) {
        REFERENCE
                .matcher(text)
                .results()
                .forEach(found -> names.add(requireNonNullElse(found.group(1), found.group(2))
                        .replace("env." + PrivateValues.VARIABLE_PREFIX, "")));
    }

    /** The value of a {@code parent.*} expression, resolved here because the imported build's model has no parent. */
    private Optional<String> ofParent(String name) {
        String expression = name.replaceFirst("^(project\\.)?parent\\.", "");
        return Stream.concat(Stream.ofNullable(model.getParent()), module.parent().stream())
                .filter(parent -> !expression.equals(name))
                .map(parent -> new ObjectBasedValueSource(parent).getValue(expression))
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .findFirst();
    }

    private void writePublishing() {
        DistributionManagement management = model.getDistributionManagement();
        boolean skipped = module.property("maven.deploy.skip")
                        .filter(Boolean::parseBoolean)
                        .isPresent()
                || PluginSettings.find(module, "maven-deploy-plugin")
                        .map(plugin -> (Xpp3Dom) plugin.getConfiguration())
                        .map(configuration -> configuration.getChild("skip"))
                        .filter(skip -> Boolean.parseBoolean(skip.getValue()))
                        .isPresent();
        List<DeploymentRepository> targets = management == null || skipped
                ? List.of()
                : Stream.of(management.getSnapshotRepository(), management.getRepository())
                        .filter(target -> target != null
                                && target.getUrl() != null
                                && target.getUrl().matches("(https?|file):.*"))
                        .filter(target -> !script.text.needsModel(target.getUrl()))
                        .toList();
        if (targets.isEmpty()) {
            script.add(Part.ABOUT, "model.publish()");
            return;
        }
        Map<String, Function<DeploymentRepository, String>> settings = new TreeMap<>(Map.of(
                "repository", target -> script.string(target.getUrl().replaceFirst("(?<=://)[^/@]+@", "")),
                "repositoryId", target -> quote(String.valueOf(target.getId()).replaceAll("[^\\w.-]", "-"))));
        settings.forEach((name, getter) -> {
            List<String> values = targets.stream().map(getter).distinct().toList();
            script.add(
                    Part.ABOUT,
                    "model.publish()." + name + ".set("
                            + (values.size() == 1
                                    ? values.get(0)
                                    : "project.version().get().endsWith(\"-SNAPSHOT\")\n        ? " + values.get(0)
                                            + "\n        : " + values.get(1))
                            + ")");
        });
    }
}
