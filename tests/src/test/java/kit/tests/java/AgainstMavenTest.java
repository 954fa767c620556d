package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import kit.api.platform.Deleter;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Holds kit to what Maven does with real libraries. */
class AgainstMavenTest {
    private static final String BOOT = "org.springframework.boot:spring-boot-";

    /** Each is the dependencies of one project. One that ends in "dependencies" or "bom" is its platform. */
    private static final List<List<String>> PROJECTS = List.of(
            List.of(BOOT + "starter-web:3.5.16"),
            List.of("org.hibernate.orm:hibernate-core:6.6.4.Final"),
            List.of("io.grpc:grpc-netty:1.68.1", "io.grpc:grpc-services:1.68.1"),
            List.of("com.fasterxml.jackson.dataformat:jackson-dataformat-xml:2.18.2"),
            List.of("org.apache.kafka:kafka-clients:3.9.0"),
            List.of("org.apache.hadoop:hadoop-client:3.3.6"),
            List.of("software.amazon.awssdk:s3:2.29.45"),
            List.of("com.google.cloud:google-cloud-storage:2.46.0"),
            List.of("io.dropwizard:dropwizard-core:4.0.11"),
            List.of("org.seleniumhq.selenium:selenium-java:4.27.0"),
            List.of("io.vertx:vertx-web:4.5.11"),
            List.of("org.apache.poi:poi-ooxml:5.3.0"),
            List.of(
                    BOOT + "dependencies:3.5.16",
                    BOOT + "starter-data-jpa",
                    BOOT + "starter-webflux",
                    "io.grpc:grpc-netty:1.68.1",
                    "org.apache.kafka:kafka-clients"));

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void nearestWinsGivesTheArtifactsOfDependencyList() {
        StringBuilder build = new StringBuilder();
        StringBuilder modules = new StringBuilder();
        for (int i = 0; i < PROJECTS.size(); i++) {
            StringBuilder managed = new StringBuilder();
            StringBuilder needed = new StringBuilder();
            build.append("list(project, project.dependencyScope(\"p" + i + "\").nearestWins()");
            for (String library : PROJECTS.get(i)) {
                boolean platform = library.contains("-dependencies:");
                build.append((platform ? ".platform(\"" : ".add(\"") + library + "\")");
                (platform ? managed : needed)
                        .append(Maven.dependency(library, platform ? "<type>pom</type><scope>import</scope>" : ""));
            }
            build.append(");\n");
            modules.append("<module>p" + i + "</module>");
            kit.write(
                    "p" + i + "/pom.xml",
                    Maven.pom(
                            "p" + i,
                            "<dependencyManagement><dependencies>" + managed
                                    + "</dependencies></dependencyManagement><dependencies>" + needed
                                    + "</dependencies>"));
        }
        kit.write("pom.xml", Maven.pom("all", "<packaging>pom</packaging><modules>" + modules + "</modules>"));
        kit.build(build + """
                // types
                static void list(Project project, DependencyScope scope) {
                    var task = project.tasks().register(scope.name(), t -> t.doLast(x -> Files.write(project.file(scope.name() + "/kit.txt"),
                            scope.libraries().get().stream().map(library -> library.coordinates().toString()).toList())));
                    project.apply(Lifecycle.class).build.configure(t -> t.dependsOn(task));
                }
                """);
        kit.run("build");
        Maven.run(
                        kit,
                        ".",
                        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:list",
                        "-DoutputFile=maven.txt",
                        "-DincludeScope=runtime")
                .exits(0);
        for (int i = 0; i < PROJECTS.size(); i++) {
            List<String> expected = kit.read("p" + i + "/maven.txt")
                    .lines()
                    .filter(line -> line.matches("\\s+\\S+:\\S+.*"))
                    .map(AgainstMavenTest::asCoordinates)
                    .toList();
            assertThat(kit.read("p" + i + "/kit.txt").lines())
                    .as("%s", PROJECTS.get(i))
                    .hasSizeGreaterThan(4)
                    .containsExactlyInAnyOrderElementsOf(expected);
            System.out.println(PROJECTS.get(i) + ": the same " + expected.size() + " artifacts");
        }
    }

    /** From group:name:type[:classifier]:version:scope. */
    private static String asCoordinates(String line) {
        String[] parts = line.strip().split("[\\s\\e]")[0].split(":");
        return parts[0] + ":" + parts[1] + ":" + parts[parts.length - 2] + (parts.length == 6 ? ":" + parts[3] : "")
                + (parts[2].equals("jar") ? "" : "@" + parts[2]);
    }

    @Test
    void mavenCompilesAgainstWhatKitPublishedOverHttp() {
        String group = "kit.check.n" + System.nanoTime();
        kit.write(
                "src/main/java/lib/Greeter.java",
                "package lib; public class Greeter { public static org.apache.commons.cli.Options options() { return null; } }");
        kit.write(
                "../user/src/main/java/User.java",
                "class User { boolean b = lib.Greeter.options().hasOption(\"x\"); }");
        try (RepositoryServer server = new RepositoryServer(kit.file("../served"))) {
            server.credentials = "me:word";
            kit.build(
                    "project.apply(JavaLibrary.class).dependencies.api(\"commons-cli:commons-cli:1.9.0\");\nproject.apply(MavenPublishing.class).repository.set(\""
                            + server.url() + "\");");
            kit.write(
                    "../user/settings.xml",
                    "<settings><servers><server><id>kit</id><username>me</username><password>word</password></server></servers></settings>");
            for (String version : List.of("1.0", "2.0-SNAPSHOT")) {
                kit.run(
                        "publish",
                        "-Pgroup=" + group,
                        "-Pversion=" + version,
                        "-PpublishUsername=me",
                        "-PpublishPassword=word");
                kit.delete("../user/target")
                        .write(
                                "../user/pom.xml",
                                Maven.pom(
                                        "user",
                                        "<properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties>"
                                                + "<repositories><repository><id>kit</id><url>" + server.url()
                                                + "</url></repository></repositories><dependencies>"
                                                + Maven.dependency(group + ":demo:" + version, "")
                                                + "</dependencies>"));
                Maven.run(
                                kit,
                                "../user",
                                "--strict-checksums",
                                "-s",
                                "settings.xml",
                                "org.apache.maven.plugins:maven-compiler-plugin:3.16.0:compile")
                        .exits(0);
                assertThat(kit.file("../user/target/classes/User.class")).exists();
            }
        } finally {
            Deleter.deleteTree(Path.of(System.getProperty("user.home"), ".m2/repository", group.replace('.', '/')));
        }
    }
}
