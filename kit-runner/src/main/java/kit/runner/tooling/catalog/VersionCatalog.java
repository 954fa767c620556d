package kit.runner.tooling.catalog;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.runner.resolve.modules.VersionSpec;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Translates {@code libs.versions.toml} into a Java class with a constant for each version, library and bundle. */
public final class VersionCatalog {
    private final String file;
    private final TomlParseResult toml;
    private final List<String> notes = new ArrayList<>();
    private final Map<String, String> aliases = new HashMap<>();

    /** The file's name is for messages. Throws a {@link Problem} with the line if the text is not TOML. */
    public VersionCatalog(String file, String text) {
        this.file = file;
        toml = Toml.parse(text);
        for (TomlParseError error : toml.errors()) {
            throw new Problem(
                    Origin.of(file, error.position().line()), "this is not valid TOML: " + error.getMessage());
        }
    }

    /** What could not be carried over as it was. Call it after {@link #source}. */
    public List<String> notes() {
        return notes;
    }

    /** The ids of the plugins that the catalog lists. */
    public List<String> plugins() {
        return entries("plugins").values().stream()
                .map(value -> value instanceof TomlTable table
                        ? String.valueOf(table.get("id"))
                        : value.toString().replaceFirst(":.*", ""))
                .toList();
    }

    public String source(String className) {
        StringBuilder text = new StringBuilder();
        Map<String, Object> bundles = entries("bundles");
        text.append(bundles.isEmpty() ? "" : "import java.util.List;\n\n")
                .append("/** The libraries that the build uses, with their versions. */\npublic final class "
                        + className + " {\n");
        Map<String, Object> versions = entries("versions");
        if (!versions.isEmpty()) {
            text.append("    public static final class Versions {\n");
            versions.forEach((alias, value) -> text.append("        public static final String "
                    + declare("versions", alias) + " = " + quoted(version(value, "versions", alias)) + ";\n"));
            text.append("    }\n\n");
        }
        entries("libraries")
                .forEach((alias, value) -> text.append("    public static final String " + declare("libraries", alias)
                        + " = " + library(alias, value) + ";\n"));
        if (!bundles.isEmpty()) {
            text.append("\n    public static final class Bundles {\n");
            bundles.forEach((alias, value) -> text.append("        public static final List<String> "
                    + declare("bundles", alias) + " = List.of(" + bundle(className, alias, value) + ");\n"));
            text.append("    }\n");
        }
        return text.append("}\n").toString();
    }

    /** In the file's order. An alias with dots is a nested table to TOML. */
    private Map<String, Object> entries(String section) {
        Map<String, Object> found = new LinkedHashMap<>();
        if (toml.get(section) instanceof TomlTable table) {
            collect("", table, found);
        }
        return found;
    }

    private static void collect(String prefix, TomlTable table, Map<String, Object> found) {
        Set<String> fields = Set.of("module", "group", "id", "strictly", "require", "prefer", "reject");
        table.entrySet().forEach(entry -> {
            if (entry.getValue() instanceof TomlTable inner && Collections.disjoint(inner.keySet(), fields)) {
                collect(prefix + entry.getKey() + ".", inner, found);
            } else {
                found.put(prefix + entry.getKey(), entry.getValue());
            }
        });
    }

    private String declare(String section, String alias) {
        String other = aliases.put(section + " " + constant(alias), alias);
        if (other != null) {
            throw problem(
                    section,
                    alias,
                    "and '" + other + "' would both be named " + constant(alias) + "\nRename one of them.");
        }
        return constant(alias);
    }

    private static String constant(String alias) {
        return alias.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_")
                .replaceAll("\\W", "_")
                .replaceFirst("^(?=\\d)", "_")
                .toUpperCase(Locale.ROOT);
    }

    private String library(String alias, Object value) {
        if (value instanceof String text) {
            String[] parts = text.split(":", 3);
            return quoted(checked(
                    alias,
                    parts.length < 3 ? text : parts[0] + ":" + parts[1] + ":" + version(parts[2], "libraries", alias)));
        }
        if (!(value instanceof TomlTable table)
                || !(table.isString("module") || (table.isString("group") && table.isString("name")))) {
            throw problem("libraries", alias, "needs a module, or a group and a name");
        }
        String module = checked(
                alias,
                table.isString("module")
                        ? String.valueOf(table.get("module"))
                        : table.get("group") + ":" + table.get("name"));
        Object version = table.get("version");
        if (version instanceof TomlTable rich && rich.get("ref") instanceof String ref) {
            if (!aliases.containsKey("versions " + constant(ref))) {
                throw problem("libraries", alias, "refers to the version '" + ref + "', which is not declared");
            }
            return quoted(module + ":") + " + Versions." + constant(ref);
        }
        return quoted(version == null ? module : checked(alias, module + ":" + version(version, "libraries", alias)));
    }

    private String checked(String alias, String coordinates) {
        try {
            Coordinates.parse(coordinates);
            return coordinates;
        } catch (BuildException e) {
            throw problem("libraries", alias, "is not valid: " + e.getMessage());
        }
    }

    private String version(Object value, String section, String alias) {
        if (value instanceof String text && !text.contains("!!")) {
            return VersionSpec.forMaven(text);
        }
        Stream<?> candidates = value instanceof TomlTable rich
                ? Stream.of("prefer", "strictly", "require").map(rich::get)
                : Lists.reverse(List.of(value.toString().split("!!", -1))).stream();
        String chosen = candidates
                .filter(one -> one instanceof String text && !text.isEmpty())
                .map(one -> VersionSpec.forMaven(String.valueOf(one)))
                .findFirst()
                .orElseThrow(() -> problem(section, alias, "names no version"));
        notes.add(originOf(section, alias) + ": '" + alias + "' became the plain version " + chosen
                + ". If no higher one may win, add force(...).");
        return chosen;
    }

    private String bundle(String className, String alias, Object value) {
        if (!(value instanceof TomlArray members)) {
            throw problem("bundles", alias, "is not a list");
        }
        List<String> names = new ArrayList<>();
        for (Object member : members.toList()) {
            if (!aliases.containsKey("libraries " + constant(member.toString()))) {
                throw problem("bundles", alias, "lists '" + member + "', which is not among the libraries");
            }
            names.add(className + "." + constant(member.toString()));
        }
        return String.join(", ", names);
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    private Origin originOf(String section, String alias) {
        TomlPosition position = toml.inputPositionOf(List.of(section, alias));
        if (position == null) {
            position = toml.inputPositionOf(Lists.asList(section, alias.split("\\.", -1)));
        }
        return Origin.of(file, position == null ? 0 : position.line());
    }

    private Problem problem(String section, String alias, String message) {
        return new Problem(originOf(section, alias), "'" + alias + "' " + message);
    }
}
