package kit.tests.java;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import kit.tests.harness.Installed;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Publishes each kind of thing, and has kit, the installed Gradle and the installed Maven depend on it. */
class ConsumersTest {
    private static final String LIBRARY = "base-1.jar renamed-1.jar rt-2.jar";
    private static final String FIXTURES = "app-1-test-fixtures.jar app-1.jar "
            + LIBRARY.replace(" renamed-1.jar", " helper-1.jar renamed-1-test-fixtures.jar renamed-1.jar");

    /** Each use, with its runtime classpath under Gradle's rules and under Maven's. A POM cannot say what test fixtures need. */
    private record Use(String name, String library, String gradle, String maven) {}

    private static final List<Use> USES = List.of(
            new Use("library", "fx:app:1", "app-1.jar " + LIBRARY, "app-1.jar " + LIBRARY),
            new Use("renamed", "fx:renamed:1", LIBRARY, LIBRARY),
            new Use("platform", "fx:renamed", LIBRARY.replace("rt-2", "rt-3"), LIBRARY.replace("rt-2", "rt-3")),
            new Use("fixtures", "fx:app:1:test-fixtures", FIXTURES, "app-1-test-fixtures.jar " + LIBRARY),
            new Use("empty", "fx:empty:1", "base-1.jar empty-1.jar", "base-1.jar empty-1.jar"),
            new Use("schema", "fx:schema:1@json", "schema-1.json", "schema-1.json"));

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private void publish() {
        Modules modules = new Modules(kit);
        modules.isolate("");
        modules.add("base", "1", Modules.needs("unwanted", "1"))
                .add("rt", "2")
                .add("rt", "3")
                .add("helper", "1")
                .add("unwanted", "1");
        Stream.of("core", "app")
                .forEach(name -> kit.write(name + "/src/main/java/A" + name + ".java", "class A" + name + " {}")
                        .write(name + "/src/testFixtures/java/F.java", "class F {}"));
        Stream.of("bom", "empty", "schema").forEach(name -> kit.write(name + "/a.json", "{}"));
        kit.build("""
                project.group().set("fx"); project.version().set("1"); project.repositories().maven("../repo");
                var core = project.subproject("core").apply(JavaLibrary.class);
                core.compileJava.configure(t -> t.compilerArgs.addAll(List.of("--release", "11")));
                core.dependencies.api("fx:base:1", d -> d.exclude("fx:unwanted")).runtimeOnly("fx:rt:2");
                core.testFixtures().implementation.add("fx:helper:1");
                core.project().apply(MavenPublishing.class).artifactId.set("renamed");
                var app = project.subproject("app").apply(JavaLibrary.class);
                app.dependencies.implementation(core.project());
                app.testFixtures().implementation.addFeature(core.project(), "test-fixtures");
                project.subproject("empty").apply(JavaLibrary.class).dependencies.api("fx:base:1", d -> d.exclude("*:*"));
                project.subproject("schema").apply(MavenPublishing.class).file(Provider.of(project.file("schema/a.json")), "", "json");
                project.subproject("bom").apply(kit.ship.Bom.class).constraint("fx:rt:3");
                for (Project each : project.subprojects()) each.apply(MavenPublishing.class).repository.set("../../repo");
                """);
        kit.run("publish");
        assertThat(kit.read("../repo/fx/renamed/1/renamed-1.module")).contains("jvm.version\": 11");
    }

    private String sorted(String file) {
        return Stream.of(kit.read(file).strip().split("[:\\s]+"))
                .map(path -> path.replaceAll(".*/", ""))
                .sorted()
                .collect(joining(" "));
    }

    private void writePom(Use use, boolean platform) {
        String name = use.name();
        String more = name.equals("fixtures")
                ? "<classifier>test-fixtures</classifier>"
                : name.equals("schema") ? "<type>json</type>" : "";
        kit.write(
                "maven/" + name + "/pom.xml",
                Maven.pom(
                        name,
                        "<repositories><repository><id>fx</id><url>"
                                + kit.file("../repo").normalize().toUri() + "</url></repository></repositories>"
                                + (platform
                                        ? "<dependencyManagement><dependencies>"
                                                + Maven.dependency("fx:bom:1", "<type>pom</type><scope>import</scope>")
                                                + "</dependencies></dependencyManagement>"
                                        : "")
                                + "<dependencies>"
                                + Maven.dependency(use.library().replace("@json", ""), more) + "</dependencies>"));
    }

    @Test
    void gradleAndMavenGetWhatKitGets() {
        String gradle = Installed.program("gradle").toString();
        publish();
        StringBuilder ours = new StringBuilder("project.repositories().maven(\"../repo\");");
        StringBuilder script =
                new StringBuilder("apply plugin: 'java-library'; repositories.maven { url = file('../../repo') }\n");
        StringBuilder reactor = new StringBuilder();
        for (Use use : USES) {
            String name = use.name();
            boolean platform = name.equals("platform");
            for (String scope : List.of(name, name + "Nearest")) {
                ours.append("show(project, project.dependencyScope(\"%s\").add(\"%s\")%s%s);\n"
                        .formatted(
                                scope,
                                use.library(),
                                platform ? ".platform(\"fx:bom:1\")" : "",
                                scope.equals(name) ? "" : ".nearestWins()"));
            }
            script.append("""
                    def %1$s = configurations.create('%1$s') { attributes.addAllLater(configurations.runtimeClasspath.attributes) }
                    dependencies { add('%1$s', %2$s); %3$s }
                    file('%1$s.txt').text = %1$s.asPath
                    """.formatted(
                            name,
                            name.equals("fixtures") ? "testFixtures('fx:app:1')" : "'" + use.library() + "'",
                            platform ? "add('platform', dependencies.platform('fx:bom:1'))" : ""));
            writePom(use, platform);
            reactor.append("<module>" + name + "</module>");
        }
        kit.build(ours + """

                // types
                static void show(Project project, DependencyScope scope) {
                    project.tasks().register(scope.name(), t -> t.doLast(x -> Files.write(project.file(scope.name() + ".txt"), scope.files().files().stream().map(String::valueOf).toList())));
                }
                """);
        kit.run(USES.stream()
                .flatMap(use -> Stream.of(use.name(), use.name() + "Nearest"))
                .toArray(String[]::new));
        kit.write("gradle/settings.gradle", "")
                .write("gradle/build.gradle", script.toString())
                .launch("gradle", gradle, "--no-daemon", "--offline", "-q", "help")
                .await()
                .exits(0);
        kit.write("maven/pom.xml", Maven.pom("all", "<packaging>pom</packaging><modules>" + reactor + "</modules>"));
        Maven.run(
                        kit,
                        "maven",
                        "-Dmaven.repo.local=" + kit.file("../maven-repository"),
                        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                        "-Dmdep.outputFile=classpath.txt")
                .exits(0);
        for (Use use : USES) {
            assertThat(List.of(sorted(use.name() + ".txt"), sorted("gradle/" + use.name() + ".txt")))
                    .as(use.name())
                    .containsOnly(use.gradle());
            assertThat(List.of(sorted(use.name() + "Nearest.txt"), sorted("maven/" + use.name() + "/classpath.txt")))
                    .as(use.name())
                    .containsOnly(use.maven());
        }
    }
}
