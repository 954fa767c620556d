package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import kit.api.platform.Deleter;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Holds kit to what Maven does with real libraries and real test suites. */
@Tag("long")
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
    final Sandbox kit = Sandbox.fresh();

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

    @Test
    void commonsLangPassesTheTestsThatMavenPasses() {
        compareSuites("org.apache.commons:commons-lang3:3.17.0", 9_000, """
                List.of("org.junit.jupiter:junit-jupiter", "org.junit-pioneer:junit-pioneer:1.9.1", "org.hamcrest:hamcrest:3.0", "org.easymock:easymock:5.4.0",
                        "org.apache.commons:commons-text:1.12.0", "org.openjdk.jmh:jmh-core:1.37", "com.google.code.findbugs:jsr305:3.0.2").forEach(lib.dependencies::testImplementation);
                lib.test.configure(t -> {
                    t.jvmArgs.add("-Xmx512m");
                    List.of("lang", "lang.reflect", "util").forEach(name -> t.jvmArgs.add("--add-opens=java.base/java." + name + "=ALL-UNNAMED"));
                });
                """);
    }

    @Test
    void commonsTextPassesTheTestsThatMavenPasses() {
        compareSuites("org.apache.commons:commons-text:1.12.0", 1_000, """
                lib.dependencies.api("org.apache.commons:commons-lang3:3.14.0");
                List.of("org.junit.jupiter:junit-jupiter", "org.assertj:assertj-core:3.25.3", "commons-io:commons-io:2.16.1", "org.mockito:mockito-inline:4.11.0", "org.graalvm.js:js:22.3.5",
                        "org.graalvm.js:js-scriptengine:22.3.5", "org.apache.commons:commons-rng-simple:1.5", "org.openjdk.jmh:jmh-core:1.37").forEach(lib.dependencies::testImplementation);
                tasks.withType(JavaCompile.class).configureEach(t -> t.encoding.set("ISO-8859-1"));
                """);
    }

    private void compareSuites(String library, int atLeast, String settings) {
        kit.build("""
                tasks.register("unpack", t -> t.doLast(x -> project.copy(c -> {
                    c.into(".").from(project.dependencyScope("pom").libraries().get().get(0).file()).rename(".*\\\\.pom", "pom.xml");
                    for (String set : List.of("main", "test")) {
                        var tree = project.zipTree(project.dependencyScope(set + "Sources").files().files().get(0)).exclude("META-INF", "**/jmh_generated")
                                // These reach for other hosts.
                                .exclude("**/DnsStringLookupTest.*", "**/UrlStringLookupTest.*", "**/StringSubstitutorWithInterpolatorStringLookupTest.*")
                                // This one tries every time zone in every locale, which takes longer than all the rest.
                                .exclude("**/FastDateParser_TimeZoneStrategyTest.*");
                        c.into("src/" + set + "/java", java -> java.from(tree).include("**/*.java"));
                        c.into("src/" + set + "/resources", rest -> rest.from(tree).exclude("**/*.java"));
                    }
                })));
                Map.of("pom", "@pom", "mainSources", ":sources", "testSources", ":test-sources").forEach((name, ending) -> project.dependencyScope(name).add("%1$s" + ending, d -> d.exclude("*:*")));
                var lib = project.apply(JavaLibrary.class);
                lib.release.set(8);
                lib.dependencies.nearestWins().platform("%1$s");
                """.formatted(library) + settings);
        kit.run("unpack");
        // Some tests read files that the published jars lack, and fail under both tools.
        Result result = kit.tryRun("test");
        Result maven = Maven.run(
                kit,
                ".",
                "test-compile",
                "surefire:test",
                "-Dmaven.test.failure.ignore",
                "-Drat.skip",
                "-Djacoco.skip",
                "-Danimal.sniffer.skip",
                "-Denforcer.skip",
                "-Dbuildnumber.skip");
        maven.exits(0);
        Map<String, Integer> byKit = passed("build/test-results/test");
        Map<String, Integer> byMaven = passed("target/surefire-reports");
        int total = byMaven.values().stream().mapToInt(Integer::intValue).sum();
        System.out.println(library + ": Maven passes " + total + "; kit passes " + result.detail(":test", "passed")
                + " and fails " + result.detail(":test", "failed"));
        assertThat(total).isGreaterThan(atLeast);
        assertThat(byMaven.keySet().stream().filter(test -> byKit.getOrDefault(test, 0) < byMaven.get(test)))
                .as("the tests that only Maven passes")
                .isEmpty();
    }

    /** How often each method passed, by its outermost class and its name. */
    private Map<String, Integer> passed(String dir) {
        Map<String, Integer> counts = new TreeMap<>();
        for (String file : kit.list(dir).stream()
                .filter(name -> name.matches("TEST-.*\\.xml"))
                .toList()) {
            NodeList cases = Io.get(() -> DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(kit.file(dir + "/" + file).toFile()))
                    .getElementsByTagName("testcase");
            for (int i = 0; i < cases.getLength(); i++) {
                Element test = (Element) cases.item(i);
                if (Stream.of("failure", "error", "skipped")
                        .allMatch(kind -> test.getElementsByTagName(kind).getLength() == 0)) {
                    counts.merge(
                            test.getAttribute("classname").replaceFirst("\\$.*", "") + "."
                                    + test.getAttribute("name").replaceFirst("(?s)[(\\[{].*", ""),
                            1,
                            Integer::sum);
                }
            }
        }
        return counts;
    }
}
