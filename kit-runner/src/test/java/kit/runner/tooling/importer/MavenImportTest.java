package kit.runner.tooling.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.maven.wire.PlannedGoal;
import kit.runner.resolve.maven.Fixture;
import kit.runner.resolve.maven.MavenEngine;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MavenImportTest {
    private Fixture fx;

    @BeforeEach
    void start(@TempDir Path dir) {
        fx = new Fixture(dir);
    }

    /** What the stand-in for Maven plans beyond the jar's own lifecycle, as {@code plugin:goal:id:phase:parameters}. */
    private final List<String> executions = new ArrayList<>();

    private String imported(String elements, Map<String, String> properties) {
        fx.write(
                "demo/pom.xml",
                "<project><modelVersion>4.0.0</modelVersion><groupId>fx</groupId><artifactId>demo</artifactId><version>1</version>"
                        + elements + "</project>");
        return importAll(properties).sources().get(fx.file("demo/Build.java"));
    }

    private MavenImport importAll(Map<String, String> properties) {
        try (MavenEngine maven = fx.engine(true)) {
            Path root = fx.file("demo");
            Plans plans = options -> {
                Map<Path, List<PlannedGoal>> plan = new HashMap<>();
                for (MavenModule module : new Reactor(root, maven, options).modules()) {
                    List<PlannedGoal> goals = new ArrayList<>(GuessedPlan.of(new ModuleScript(module), ""));
                    executions.stream().map(MavenImportTest::planned).forEach(goal -> {
                        goals.removeIf(other ->
                                other.label().equals(goal.label()) && other.id().equals(goal.id()));
                        goals.add(goal);
                    });
                    plan.put(module.dir(), goals);
                }
                return plan;
            };
            return MavenImport.of(
                    root, maven, plans, MavenConfig.in(root), new MavenOptions(List.of(), properties, Map.of()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static PlannedGoal planned(String text) {
        String[] parts = text.split(":", -1);
        return new PlannedGoal(
                "g",
                parts[0],
                "9",
                parts[1],
                parts[2],
                parts[3],
                "",
                false,
                Stream.of(parts[4].split(" "))
                        .map(name -> new PlannedGoal.Parameter(name, "", "${demo." + name + "}", ""))
                        .toList());
    }

    private static String plugins(String... plugins) {
        return "<build><plugins>" + String.join("", plugins) + "</plugins></build>";
    }

    private static String plugin(String name, String body) {
        return "<plugin><artifactId>" + name + "</artifactId><version>9</version>" + body + "</plugin>";
    }

    private static List<String> linesOf(String build) {
        return build.lines().map(String::strip).toList();
    }

    private void activeProfile(String properties) {
        fx.settings(
                "<profiles><profile><id>me</id><properties>" + properties
                        + "</properties></profile></profiles><activeProfiles><activeProfile>me</activeProfile></activeProfiles>");
    }

    @Test
    void aPluginWhoseSettingsAnotherOneReadsKeepsItsVersion() {
        executions.add("maven-javadoc-plugin:jar:docs:package:doclint");
        String build = imported(
                plugins(
                        plugin("maven-compiler-plugin", "<configuration><release>11</release></configuration>"),
                        plugin("maven-javadoc-plugin", "<configuration><unusual>1</unusual></configuration>")),
                Map.of());
        assertThat(linesOf(build))
                .containsSequence(
                        "<artifactId>maven-compiler-plugin</artifactId>",
                        "<version>9</version>",
                        "<configuration><release>11</release></configuration>");
    }

    @Test
    void valuesFromSettingsAreLookedUpWhereverTheyAreUsed() {
        activeProfile(
                "<db.word>s3cret-1</db.word><place>s3cret-2</place><filtered>s3cret-3</filtered><level>17</level>");
        fx.write("demo/src/main/resources/app.properties", "a=${filtered}");
        String build = imported("""
                <properties><indirect>x-${db.word}</indirect><maven.compiler.release>${level}</maven.compiler.release></properties>
                <repositories><repository><id>r</id><url>https://repo.invalid/${place}</url></repository></repositories>
                <build><resources><resource><directory>src/main/resources</directory><filtering>true</filtering></resource></resources>
                <plugins><plugin><artifactId>maven-surefire-plugin</artifactId><configuration>
                <argLine>-Da=${indirect} -Db=${api.token} -Dc=${mode}</argLine>
                </configuration></plugin></plugins></build>
                """, Map.of("api.token", "s3cret-4", "mode", "fast"));
        assertThat(build)
                .doesNotContain("s3cret")
                .contains(
                        "\"-Da=x-\" + project.property(\"db.word\")",
                        "project.property(\"place\")",
                        "project.property(\"filtered\")",
                        "project.property(\"api.token\")",
                        "-Dc=fast",
                        "release.set(17)",
                        "the value of db.word, which may be private");
    }

    @Test
    void settingsActivateAPomsProfileAndGiveVersions() {
        activeProfile("<lib.version>2024.1-x</lib.version>");
        String build = imported(
                "<profiles><profile><id>me</id><dependencies>" + Fixture.needs("lib", "${lib.version}")
                        + "</dependencies></profile></profiles>",
                Map.of());
        assertThat(build).contains("\"fx:lib:2024.1-x\"");
    }

    @Test
    void aModuleThatIsAnAnnotationProcessorGoesOnTheProcessorPath() {
        String start = "<project><modelVersion>4.0.0</modelVersion><groupId>fx</groupId><version>1</version>";
        fx.write(
                "demo/pom.xml",
                start
                        + "<artifactId>demo</artifactId><packaging>pom</packaging><modules><module>gen</module><module>plain</module><module>app</module></modules></project>");
        fx.write("demo/gen/pom.xml", start + "<artifactId>gen</artifactId></project>");
        fx.write("demo/gen/src/main/resources/META-INF/services/javax.annotation.processing.Processor", "Gen");
        fx.write("demo/plain/pom.xml", start + "<artifactId>plain</artifactId></project>");
        fx.write(
                "demo/app/pom.xml",
                start + "<artifactId>app</artifactId><dependencies>" + Fixture.needs("gen", "1")
                        + Fixture.needs("plain", "1") + "</dependencies></project>");
        assertThat(linesOf(importAll(Map.of()).sources().get(fx.file("demo/app/Build.java"))))
                .filteredOn(line -> line.contains("annotationProcessor") || line.contains("t.resources"))
                .containsExactly(
                        ".annotationProcessor(project.project(\":gen\"));",
                        "lib.compileJava.configure(t -> t.resources.from(lib.main.processResources));");
    }

    @Test
    void aGoalGetsItsOwnParametersAndThePropertiesThatItReadsWithoutThisMachinesPaths() {
        executions.add("gen-maven-plugin:make:default:generate-sources:into items colour");
        String build = imported(
                "<properties><demo.colour>red</demo.colour><unused>1</unused></properties>"
                        + plugins(plugin("gen-maven-plugin", """
                                <configuration><into>target/gen</into><ofAnotherGoal>1</ofAnotherGoal>
                                <items combine.children="append"><item>${basedir}/a &amp; ${maven.build.timestamp}</item></items></configuration>
                                """)),
                Map.of());
        assertThat(linesOf(build))
                .containsSequence(
                        "maven.goal(\"gen-make\", Phase.GENERATE_SOURCES, \"g:gen-maven-plugin:9\", \"make\")",
                        ".configure(t -> {",
                        "t.parameters.put(\"into\", \"${project.build.directory}/gen\");",
                        "t.xml.set(\"<items><item>${project.basedir}/a &amp; ${maven.build.timestamp}</item></items>\");")
                .contains("model.properties.put(\"demo.colour\", \"red\");");
        assertThat(build)
                .doesNotContain("unused", "ofAnotherGoal", fx.file("demo").toString());
    }

    @Test
    void aSettingThatKitLacksKeepsTheRealPluginAlsoIfAPropertyMakesIt() {
        executions.add("maven-surefire-plugin:test:default-test:test:argLine suiteXmlFiles");
        assertThat(imported("", Map.of())).contains("t.includeClasses").doesNotContain("maven.goal");
        assertThat(imported("<properties><demo.suiteXmlFiles>all.xml</demo.suiteXmlFiles></properties>", Map.of()))
                .contains("lib.test.configure(t -> t.enabled(false));", "maven.goal(\"surefire-test\", Phase.TEST");
    }

    @Test
    void whatIsLostFailsTheBuildOnlyIfItChangesTheResult() {
        executions.addAll(List.of(
                "maven-toolchains-plugin:toolchain:default:validate:", "maven-gpg-plugin:sign:default:verify:"));
        fx.write("demo/.mvn/maven.config", "-B\n--also-make");
        assertThat(linesOf(imported(plugins(plugin("maven-release-plugin", "")), Map.of())))
                .containsSequence(
                        "// Not carried over from Maven, and has no effect on a build:",
                        "//   maven-gpg-plugin:sign: publishing signs if the property signingKey names a key",
                        "//   maven-release-plugin, which mvn verify does not run")
                .containsSequence(
                        "public void configure(Project project) {",
                        "MavenModel.notCarried(\"maven-toolchains-plugin:toolchain: choose the JDK with lib.jdk.set(...)\");",
                        "MavenModel.notCarried(\"the option --also-make in .mvn/maven.config\");");
    }

    @Test
    void aGoalThatMavenRunsBeforeJavacInItsPhaseRunsBeforeKitsTask() {
        executions.addAll(List.of(
                "kotlin-maven-plugin:compile:default:compile:",
                "maven-compiler-plugin:compile:default-compile:compile:release"));
        assertThat(imported("", Map.of())).contains("maven.goal(\"kotlin-compile\", Phase.PROCESS_RESOURCES");
    }

    @Test
    void anotherModulesAttachedArtifactIsNotTakenForItsJar() {
        String start = "<project><modelVersion>4.0.0</modelVersion><groupId>fx</groupId><version>1</version>";
        fx.write(
                "demo/pom.xml",
                start
                        + "<artifactId>demo</artifactId><packaging>pom</packaging><modules><module>a</module><module>b</module></modules></project>");
        fx.write("demo/a/pom.xml", start + "<artifactId>a</artifactId></project>");
        fx.write(
                "demo/b/pom.xml",
                start
                        + "<artifactId>b</artifactId><dependencies><dependency><groupId>fx</groupId><artifactId>a</artifactId>"
                        + "<version>1</version><classifier>shaded</classifier></dependency></dependencies></project>");
        fx.write("demo/b/run.sh", "java -jar ../a/target/a-1.jar");
        Map<Path, String> sources = importAll(Map.of()).sources();
        assertThat(sources.get(fx.file("demo/b/Build.java")))
                .contains("MavenModel.notCarried(\"the dependency on fx:a:1:shaded", "jarInTarget");
        assertThat(sources.get(fx.file("demo/a/Build.java"))).contains("register(\"jarInTarget\"");
    }

    @Test
    void mavensOwnConfigurationActivatesProfilesAndSetsProperties() {
        fx.write("demo/.mvn/maven.config", "# a comment\n-P extra -Dlevel=11");
        assertThat(imported(
                        "<profiles><profile><id>extra</id><properties><maven.compiler.release>${level}</maven.compiler.release></properties></profile></profiles>",
                        Map.of()))
                .contains("lib.release.set(11)");
    }

    @Test
    void aProfileForAJdkASystemOrAPropertyBecomesAnIf() {
        BiFunction<String, String, String> profile = (name, activation) -> "<profile><id>" + name + "</id><activation>"
                + activation + "</activation><dependencies>" + Fixture.needs(name, "1") + "</dependencies></profile>";
        List<String> lines = linesOf(imported(
                "<profiles>" + profile.apply("late", "<jdk>[40,50)</jdk>") + profile.apply("any", "<jdk>[9,)</jdk>")
                        + profile.apply("windows", "<os><family>windows</family></os>")
                        + profile.apply("usual", "<property><name>!fast</name></property>")
                        + profile.apply("server", "<property><name>env.STAGE</name><value>ci</value></property>")
                        + "</profiles>",
                Map.of()));
        assertThat(lines)
                .containsSequence(
                        "if (Runtime.version().feature() >= 40 && Runtime.version().feature() < 50) {",
                        "lib.dependencies.api(\"fx:late:1\");")
                .containsSequence("}", "lib.dependencies.api(\"fx:any:1\");")
                .containsSequence(
                        "if (System.getProperty(\"os.name\").startsWith(\"Windows\")) {",
                        "lib.dependencies.api(\"fx:windows:1\");")
                .containsSequence(
                        "if (!project.property(\"fast\").isPresent()) {", "lib.dependencies.api(\"fx:usual:1\");")
                .containsSequence(
                        "if (project.environment(\"STAGE\").getOrElse(\"\").equals(\"ci\")) {",
                        "lib.dependencies.api(\"fx:server:1\");");
    }

    @Test
    void surefiresPatternsStayPatterns() {
        assertThat(linesOf(imported(plugins(plugin("maven-surefire-plugin", """
                        <configuration><includes><include>**/*Check.java</include></includes>
                        <excludes><exclude>p/**/Slow*.*</exclude></excludes><forkCount>1C</forkCount></configuration>
                        """)), Map.of())))
                .containsSequence(
                        "t.includeClasses.add(\"**/*Check.java\");",
                        "t.excludeClasses.add(\"p/**/Slow*.*\");",
                        "t.forks.set(Math.max(1, (int) (1 * Runtime.getRuntime().availableProcessors())));");
    }

    @Test
    void withoutAPlanEveryOtherExecutionFailsTheBuild() throws IOException {
        imported(
                plugins(plugin(
                        "maven-shade-plugin",
                        "<executions><execution><goals><goal>shade</goal></goals></execution></executions>")),
                Map.of());
        try (MavenEngine maven = fx.engine(true)) {
            Plans none = options -> {
                throw new BuildException("it is offline");
            };
            assertThat(MavenImport.of(
                                    fx.file("demo"),
                                    maven,
                                    none,
                                    MavenConfig.in(fx.file("demo")),
                                    new MavenOptions(List.of(), Map.of(), Map.of()))
                            .notes())
                    .contains(new Note(
                            Note.Consequence.ARTIFACT,
                            "maven-shade-plugin:shade, since Maven could make no plan: it is offline"));
        }
    }

    @Test
    void aPomThatIsNestedTooDeeplyIsNamed() {
        assertThatThrownBy(() -> imported("<a>".repeat(20_000) + "</a>".repeat(20_000), Map.of()))
                .hasMessageContainingAll("pom.xml", "nested deeper than kit's limit of 200");
    }

    @Test
    void aPomIsReadInTheEncodingThatItsMarkOrItsDeclarationGives() throws IOException {
        String pom =
                "<project><modelVersion>4.0.0</modelVersion><groupId>fx</groupId><artifactId>demo</artifactId><version>1</version><description>Café</description></project>";
        Files.createDirectories(fx.file("demo"));
        for (byte[] bytes : List.of(
                pom.getBytes(StandardCharsets.UTF_16),
                ("\uFEFF" + pom).getBytes(StandardCharsets.UTF_8),
                ("<?xml version='1.0' encoding='ISO-8859-1'?>" + pom).getBytes(StandardCharsets.ISO_8859_1))) {
            Files.write(fx.file("demo/pom.xml"), bytes);
            assertThat(importAll(Map.of()).sources().get(fx.file("demo/Build.java")))
                    .contains("set(\"Café\")");
        }
    }
}
