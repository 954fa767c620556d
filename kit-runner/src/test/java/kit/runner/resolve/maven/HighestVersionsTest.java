package kit.runner.resolve.maven;

import static kit.runner.resolve.maven.Fixture.needs;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.runner.resolve.data.Repository;
import kit.runner.resolve.data.VersionRule;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HighestVersionsTest {
    private Fixture fx;
    private List<Repository> repo;

    @BeforeEach
    void write(@TempDir Path dir) {
        fx = new Fixture(dir);
        repo = List.of(fx.repository("", "repo"));
    }

    private static String without(String name) {
        return "<exclusions><exclusion><groupId>fx</groupId><artifactId>" + name
                + "</artifactId></exclusion></exclusions>";
    }

    @Test
    void anExclusionHoldsOnlyOnItsOwnPath() {
        fx.library("leaf", "1");
        fx.library("middle", "1", needs("leaf", "1"));
        fx.library("picky", "1", needs("middle", "1", without("leaf")));
        fx.library("plain", "1", needs("middle", "1"));
        fx.library("far", "1", needs("plain", "1"));
        assertThat(fx.resolve(repo, "fx:picky:1")).containsExactly("fx:picky:1", "fx:middle:1");
        assertThat(fx.resolve(repo, "fx:picky:1", "fx:far:1"))
                .containsExactly("fx:picky:1", "fx:middle:1", "fx:leaf:1", "fx:far:1", "fx:plain:1");
    }

    /** There are 2^40 paths, so a walk along each would not end. */
    @ParameterizedTest
    @EnumSource(names = {"HIGHEST", "NEAREST"})
    void manyExclusionsCostNoMoreThanTheirGraph(VersionRule rule) {
        for (int layer = 0; layer <= 40; layer++) {
            for (String side : List.of("a", "b")) {
                String name = side + layer;
                fx.library(
                        name,
                        "1",
                        layer == 40
                                ? ""
                                : needs("a" + (layer + 1), "1", without(name + "-a"))
                                        + needs("b" + (layer + 1), "1", without(name + "-b")));
            }
        }
        assertThat(Fixture.names(fx.tree(Fixture.request(rule, repo, "fx:a0:1", "fx:b0:1"))))
                .hasSize(82);
    }

    @Test
    void whatALostVersionNeededIsGoneEvenIfItFormsACycle() {
        fx.library("lib", "1", needs("ping", "1"));
        fx.library("lib", "2");
        fx.library("ping", "1", needs("pong", "1"));
        fx.library("pong", "1", needs("ping", "1"), needs("shared", "2"));
        fx.library("shared", "1");
        fx.library("shared", "2");
        fx.library("s0", "1", needs("lib", "2"));
        for (int i = 1; i < 5; i++) {
            fx.library("s" + i, "1", needs("s" + (i - 1), "1"));
        }
        assertThat(fx.resolve(repo, "fx:lib:1", "fx:shared:1", "fx:s4:1"))
                .startsWith("fx:lib:2", "fx:shared:1")
                .hasSize(7);
    }

    @Test
    void aVersionThatRemovesTheRequestForItselfStays() {
        fx.library("a", "1", needs("b", "1"));
        fx.library("a", "2");
        fx.library("b", "1", needs("a", "2"));
        assertThat(fx.resolve(repo, "fx:a:1")).containsExactly("fx:a:2");
    }

    @Test
    void thePackagingDecidesTheFile() throws IOException {
        fx.library("part", "1");
        fx.pom("repo", "all", "1", "<packaging>pom</packaging><dependencies>" + needs("part", "1") + "</dependencies>");
        Files.delete(fx.file("repo/fx/all/1/all-1.jar"));
        fx.pom("repo", "both", "1", "<packaging>pom</packaging>");
        fx.pom("repo", "odd", "1", "<packaging>orbit</packaging>");
        fx.pom("repo", "zipped", "1", "<packaging>zip</packaging>");
        Files.move(fx.file("repo/fx/zipped/1/zipped-1.jar"), fx.file("repo/fx/zipped/1/zipped-1.zip"));
        assertThat(fx.resolve(repo, "fx:all:1", "fx:both:1", "fx:odd:1", "fx:zipped:1"))
                .containsExactly("fx:part:1", "fx:both:1", "fx:odd:1", "fx:zipped:1@zip");
    }

    @Test
    void aRelocationToAnotherVersionOfItselfIsFollowed() {
        fx.library("a", "1");
        fx.pom(
                "repo",
                "a",
                "2",
                "<distributionManagement><relocation><version>1</version></relocation></distributionManagement>");
        assertThat(fx.resolve(repo, "fx:a:2")).containsExactly("fx:a:1");
    }

    @Test
    void aBomIsReadOnceForAllRequests() throws IOException {
        fx.library("a", "1");
        fx.library("b", "1");
        fx.pom(
                "repo",
                "bom",
                "1",
                "<dependencyManagement><dependencies>" + needs("a", "1") + needs("b", "1")
                        + "</dependencies></dependencyManagement>");
        try (MavenEngine engine = fx.engine(false)) {
            engine.resolve(Fixture.request(VersionRule.HIGHEST, repo, "fx:bom:1@pom", "fx:a"), Map.of());
            Files.delete(fx.file("repo/fx/bom/1/bom-1.pom"));
            Files.delete(fx.file("m2/fx/bom/1/bom-1.pom"));
            for (VersionRule rule : List.of(VersionRule.HIGHEST, VersionRule.NEAREST)) {
                assertThat(Fixture.names(engine.resolve(Fixture.request(rule, repo, "fx:bom:1@pom", "fx:b"), Map.of())))
                        .containsExactly("fx:b:1");
            }
        }
    }
}
