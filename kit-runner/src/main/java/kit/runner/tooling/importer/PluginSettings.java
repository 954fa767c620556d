package kit.runner.tooling.importer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** The configuration of one execution of a plugin. It remembers what was asked for, so that the rest can be reported. */
final class PluginSettings {
    private final MavenModule module;
    private final String plugin;
    private final Xpp3Dom configuration;
    private final Set<String> asked = new HashSet<>();

    private PluginSettings(MavenModule module, String plugin, Xpp3Dom configuration) {
        this.module = module;
        this.plugin = plugin;
        this.configuration = configuration;
    }

    /** Maven binds its core plugins without their being declared, so what is only managed counts too. */
    static Optional<Plugin> find(MavenModule module, String plugin) {
        Build build = module.model().getBuild();
        return Stream.concat(
                        build.getPlugins().stream(),
                        build.getPluginManagement() == null
                                ? Stream.empty()
                                : build.getPluginManagement().getPlugins().stream())
                .filter(candidate -> candidate.getArtifactId().equals(plugin))
                .findFirst();
    }

    static PluginSettings of(MavenModule module, String plugin, String executionId) {
        Optional<Plugin> found = find(module, plugin);
        Xpp3Dom own = copy(found.map(declared -> declared.getExecutionsAsMap().get(executionId))
                .map(PluginExecution::getConfiguration));
        return new PluginSettings(module, plugin, Xpp3Dom.mergeXpp3Dom(own, copy(found.map(Plugin::getConfiguration))));
    }

    private static Xpp3Dom copy(Optional<Object> configuration) {
        return configuration.map(dom -> new Xpp3Dom((Xpp3Dom) dom)).orElseGet(() -> new Xpp3Dom("configuration"));
    }

    /** The path has slashes between the names of nested elements. */
    private Optional<Xpp3Dom> element(String path) {
        asked.add(path);
        Optional<Xpp3Dom> element = Optional.of(configuration);
        for (String name : path.split("/", -1)) {
            element = element.map(parent -> parent.getChild(name));
        }
        return element;
    }

    /** The element's text. A reference to an undefined property counts as no value, as in Maven. */
    Optional<String> text(String path) {
        return element(path)
                .map(Xpp3Dom::getValue)
                .map(String::strip)
                .filter(value -> !value.isEmpty() && !value.matches("\\$\\{(?!env\\.)[^}]*}"));
    }

    /** The element's value, or else that of the property which the plugin reads in its place. */
    Optional<String> text(String path, String property) {
        return text(path).or(() -> module.property(property));
    }

    boolean isTrue(String path, String property) {
        return text(path, property).filter(Boolean::parseBoolean).isPresent();
    }

    List<Xpp3Dom> children(String path) {
        return element(path).map(parent -> List.of(parent.getChildren())).orElse(List.of());
    }

    List<String> list(String path) {
        return children(path).stream()
                .map(Xpp3Dom::getValue)
                .filter(value -> value != null && !value.isBlank())
                .map(String::strip)
                .toList();
    }

    /** Entries are elements named for their keys, or elements with a name and a value. */
    Map<String, String> map(String path) {
        Map<String, String> map = new LinkedHashMap<>();
        for (Xpp3Dom entry : children(path)) {
            boolean pair = entry.getChild("name") != null && entry.getChild("value") != null;
            map.put(
                    pair ? entry.getChild("name").getValue() : entry.getName(),
                    Objects.requireNonNullElse((pair ? entry.getChild("value") : entry).getValue(), "")
                            .strip());
        }
        return map;
    }

    /**
     * Reports each setting that was never read, except the {@code harmless} ones, which only affect how Maven itself
     * works.
     */
    void reportUnread(ModuleScript script, String... harmless) {
        asked.addAll(List.of(harmless));
        List<String> rest = new ArrayList<>();
        collectUnread(configuration, "", rest);
        if (!rest.isEmpty()) {
            script.leaveOut(
                    plugin + ": " + (rest.size() == 1 ? "the setting " : "the settings ") + String.join(", ", rest));
        }
    }

    private void collectUnread(Xpp3Dom parent, String prefix, List<String> rest) {
        for (Xpp3Dom child : parent.getChildren()) {
            String path = prefix + child.getName();
            if (asked.stream().anyMatch(known -> known.startsWith(path + "/"))) {
                collectUnread(child, path + "/", rest);
            } else if (!asked.contains(path)
                    && (child.getChildCount() > 0 || text(path).isPresent())) {
                rest.add(path);
            }
        }
    }
}
