package kit.runner.tooling.importer;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.maven.wire.PlannedGoal;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** The configuration of one planned goal. It remembers what was asked for, so that a translation can tell if it is exact. */
final class PluginSettings {
    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");

    final PlannedGoal goal;

    /** The phase in the build, which is earlier than the planned one if the goal must precede one of kit's tasks. */
    String phase;

    private final MavenModule module;
    private final Xpp3Dom configuration;
    private final Set<String> asked = new HashSet<>();

    /** The plugin's settings that belong to its other goals are left out, as Maven leaves them out. */
    PluginSettings(MavenModule module, PlannedGoal goal) {
        this.module = module;
        this.goal = goal;
        phase = goal.phase();
        Optional<Plugin> found = find(module, goal.plugin());
        Xpp3Dom own = copy(found.map(declared -> declared.getExecutionsAsMap().get(goal.id()))
                .map(PluginExecution::getConfiguration));
        // The model builder has merged the plugin's configuration into that of its executions.
        boolean merged = found.filter(declared -> declared.getExecutionsAsMap().containsKey(goal.id()))
                .isPresent();
        Xpp3Dom all = merged ? own : copy(found.map(Plugin::getConfiguration));
        configuration = new Xpp3Dom("configuration");
        for (Xpp3Dom child : all.getChildren()) {
            Optional<String> name = goal.parameters().isEmpty()
                    ? Optional.of(child.getName())
                    : goal.parameters().stream()
                            .filter(known -> child.getName().equals(known.name())
                                    || child.getName().equals(known.alias()))
                            .map(PlannedGoal.Parameter::name)
                            .findFirst();
            if (name.isPresent() && configuration.getChild(name.get()) == null) {
                configuration.addChild(new Xpp3Dom(child, name.get()));
            }
        }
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

    private static Xpp3Dom copy(Optional<Object> configuration) {
        return configuration.map(dom -> new Xpp3Dom((Xpp3Dom) dom)).orElseGet(() -> new Xpp3Dom("configuration"));
    }

    boolean is(String plugin, String... goals) {
        return goal.plugin().equals(plugin) && List.of(goals).contains(goal.goal());
    }

    /** Whether the plugin's version is this one or later. An unknown version is. */
    boolean isAtLeast(String version) {
        return goal.version().isEmpty()
                || new ComparableVersion(goal.version()).compareTo(new ComparableVersion(version)) >= 0;
    }

    /** The goal's configuration from the POM. It is not a copy, so changes to it affect the translation. */
    Xpp3Dom configuration() {
        return configuration;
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

    /** The value of the property that the parameter takes if it is not configured. */
    private Optional<String> ofProperty(String name) {
        return goal.parameters().stream()
                .filter(parameter -> parameter.name().equals(name))
                .flatMap(parameter -> Stream.of(parameter.expression(), parameter.defaultValue()))
                .map(PROPERTY::matcher)
                .filter(Matcher::matches)
                .flatMap(property -> module.property(property.group(1)).stream())
                .findFirst();
    }

    /** The element's text as it stands, or else its property's. */
    Optional<String> raw(String path) {
        return element(path)
                .map(Xpp3Dom::getValue)
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .or(() -> ofProperty(path));
    }

    /** As {@link #raw}. A reference to an undefined property counts as no value, as in Maven. */
    Optional<String> text(String path) {
        return raw(path).filter(value -> !MavenText.UNRESOLVED.matcher(value).matches());
    }

    /** As {@link #text(String)}, for a property that is known without the plugin's descriptor. */
    Optional<String> text(String path, String property) {
        return text(path).or(() -> module.property(property));
    }

    Optional<String> defaultOf(String name) {
        return goal.parameters().stream()
                .filter(parameter -> parameter.name().equals(name))
                .map(PlannedGoal.Parameter::defaultValue)
                .filter(value -> !value.isEmpty() && !value.contains("${"))
                .findFirst();
    }

    boolean isTrue(String path) {
        return text(path).filter(Boolean::parseBoolean).isPresent();
    }

    boolean isTrue(String path, String property) {
        return text(path, property).filter(Boolean::parseBoolean).isPresent();
    }

    boolean isFalse(String path) {
        return text(path).filter("false"::equalsIgnoreCase).isPresent();
    }

    List<Xpp3Dom> children(String path) {
        return element(path).map(parent -> List.of(parent.getChildren())).orElse(List.of());
    }

    /** The children's texts, or the element's own, divided at commas. */
    List<String> list(String path) {
        return children(path).isEmpty()
                ? text(path)
                        .map(Splitter.on(',').trimResults().omitEmptyStrings()::splitToList)
                        .orElse(List.of())
                : children(path).stream()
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
                    requireNonNullElse((pair ? entry.getChild("value") : entry).getValue(), "")
                            .strip());
        }
        return map;
    }

    /**
     * Whether every setting was read, has its default value, or is {@code harmless}: one that only affects how Maven itself
     * works. The names have spaces between them.
     */
    boolean isExhausted(String harmless) {
        Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().split(harmless).forEach(asked::add);
        return isExhausted(configuration, "")
                && goal.parameters().stream()
                        .map(PlannedGoal.Parameter::name)
                        .allMatch(name -> asked.contains(name)
                                || ofProperty(name).isEmpty()
                                || ofProperty(name).equals(defaultOf(name)));
    }

    private boolean isExhausted(Xpp3Dom parent, String prefix) {
        return Stream.of(parent.getChildren()).allMatch(child -> {
            String path = prefix + child.getName();
            if (asked.contains(path)) {
                return true;
            }
            if (child.getChildCount() > 0) {
                return isExhausted(child, path + "/");
            }
            String value = requireNonNullElse(child.getValue(), "").strip();
            return value.isEmpty()
                    || MavenText.UNRESOLVED.matcher(value).matches()
                    || defaultOf(path).equals(Optional.of(value));
        });
    }
}
