package kit.runner.resolve.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.api.Coordinates;
import kit.api.Logger;
import kit.api.internal.Origin;
import kit.runner.resolve.data.DependencyTree;
import kit.runner.resolve.data.MavenSetup;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.data.VersionRule;

/** A directory with a settings.xml, a local repository and repositories of small libraries in the group fx. */
public final class Fixture implements Logger {
    public final List<String> warnings = new CopyOnWriteArrayList<>();
    final Properties system = new Properties();
    private final Path dir;

    public Fixture(Path dir) {
        this.dir = dir;
        system.putAll(System.getProperties());
        system.put("aether.connector.http.retryHandler.interval", "1");
        settings("");
    }

    public Path file(String path) {
        return dir.resolve(path);
    }

    public Path write(String path, String text) {
        return write(path, text.getBytes(UTF_8));
    }

    public Path write(String path, byte[] bytes) {
        try {
            Files.createDirectories(file(path).getParent());
            return Files.write(file(path), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void settings(String elements) {
        write(
                "settings.xml",
                "<settings><localRepository>" + file("m2") + "</localRepository>" + elements + "</settings>");
    }

    public void library(String name, String version, String... dependencies) {
        pom("repo", name, version, "<dependencies>" + String.join("", dependencies) + "</dependencies>");
    }

    public void pom(String repository, String name, String version, String elements) {
        String module = repository + "/fx/" + name;
        String stem = module + "/" + version + "/" + name + "-" + version;
        write(
                stem + ".pom",
                "<project><modelVersion>4.0.0</modelVersion><groupId>fx</groupId><artifactId>" + name
                        + "</artifactId><version>" + version + "</version>" + elements + "</project>");
        write(stem + ".jar", jar(stem));
        write(
                module + "/maven-metadata.xml",
                Stream.of(file(module).toFile().list((parent, child) -> !child.endsWith(".xml")))
                        .collect(Collectors.joining(
                                "</version><version>",
                                "<metadata><versioning><versions><version>",
                                "</version></versions></versioning></metadata>")));
    }

    private static byte[] jar(String entry) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(entry));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static String needs(String name, String version, String... elements) {
        return "<dependency><groupId>fx</groupId><artifactId>" + name + "</artifactId><version>" + version
                + "</version>" + String.join("", elements) + "</dependency>";
    }

    public Repository repository(String id, String location) {
        return Repository.of(id, location, dir);
    }

    public MavenEngine engine(boolean offline) {
        return new MavenEngine(new MavenSetup(dir, file("settings.xml"), null, null, offline, Map.of()), system, this);
    }

    /** Coordinates that end in "@pom" are platforms. */
    public static ScopeRequest request(VersionRule rule, List<Repository> repositories, String... libraries) {
        List<Requirement> edges = new ArrayList<>();
        List<Requirement.ToLibrary> platforms = new ArrayList<>();
        for (String library : libraries) {
            Requirement.ToLibrary need =
                    new Requirement.ToLibrary(Coordinates.parse(library), List.of(), Origin.of("Build.java", 7));
            if (library.endsWith("@pom")) {
                platforms.add(need);
            } else {
                edges.add(need);
            }
        }
        return new ScopeRequest(
                ":s",
                repositories,
                rule,
                true,
                List.of(),
                List.of(),
                Map.of(ScopeRequest.ROOT, new ScopeRequest.Level(edges, platforms)));
    }

    DependencyTree tree(ScopeRequest request) {
        try (MavenEngine engine = engine(false)) {
            return engine.resolve(request, Map.of());
        }
    }

    List<String> resolve(List<Repository> repositories, String... libraries) {
        return names(tree(request(VersionRule.HIGHEST, repositories, libraries)));
    }

    static List<String> names(DependencyTree tree) {
        return tree.resolution().libraries().stream()
                .map(library -> library.coordinates().toString())
                .toList();
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void error(String message) {
        warnings.add(message);
    }

    @Override
    public void info(String message) {}

    @Override
    public void debug(String message) {}
}
