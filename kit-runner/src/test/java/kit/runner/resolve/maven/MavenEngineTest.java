package kit.runner.resolve.maven;

import static kit.runner.resolve.maven.Fixture.names;
import static kit.runner.resolve.maven.Fixture.needs;
import static kit.runner.resolve.maven.Fixture.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import kit.api.Coordinates;
import kit.api.Library;
import kit.runner.resolve.TreeText;
import kit.runner.resolve.data.DependencyTree;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.VersionRule;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MavenEngineTest {
    private Fixture fx;
    private List<Repository> repo;

    @BeforeEach
    void write(@TempDir Path dir) {
        fx = new Fixture(dir);
        fx.library("leaf", "1");
        fx.library("leaf", "2");
        fx.library("middle", "1", needs("leaf", "2"));
        repo = List.of(fx.repository("", "repo"));
    }

    @Test
    void theHighestOrTheNearestVersionWinsAndTheTreeSaysWhy() {
        DependencyTree highest = fx.tree(request(VersionRule.HIGHEST, repo, "fx:leaf:1", "fx:middle:1"));
        assertThat(TreeText.tree(":s", highest)).isEqualTo(":s\n+- fx:leaf:1 -> 2\n\\- fx:middle:1\n   \\- fx:leaf:2");
        assertThat(TreeText.why(highest, "fx:leaf").orElseThrow()).contains("highest", "fx:middle:1 > fx:leaf:2");
        assertThat(names(fx.tree(request(VersionRule.NEAREST, repo, "fx:leaf:1", "fx:middle:1"))))
                .containsExactly("fx:leaf:1", "fx:middle:1");
    }

    @Test
    void aPlatformGivesAMissingVersion() {
        fx.pom(
                "repo",
                "bom",
                "1",
                "<dependencyManagement><dependencies>" + needs("leaf", "1") + "</dependencies></dependencyManagement>");
        assertThat(fx.resolve(repo, "fx:bom:[1,)@pom", "fx:leaf")).containsExactly("fx:leaf:1");
        assertThatThrownBy(() -> fx.resolve(repo, "fx:leaf")).hasMessageContaining("has no version");
        assertThatThrownBy(() -> fx.resolve(repo, "fx:bom:9@pom", "fx:leaf"))
                .hasMessageContaining("the platform fx:bom:9");
    }

    @Test
    void aFailureNamesThePathToIt() {
        fx.library("top", "1", needs("gone", "1"));
        fx.library("strict", "1", needs("leaf", "[2]"));
        fx.library("far", "1", needs("leaf", "[7,8]"));
        assertThatThrownBy(() -> fx.resolve(repo, "fx:top:1"))
                .hasMessageContainingAll("cannot find fx:gone:1", "through fx:top:1");
        assertThatThrownBy(() -> fx.resolve(repo, "fx:far:1"))
                .hasMessageContainingAll("cannot find a version", "through fx:far:1");
        assertThatThrownBy(() -> fx.tree(request(VersionRule.NEAREST, repo, "fx:leaf:[1]", "fx:strict:1")))
                .hasMessageContaining("no version lies in all the ranges");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<dependencies><dependency><groupId>fx</groupId><artifactId>leaf</artifactId><version>1</version><classifier>/../../x</classifier></dependency></dependencies>",
                "<dependencies><dependency><groupId>fx</groupId><artifactId>leaf</artifactId><version>1</version><type>x/../../y</type></dependency></dependencies>",
                "<dependencies><dependency><groupId>fx</groupId><artifactId>..</artifactId><version>1</version></dependency></dependencies>",
                "<dependencies><dependency><groupId>.fx</groupId><artifactId>leaf</artifactId><version>1</version></dependency></dependencies>",
                "<dependencies><dependency><groupId>fx</groupId><artifactId>leaf</artifactId><version>../../1-SNAPSHOT</version></dependency></dependencies>",
                "<parent><groupId>fx</groupId><artifactId>leaf</artifactId><version>../../1</version></parent>",
                "<distributionManagement><relocation><version>../../1</version></relocation></distributionManagement>"
            })
    void coordinatesThatAreNoPlainNamesAreRefused(String elements) {
        fx.pom("repo", "top", "1", elements);
        assertThatThrownBy(() -> fx.resolve(repo, "fx:top:1"))
                .hasMessageContaining("could name a file outside the repository");
    }

    @Test
    void aPomPastTheLimitsIsNamed() {
        fx.pom("repo", "deep", "1", "<a>".repeat(20_000) + "</a>".repeat(20_000));
        fx.pom("repo", "large", "1", " ".repeat(BoundedPomReader.MAX_BYTES));
        assertThat(fx.tree(request(VersionRule.HIGHEST, repo, "fx:deep:1", "fx:large:1"))
                        .resolution()
                        .warnings())
                .satisfiesExactly(
                        deep -> assertThat(deep).contains("fx:deep:1", "deeper than kit's limit of 200"),
                        large -> assertThat(large).contains("fx:large:1", "larger than kit's limit of 16.0 MB"));
    }

    @Test
    void aRangeThatWasResolvedOfflineIsNotKeptForADay() {
        try (MavenEngine engine = fx.engine(true)) {
            assertThat(engine.resolve(request(VersionRule.HIGHEST, repo, "fx:leaf:[1,)"), Map.of())
                            .resolution()
                            .lifetime())
                    .isZero();
        }
    }

    private String profile(String id, String activation, String repository, String more) {
        return "<profile><id>" + id + "</id><activation>" + activation + "</activation><repositories><repository><id>"
                + repository + "</id><url>" + fx.file(repository).toUri() + "</url>" + more
                + "</repository></repositories></profile>";
    }

    @ParameterizedTest
    @CsvSource({
        "<activeByDefault>true</activeByDefault>, true",
        "<jdk>!1.4</jdk>, true",
        "<jdk>1.4</jdk>, false",
        "<property><name>!unset</name></property>, true",
        "<property><name>unset</name></property>, false",
        "<os><name>!none</name></os>, true",
        "<file><exists>settings.xml</exists></file>, true",
        "<file><missing>settings.xml</missing></file>, false"
    })
    void aProfileIsActivatedAsInMavenThoughAnotherIsListed(String activation, boolean active) {
        fx.pom("extra", "leaf", "3", "");
        fx.settings(
                "<profiles>" + profile("p", activation, "extra", "") + "<profile><id>other</id></profile></profiles>"
                        + "<activeProfiles><activeProfile>other</activeProfile></activeProfiles>");
        assertThat(fx.resolve(repo, "fx:leaf:[1,)")).containsExactly(active ? "fx:leaf:3" : "fx:leaf:2");
    }

    @Test
    void aLaterProfileComesFirstAndItsUpdatePolicyCounts() {
        fx.pom("one", "both", "1", "");
        fx.pom("two", "both", "1", "");
        String active = "<activeByDefault>true</activeByDefault>";
        fx.settings("<profiles>" + profile("a", active, "one", "")
                + profile("b", active, "two", "<snapshots><updatePolicy>interval:5</updatePolicy></snapshots>")
                + "</profiles>");
        DependencyTree tree = fx.tree(request(VersionRule.HIGHEST, repo, "fx:both:1"));
        assertThat(tree.resolution().libraries().get(0).file())
                .hasSameBinaryContentAs(fx.file("two/fx/both/1/both-1.jar"));
        assertThat(tree.resolution().lifetime()).isEqualTo(Duration.ofMinutes(5));
    }

    @Test
    void anIdIsOnlyAName() {
        fx.pom("other", "leaf", "3", "");
        for (String id : List.of("x", "local", "central")) {
            assertThat(fx.resolve(
                            List.of(fx.repository(id, "repo"), fx.repository(id, "other")),
                            "fx:leaf:[1,)",
                            "fx:middle:1"))
                    .containsExactly("fx:leaf:2", "fx:middle:1");
            assertThat(fx.resolve(List.of(fx.repository(id, "repo"), fx.repository(id, "other")), "fx:leaf:[1,)"))
                    .containsExactly("fx:leaf:3");
            assertThat(fx.resolve(List.of(fx.repository(id, "repo")), "fx:leaf:[1,)"))
                    .containsExactly("fx:leaf:2");
            assertThatThrownBy(() -> fx.resolve(List.of(fx.repository(id, "other")), "fx:middle:1"))
                    .hasMessageContaining("cannot find fx:middle:1");
        }
    }

    @Test
    void aMirrorThatKitCannotSpeakToMattersOnlyWhenItIsUsed() {
        fx.settings(
                "<mirrors><mirror><id>bucket</id><mirrorOf>y</mirrorOf><url>s3://bucket/releases</url></mirror></mirrors>");
        assertThat(fx.resolve(repo, "fx:leaf:1")).containsExactly("fx:leaf:1");
        assertThatThrownBy(() -> fx.resolve(List.of(fx.repository("y", "repo")), "fx:leaf:1"))
                .hasMessageContainingAll("the mirror 'bucket'", "(s3:)");
    }

    @Test
    void aReleaseKeepsItsBytesAndItsSignature() {
        Repository target = fx.repository("", "target");
        BiFunction<String, String, Library> file =
                (at, text) -> new Library(Coordinates.parse(at), fx.write("upload/" + text, text));
        try (MavenEngine engine = fx.engine(false)) {
            engine.deploy(target, List.of(file.apply("fx:a:1@txt", "one"), file.apply("fx:a:1@txt.asc", "signed")));
            engine.deploy(target, List.of(file.apply("fx:a:1@txt", "one"), file.apply("fx:a:1@txt.asc", "again")));
            assertThatThrownBy(() -> engine.deploy(
                            target, List.of(file.apply("fx:a:1@md", "new"), file.apply("fx:a:1@txt", "two"))))
                    .hasMessageContainingAll("already has fx:a:1", "a-1.txt");
            engine.deploy(target, List.of(file.apply("fx:a:2-SNAPSHOT@txt", "one")));
            engine.deploy(target, List.of(file.apply("fx:a:2-SNAPSHOT@txt", "two")));
        }
        assertThat(fx.file("target/fx/a/1/a-1.txt")).hasContent("one");
        assertThat(fx.file("target/fx/a/1/a-1.txt.asc")).hasContent("signed");
        assertThat(fx.file("target/fx/a/1/a-1.md")).doesNotExist();
    }

    @Test
    void aMirrorReplacesCentralAndAMisspeltElementIsAWarning() {
        fx.settings("<mirors/><mirrors><mirror><id>m</id><mirrorOf>*</mirrorOf><url>"
                + fx.file("repo").toUri() + "</url></mirror></mirrors>");
        assertThat(fx.resolve(List.of(Repository.CENTRAL), "fx:leaf:1")).hasSize(1);
        assertThat(fx.warnings).singleElement().asString().contains("settings.xml", "line 1");
    }
}
