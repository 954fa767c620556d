package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Published projects, put together from their POMs and sources jars, and built as they are imported. */
class ImportRealProjectsTest {
    private static final List<String> GEOMETRY = List.of("core", "euclidean", "spherical", "io-core", "io-euclidean");

    /** These reach for other hosts. */
    private static final Set<String> LEFT_OUT = Set.of(
            "DnsStringLookupTest.java",
            "UrlStringLookupTest.java",
            "StringSubstitutorWithInterpolatorStringLookupTest.java");

    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    /** A build of kit's own fetches the files, and is then removed. */
    private void fetch(String parent, Map<String, String> modules) {
        StringBuilder body = new StringBuilder(parent.isEmpty() ? "" : "pom(project, \".\", \"" + parent + "\");\n");
        modules.forEach((dir, coordinates) -> body.append("module(project, \"")
                .append(dir)
                .append("\", \"")
                .append(coordinates)
                .append("\");\n"));
        box.build(body + """
                // types
                static Path file(Project project, String coordinates) {
                    return project.dependencyScope(coordinates.replaceAll("\\\\W", "-")).add("org.apache.commons:" + coordinates, d -> d.exclude("*:*")).libraries().get().get(0).file();
                }
                static void pom(Project project, String dir, String coordinates) throws Exception {
                    Files.copy(file(project, coordinates + "@pom"), Files.createDirectories(project.file(dir)).resolve("pom.xml"));
                }
                static void module(Project project, String dir, String coordinates) throws Exception {
                    pom(project, dir, coordinates);
                    for (String set : List.of("main", "test")) {
                        try (var jar = FileSystems.newFileSystem(file(project, coordinates + (set.equals("main") ? ":sources" : ":test-sources")))) {
                            for (Path entry : Files.walk(jar.getPath("/")).filter(Files::isRegularFile).filter(e -> !e.startsWith("/META-INF")).toList()) {
                                Path file = project.file(dir + "/src/" + set + (entry.toString().endsWith(".java") ? "/java" : "/resources") + entry);
                                Files.createDirectories(file.getParent());
                                Files.copy(entry, file);
                            }
                        }
                    }
                }
                """).kit("projects").exits(0);
        box.list(".").stream()
                .filter(path -> LEFT_OUT.contains(Path.of(path).getFileName().toString()))
                .forEach(box::delete);
        box.delete("Build.java").kit("import").exits(0);
    }

    /** A sources jar lacks the licence files and the change log that the checks want, so only the jar and tests are run. */
    @Test
    void commonsTextGetsItsModuleDescriptorFromItsPlugins() {
        fetch("", Map.of(".", "commons-text:1.12.0"));
        assertThat(box.run("jar", "test", "--tests", "WordUtilsTest")
                        .neverSays("will run again", "does not depend on it")
                        .detail(":test", "passed"))
                .isGreaterThan(20);
        assertThat(box.entries("build/libs/commons-text-1.12.0.jar"))
                .contains("META-INF/versions/9/module-info.class", "org/apache/commons/text/WordUtils.class");
        box.run("jar")
                .neverSays("will run again", "does not depend on it")
                .upToDate(":bundle-manifest", ":moditect-add-module-info");
    }

    @Test
    @Soak
    void commonsGeometryWithItsFiveModules() {
        fetch(
                "commons-geometry-parent:1.0",
                GEOMETRY.stream()
                        .map(name -> "commons-geometry-" + name)
                        .collect(Collectors.toMap(name -> name, name -> name + ":1.0")));
        String tests = ":commons-geometry-io-euclidean:test";
        assertThat(box.run("jar", tests)
                        .neverSays("will run again", "does not depend on it")
                        .detail(tests, "passed"))
                .isPositive();
        GEOMETRY.forEach(name -> assertThat(
                        box.file("commons-geometry-%1$s/build/libs/commons-geometry-%1$s-1.0.jar".formatted(name)))
                .exists());
    }
}
