package kit.runner.tooling.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

    private String imported(String elements, Map<String, String> properties) {
        fx.write(
                "demo/pom.xml",
                "<project><modelVersion>4.0.0</modelVersion><groupId>fx</groupId><artifactId>demo</artifactId><version>1</version>"
                        + elements + "</project>");
        try (MavenEngine maven = fx.engine(true)) {
            return MavenImport.of(fx.file("demo"), maven, List.of(), properties)
                    .buildFiles()
                    .get(fx.file("demo"));
        }
    }

    private void activeProfile(String properties) {
        fx.settings(
                "<profiles><profile><id>me</id><properties>" + properties
                        + "</properties></profile></profiles><activeProfiles><activeProfile>me</activeProfile></activeProfiles>");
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
        try (MavenEngine maven = fx.engine(true)) {
            String app = MavenImport.of(fx.file("demo"), maven, List.of(), Map.of())
                    .buildFiles()
                    .get(fx.file("demo/app"));
            assertThat(app.lines().map(String::strip).filter(line -> line.contains("annotationProcessor")))
                    .containsExactly(".annotationProcessor(project.project(\":gen\"));");
        }
    }

    @Test
    void settingsThatCannotBeTranslatedAreListed() {
        assertThat(imported("""
                <properties><maven.compiler.release>latest</maven.compiler.release><forkCount>1C</forkCount>
                <project.build.sourceEncoding>no such</project.build.sourceEncoding></properties>
                <build><plugins><plugin><artifactId>maven-jar-plugin</artifactId><configuration>
                <archive><manifestFile>target/osgi/MANIFEST.MF</manifestFile></archive>
                </configuration></plugin></plugins></build>
                """, Map.of()).lines().filter(line -> line.startsWith("//   ")))
                .containsExactly(
                        "//   the generated manifest target/osgi/MANIFEST.MF: put its attributes in the manifest of the task jar",
                        "//   maven-compiler-plugin: the release latest, which is not a Java version",
                        "//   maven-resources-plugin: the encoding no such, which is unknown: resources are filtered as UTF-8",
                        "//   maven-surefire-plugin: the forkCount 1C: set forks on the task test");
    }

    @Test
    void aTestSourceThatCannotBeParsedKeepsTheTestTaskEnabled() {
        fx.write("demo/src/test/java/Manual.java", "class Manual { @Test void a() {} }");
        assertThat(imported("", Map.of())).contains("t.enabled(false)");
        fx.write("demo/src/test/java/FutureTest.java", "future class FutureTest { @Test void a() {} }");
        assertThat(imported("", Map.of()))
                .doesNotContain("t.enabled(false)")
                .contains(
                        "t.excludeTests.add(\"Manual\")",
                        "its includes and excludes for FutureTest.java, which cannot be parsed");
    }

    @Test
    void surefiresPatternsSelectByPathOrByClassName() {
        for (String name : List.of("ACheck", "SlowCheck", "Named", "Other")) {
            fx.write(
                    "demo/src/test/java/p/q/" + name + ".java",
                    "package p.q; class " + name + " { @Test void a() {} }");
        }
        assertThat(imported("""
                <build><plugins><plugin><artifactId>maven-surefire-plugin</artifactId><configuration>
                <includes><include>*Check.java, p.q.Name?,</include></includes>
                <excludes><exclude>p/**/Slow*.*</exclude></excludes>
                </configuration></plugin></plugins></build>
                """, Map.of()).lines().map(String::strip).filter(line -> line.contains("excludeTests")))
                .containsExactly("t.excludeTests.add(\"p.q.Other\");", "t.excludeTests.add(\"p.q.SlowCheck\");");
    }

    @Test
    void aPomThatIsNestedTooDeeplyIsNamed() {
        assertThatThrownBy(() -> imported("<a>".repeat(20_000) + "</a>".repeat(20_000), Map.of()))
                .hasMessageContainingAll("pom.xml", "nested deeper than kit's limit of 200");
    }
}
