package kit.runner.tooling.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CaseFormat;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.compiler.text.SavedText;

/** What {@code kit import} does beside a Gradle build: it carries over the version catalogs, and lists the rest. */
public record GradleImport(Map<Path, String> sources, List<String> leftToDo) {
    private static final String CATALOG = ".versions.toml";
    private static final Pattern SCRIPT = Pattern.compile(".*\\.gradle(\\.kts)?");
    private static final Pattern PLUGIN = Pattern.compile(
            "(?m)(?:\\bid\\s*\\(?|apply\\s*\\(?\\s*plugin\\s*[:=])\\s*[\"']([\\w.-]+)[\"']"
                    + "|^\\s*`?(java|java-library|application|maven-publish|signing|checkstyle|jacoco|war|java-test-fixtures|java-platform)`?\\s*$");

    private static final Map<String, String> COUNTERPARTS = Map.ofEntries(
            Map.entry("java", "JavaLibrary"),
            Map.entry("java-library", "JavaLibrary"),
            Map.entry("application", "JavaApplication"),
            Map.entry("war", "a War task"),
            Map.entry("java-test-fixtures", "JavaLibrary.testFixtures()"),
            Map.entry("java-platform", "kit.ship.Bom"),
            Map.entry("maven-publish", "MavenPublishing"),
            Map.entry("signing", "MavenPublishing.signWith(...)"),
            Map.entry("com.vanniktech.maven.publish", "kit.ship.CentralPortal"),
            Map.entry("jacoco", "Coverage"),
            Map.entry("checkstyle", "kit.quality.Checkstyle"),
            Map.entry("com.diffplug.spotless", "kit.quality.Formatting"),
            Map.entry("net.ltgt.errorprone", "kit.quality.ErrorProne"),
            Map.entry("net.ltgt.nullaway", "kit.quality.ErrorProne"),
            Map.entry("com.google.protobuf", "kit.generate.Protobuf"),
            Map.entry("org.springframework.boot", "kit.ship.SpringBoot"),
            Map.entry("io.spring.dependency-management", "dependencies.platform(...)"),
            Map.entry("biz.aQute.bnd.builder", "kit.ship.Osgi"),
            Map.entry("com.gradleup.shadow", "JavaApplication.fatJar"),
            Map.entry("com.github.johnrengelman.shadow", "JavaApplication.fatJar"),
            Map.entry("org.cyclonedx.bom", "kit.ship.Sbom"),
            Map.entry("app.cash.licensee", "kit.quality.Licenses"),
            Map.entry("org.beryx.jlink", "kit.ship.RuntimeImage"),
            Map.entry("com.google.cloud.tools.jib", "kit.ship.ContainerImage"),
            Map.entry("com.github.ben-manes.versions", "kit deps --outdated"),
            Map.entry("idea", "kit ide"),
            Map.entry("eclipse", "kit ide"));

    public static boolean isGradleBuild(Path dir) {
        return Stream.of(
                        "build.gradle",
                        "build.gradle.kts",
                        "settings.gradle",
                        "settings.gradle.kts",
                        "gradle/libs" + CATALOG)
                .anyMatch(name -> Files.isRegularFile(dir.resolve(name)));
    }

    public static GradleImport of(Path root) throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        List<String> left = new ArrayList<>();
        Set<String> plugins = new TreeSet<>();
        List<String> scripts = new ArrayList<>();
        Map<String, Path> files = new TreeMap<>();
        TreeWalker.walk(
                Root.of(root)
                        .narrowed(Patterns.ALL
                                .including("**/*.gradle", "**/*.gradle.kts", "gradle/*" + CATALOG)
                                .excluding("**/build", "**/node_modules", "**/.gradle", "**/src/test")),
                (file, path, stat) -> files.put(path, file));
        for (Map.Entry<String, Path> file :
                Maps.filterValues(files, Files::isRegularFile).entrySet()) {
            String path = file.getKey();
            String text = read(path, file.getValue());
            if (SCRIPT.matcher(path).matches()) {
                scripts.add(path);
                PLUGIN.matcher(text)
                        .results()
                        .forEach(found -> plugins.add(requireNonNullElse(found.group(1), found.group(2))));
            } else {
                VersionCatalog catalog = new VersionCatalog(path, text);
                String name = CaseFormat.LOWER_HYPHEN.to(
                        CaseFormat.UPPER_CAMEL,
                        path.substring("gradle/".length(), path.length() - CATALOG.length())
                                .replaceAll("\\W", "-"));
                sources.put(root.resolve("build-logic/" + name + ".java"), catalog.source(name));
                left.addAll(catalog.notes());
                plugins.addAll(catalog.plugins());
            }
        }
        left.add("Write Build.java by hand, since kit cannot read Gradle's scripts"
                + (scripts.isEmpty() ? "." : ": " + String.join(", ", scripts)));
        plugins.forEach(
                id -> left.add(
                        "For the plugin " + id
                                + (COUNTERPARTS.containsKey(id)
                                        ? ", use " + COUNTERPARTS.get(id) + "."
                                        : " kit has no counterpart. Its Maven plugin, if there is one, runs through kit.maven.MavenPlugins.")));
        return new GradleImport(sources, left);
    }

    private static String read(String path, Path file) throws IOException {
        try {
            return SavedText.decode(Files.readAllBytes(file)).text();
        } catch (SavedText.NotUnicodeException e) {
            if (SCRIPT.matcher(path).matches()) {
                return Files.readString(file, ISO_8859_1);
            }
            throw new Problem(Origin.of(path, e.line()), "this line is not UTF-8\nSave the file as UTF-8.", e);
        }
    }
}
