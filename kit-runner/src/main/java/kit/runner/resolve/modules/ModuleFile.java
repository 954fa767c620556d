package kit.runner.resolve.modules;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import com.google.common.collect.Maps;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.Coordinates;

/** The content of a {@code .module} file, as version 1 of Gradle Module Metadata specifies it. */
public record ModuleFile(List<Variant> variants) {
    /** A POM that has a {@code .module} file beside it says so in a comment. */
    public static final String MARKER = "published-with-gradle-metadata";

    /**
     * One form of the module, for one use.
     *
     * @param capabilities each as {@code group:name}; with none, the variant has the module's own
     * @param files the URLs of its files, relative to the module file
     * @param availableAt the module that has the variant's content, in place of files and dependencies
     */
    public record Variant(
            String name,
            Map<String, String> attributes,
            List<String> capabilities,
            List<Need> dependencies,
            List<Need> constraints,
            List<String> files,
            Optional<Need> availableAt) {}

    /**
     * A dependency or a constraint.
     *
     * @param exclusions {@code group:name} patterns
     * @param endorses whether the target's strict versions count as the depending module's
     * @param classifier with {@code extension}, a file that is wanted in place of the variant's
     */
    public record Need(
            String group,
            String name,
            VersionSpec version,
            Selector selector,
            List<String> exclusions,
            boolean endorses,
            String classifier,
            String extension) {
        /** A plain dependency on the file at the coordinates. */
        public static Need of(Coordinates at, List<String> exclusions) {
            return new Need(
                    at.group(),
                    at.name(),
                    VersionSpec.of(at.version()),
                    Selector.NONE,
                    exclusions,
                    false,
                    at.classifier(),
                    at.extension());
        }

        public String module() {
            return group + ":" + name;
        }

        /** Whether it asks for one file, in place of its target's own. */
        public boolean namesFile() {
            return !classifier.isEmpty() || !extension.equals("jar");
        }
    }

    /** What a dependency asks of its target's variant, beyond what the scope does. */
    public record Selector(Map<String, String> attributes, List<String> capabilities) {
        public static final Selector NONE = new Selector(Map.of(), List.of());

        public boolean isPlatform() {
            return attributes.getOrDefault(VariantChoice.CATEGORY, "").endsWith(VariantChoice.PLATFORM);
        }

        public boolean isEnforced() {
            return VariantChoice.ENFORCED_PLATFORM.equals(attributes.get(VariantChoice.CATEGORY));
        }
    }

    /** Throws a {@link BuildException} that says what is wrong with the text. Unknown fields are ignored, as the format demands. */
    public static ModuleFile parse(String text) {
        try {
            JsonObject root = JsonParser.parseString(text).getAsJsonObject();
            String format = required(root, "formatVersion");
            if (!format.startsWith("1.")) {
                throw new BuildException("it has format " + format + ", and kit reads 1.x");
            }
            return new ModuleFile(
                    objects(root, "variants").map(ModuleFile::variant).toList());
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException e) {
            throw new BuildException(
                    Throwables.getRootCause(e)
                            .toString()
                            .lines()
                            .findFirst()
                            .orElse("")
                            .replaceFirst("^[\\w.]+: ", ""),
                    e);
        }
    }

    private static Variant variant(JsonObject json) {
        return new Variant(
                required(json, "name"),
                attributes(json),
                capabilities(json, "capabilities"),
                objects(json, "dependencies").map(ModuleFile::need).toList(),
                objects(json, "dependencyConstraints").map(ModuleFile::need).toList(),
                objects(json, "files").map(file -> required(file, "url")).toList(),
                Optional.ofNullable(json.get("available-at"))
                        .map(JsonElement::getAsJsonObject)
                        .map(at -> new Need(
                                required(at, "group"),
                                required(at, "module"),
                                VersionSpec.of(required(at, "version")),
                                Selector.NONE,
                                List.of(),
                                false,
                                "",
                                "jar")));
    }

    private static Need need(JsonObject json) {
        JsonObject version = object(json, "version");
        JsonObject artifact = object(object(json, "thirdPartyCompatibility"), "artifactSelector");
        return new Need(
                required(json, "group"),
                required(json, "module"),
                new VersionSpec(
                        text(version, "requires", ""),
                        text(version, "prefers", ""),
                        text(version, "strictly", ""),
                        elements(version, "rejects")
                                .map(JsonElement::getAsString)
                                .toList()),
                new Selector(attributes(json), capabilities(json, "requestedCapabilities")),
                objects(json, "excludes")
                        .map(excluded -> text(excluded, "group", "*") + ":" + text(excluded, "module", "*"))
                        .toList(),
                text(json, "endorseStrictVersions", "").equals("true"),
                text(artifact, "classifier", ""),
                text(artifact, "extension", text(artifact, "type", "jar")));
    }

    private static Map<String, String> attributes(JsonObject json) {
        return new TreeMap<>(Maps.transformValues(object(json, "attributes").asMap(), JsonElement::getAsString));
    }

    private static List<String> capabilities(JsonObject json, String field) {
        return objects(json, field)
                .map(one -> required(one, "group") + ":" + required(one, "name"))
                .toList();
    }

    private static Stream<JsonElement> elements(JsonObject json, String field) {
        return Stream.ofNullable(json.get(field)).flatMap(array -> array.getAsJsonArray().asList().stream());
    }

    private static Stream<JsonObject> objects(JsonObject json, String field) {
        return elements(json, field).map(JsonElement::getAsJsonObject);
    }

    private static JsonObject object(JsonObject json, String field) {
        return json.has(field) ? json.get(field).getAsJsonObject() : new JsonObject();
    }

    private static String text(JsonObject json, String field, String fallback) {
        JsonElement value = json.get(field);
        return value == null || value.isJsonNull() ? fallback : value.getAsString();
    }

    private static String required(JsonObject json, String field) {
        String value = text(json, field, "");
        if (value.isEmpty()) {
            throw new BuildException("an entry has no '" + field + "'");
        }
        return value;
    }

    /** The file at a variant's URL. Throws unless it lies where Maven's layout would put a file of this module. */
    public static Coordinates fileAt(String url, Coordinates module) {
        Matcher elsewhere = Pattern.compile("\\.\\./([^/]+)/([^/]+)").matcher(url);
        String version = elsewhere.matches() ? elsewhere.group(1) : module.version();
        String stem = Pattern.quote(module.name() + "-" + version.replaceFirst("-SNAPSHOT$", ""))
                + (version.endsWith("-SNAPSHOT") ? "-(?:SNAPSHOT|\\d{8}\\.\\d{6}-\\d+)" : "");
        Matcher name = Pattern.compile("(?:\\./)?" + stem + "(?:-([^/]+?))?\\.((?:tar\\.)?\\w+)")
                .matcher(elsewhere.matches() ? elsewhere.group(2) : url);
        if (!name.matches()) {
            throw new BuildException("its file " + url + " does not lie in Maven's layout");
        }
        return new Coordinates(
                module.group(), module.name(), version, requireNonNullElse(name.group(1), ""), name.group(2));
    }
}
