package kit.jvm.publish;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kit.api.Coordinates;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;

/**
 * Writes Gradle Module Metadata. The dependencies are taken from the POM, so that the two files agree.
 *
 * @param javaVersion the Java to name for a jar without classes
 * @param withFixtures the projects, as {@code group:name}, that publish their test fixtures as a capability
 * @param compileOnly the modules among the POM's that nothing runs with
 * @param fixturesPom a POM that describes the test fixtures; empty if there are none
 */
public record ModuleMetadata(int javaVersion, Set<String> withFixtures, Set<String> compileOnly, String fixturesPom) {
    private static final int MAJOR_BEFORE_JAVA_1 = 44;
    private static final String FIXTURES = "test-fixtures";

    /** The files are all that is published beside the POM. */
    public String text(Coordinates at, String pom, Map<Coordinates, Path> files) throws IOException {
        JsonArray variants = new JsonArray();
        for (String feature : fixturesPom.isEmpty() ? List.of("") : List.of("", FIXTURES)) {
            Model model = PomText.model(feature.isEmpty() ? pom : fixturesPom);
            for (boolean running : List.of(false, true)) {
                variants.add(library(at.sibling(feature, "jar"), model, running, files));
            }
        }
        for (String type : List.of("sources", "javadoc")) {
            if (files.containsKey(at.sibling(type, "jar"))) {
                JsonObject variant = object("name", type + "Elements");
                variant.add(
                        "attributes",
                        object(
                                "org.gradle.category",
                                "documentation",
                                "org.gradle.dependency.bundling",
                                "external",
                                "org.gradle.docstype",
                                type,
                                "org.gradle.usage",
                                "java-runtime"));
                variant.add("files", file(at.sibling(type, "jar"), files));
                variants.add(variant);
            }
        }
        JsonObject component = object("group", at.group(), "module", at.name(), "version", at.version());
        component.add(
                "attributes",
                object("org.gradle.status", at.version().endsWith("-SNAPSHOT") ? "integration" : "release"));
        JsonObject root = object("formatVersion", "1.1");
        root.add("component", component);
        root.add("variants", variants);
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(root) + "\n";
    }

    private JsonObject library(Coordinates jar, Model model, boolean running, Map<Coordinates, Path> files)
            throws IOException {
        boolean isMain = jar.classifier().isEmpty();
        JsonObject variant = object(
                "name",
                (isMain ? (running ? "runtime" : "api") : running ? "testFixturesRuntime" : "testFixturesApi")
                        + "Elements");
        JsonObject attributes = object("org.gradle.category", "library", "org.gradle.dependency.bundling", "external");
        attributes.addProperty("org.gradle.jvm.version", javaOf(requireNonNull(files.get(jar))));
        attributes.addProperty("org.gradle.libraryelements", "jar");
        attributes.addProperty("org.gradle.usage", running ? "java-runtime" : "java-api");
        variant.add("attributes", attributes);
        JsonArray dependencies = new JsonArray();
        JsonArray constraints = new JsonArray();
        for (Dependency managed : PomText.managed(model)) {
            JsonObject entry = reference(managed);
            if ("import".equals(managed.getScope())) {
                entry.add("attributes", object("org.gradle.category", "platform"));
                entry.addProperty("endorseStrictVersions", true);
                dependencies.add(entry);
            } else {
                constraints.add(entry);
            }
        }
        for (Dependency one : model.getDependencies()) {
            String scope = requireNonNullElse(one.getScope(), "compile");
            boolean leftOut = one.isOptional()
                    || (running && isMain && compileOnly.contains(one.getGroupId() + ":" + one.getArtifactId()));
            if (!leftOut && (scope.equals("compile") || (running && scope.equals("runtime")))) {
                dependencies.add(dependency(one));
            }
        }
        variant.add("dependencies", dependencies);
        variant.add("dependencyConstraints", constraints);
        variant.add("files", file(jar, files));
        if (!isMain) {
            variant.add(
                    "capabilities",
                    array(object("group", jar.group(), "name", jar.name() + "-" + FIXTURES, "version", jar.version())));
        }
        return variant;
    }

    /** The oldest Java that can load all the classes. It never loads those for later versions, nor a module descriptor that it does not know. */
    private int javaOf(Path jar) throws IOException {
        int major = 0;
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().matches("(?!META-INF/|module-info\\.class).*\\.class")) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        ByteBuffer head = ByteBuffer.wrap(in.readNBytes(8));
                        major = head.limit() == 8 && head.getInt(0) == 0xCAFEBABE
                                ? Math.max(major, head.getChar(6))
                                : major;
                    }
                }
            }
        }
        return major == 0 ? javaVersion : major - MAJOR_BEFORE_JAVA_1;
    }

    private static JsonObject reference(Dependency one) {
        JsonObject entry = object("group", one.getGroupId(), "module", one.getArtifactId());
        if (one.getVersion() != null) {
            entry.add("version", object("requires", one.getVersion()));
        }
        return entry;
    }

    private JsonObject dependency(Dependency one) {
        JsonObject entry = reference(one);
        if (!one.getExclusions().isEmpty()) {
            entry.add(
                    "excludes",
                    array(one.getExclusions().stream()
                            .map(excluded -> object("group", excluded.getGroupId(), "module", excluded.getArtifactId()))
                            .toArray(JsonObject[]::new)));
        }
        if (FIXTURES.equals(one.getClassifier())
                && withFixtures.contains(one.getGroupId() + ":" + one.getArtifactId())) {
            entry.add(
                    "requestedCapabilities",
                    array(object("group", one.getGroupId(), "name", one.getArtifactId() + "-" + FIXTURES)));
        } else if (one.getClassifier() != null || !one.getType().equals("jar")) {
            JsonObject artifact =
                    object("name", one.getArtifactId(), "type", one.getType(), "extension", one.getType());
            artifact.addProperty("classifier", one.getClassifier());
            JsonObject compatibility = new JsonObject();
            compatibility.add("artifactSelector", artifact);
            entry.add("thirdPartyCompatibility", compatibility);
        }
        return entry;
    }

    @SuppressWarnings("deprecation") // The format has fields for SHA-1 and MD5.
    private static JsonArray file(Coordinates at, Map<Coordinates, Path> files) throws IOException {
        Path file = requireNonNull(files.get(at));
        String name =
                at.name() + "-" + at.version() + (at.classifier().isEmpty() ? "" : "-" + at.classifier()) + ".jar";
        JsonObject entry = object("name", name, "url", name);
        entry.addProperty("size", Files.size(file));
        Map<String, HashFunction> sums = Map.of(
                "sha512", Hashing.sha512(), "sha256", Hashing.sha256(), "sha1", Hashing.sha1(), "md5", Hashing.md5());
        for (Map.Entry<String, HashFunction> sum : new TreeMap<>(sums).entrySet()) {
            entry.addProperty(
                    sum.getKey(),
                    MoreFiles.asByteSource(file).hash(sum.getValue()).toString());
        }
        return array(entry);
    }

    private static JsonObject object(String... namesAndValues) {
        JsonObject object = new JsonObject();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            object.addProperty(namesAndValues[i], namesAndValues[i + 1]);
        }
        return object;
    }

    private static JsonArray array(JsonObject... elements) {
        JsonArray array = new JsonArray();
        Stream.of(elements).forEach(array::add);
        return array;
    }
}
