package kit.tests.java;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;

/** Writes small libraries of the group fx into the repository beside a sandbox's project. */
final class Modules {
    private final Sandbox sandbox;

    Modules(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    /** Gives the builds a local repository and a settings.xml of their own, with these elements. */
    void isolate(String settings) {
        sandbox.write("../settings.xml", "<settings>" + settings + "</settings>");
        sandbox.write("kit.properties", "systemProp.maven.repo.local=../m2\nkit.maven.settings=../settings.xml\n");
    }

    /** A library whose POM has these dependencies. */
    Modules add(String name, String version, String... dependencies) {
        return withPom(name, version, "<dependencies>" + String.join("", dependencies) + "</dependencies>");
    }

    Modules withPom(String name, String version, String elements) {
        sandbox.write(
                path(name, version, ".pom"),
                "<project><modelVersion>4.0.0</modelVersion><groupId>fx</groupId><artifactId>" + name
                        + "</artifactId><version>" + version + "</version>" + elements + "</project>");
        if (!elements.contains("<packaging>pom")) {
            jar(path(name, version, ".jar"), Map.of("id.txt", name + "-" + version));
        }
        String versions = sandbox.list("../repo/fx/" + name).stream()
                .filter(file -> file.endsWith(".pom"))
                .map(file -> "<version>" + file.split("/")[0] + "</version>")
                .collect(Collectors.joining());
        sandbox.write(
                "../repo/fx/" + name + "/maven-metadata.xml",
                "<metadata><versioning><versions>" + versions + "</versions></versioning></metadata>");
        return this;
    }

    Modules bom(String name, String version, String... managed) {
        return withPom(
                name,
                version,
                "<packaging>pom</packaging><dependencyManagement><dependencies>" + String.join("", managed)
                        + "</dependencies></dependencyManagement>");
    }

    static String path(String name, String version, String ending) {
        return "../repo/fx/" + name + "/" + version + "/" + name + "-" + version + ending;
    }

    void jar(String path, Map<String, String> entries) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Io.run(() -> {
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                for (Map.Entry<String, String> entry : new TreeMap<>(entries).entrySet()) {
                    zip.putNextEntry(new ZipEntry(entry.getKey()));
                    zip.write(entry.getValue().getBytes(ISO_8859_1));
                }
            }
        });
        sandbox.write(path, bytes.toByteArray());
    }

    static String needs(String name, String version, String... elements) {
        return "<dependency><groupId>fx</groupId><artifactId>" + name + "</artifactId>"
                + (version.isEmpty() ? "" : "<version>" + version + "</version>") + String.join("", elements)
                + "</dependency>";
    }

    /** A build with the library {@code lib}, its {@code deps}, and a task "show" that prints the runtime classpath's jars. */
    void build(String body) {
        buildAgainst("project.repositories().maven(\"../repo\");", body);
    }

    void buildAgainst(String repositories, String body) {
        sandbox.build(repositories + """

                var lib = project.apply(JavaLibrary.class);
                var deps = lib.dependencies;
                var shown = FileCollection.empty().from(lib.main.runtimeScope);
                tasks.register("show", t -> t.dependsOn(shown).doLast(x -> shown.files().forEach(f -> System.out.println(f.getFileName()))));
                """ + body);
    }

    /** The names that "show" prints, less their ending. */
    List<String> shown(String... options) {
        return sandbox.run(Stream.concat(Stream.of("show"), Stream.of(options)).toArray(String[]::new))
                .out()
                .lines()
                .map(name -> name.replace(".jar", ""))
                .toList();
    }

    String entry(String archive, String name) {
        return Io.get(() -> {
            try (ZipFile zip = new ZipFile(sandbox.file(archive).toFile())) {
                return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), ISO_8859_1);
            }
        });
    }
}
