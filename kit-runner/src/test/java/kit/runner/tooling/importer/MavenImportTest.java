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
    void aPomThatIsNestedTooDeeplyIsNamed() {
        assertThatThrownBy(() -> imported("<a>".repeat(20_000) + "</a>".repeat(20_000), Map.of()))
                .hasMessageContainingAll("pom.xml", "nested deeper than kit's limit of 200");
    }
}
