package kit.runner.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.nio.charset.StandardCharsets;
import java.util.List;
import kit.runner.resolve.maven.Fixture;
import kit.tests.harness.InProcessBuild;
import kit.tests.harness.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Builds against small libraries that have a {@code .module} file, and with the declarations that go beyond Maven's. */
class ModuleMetadataTest {
    private static final String RUNTIME =
            "'attributes': {'org.gradle.category': 'library', 'org.gradle.usage': 'java-runtime'%s}";

    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    private Fixture repo;

    @BeforeEach
    void libraries() {
        repo = new Fixture(kit.file(".."));
        kit.write("kit.properties", "kit.maven.settings=../settings.xml\n");
        List.of("1", "2", "3").forEach(version -> repo.library("dep", version));
    }

    private void module(String name, String version, String... variants) {
        repo.pom("repo", name, version, "<!-- do_not_remove: published-with-gradle-metadata -->");
        repo.write(
                "repo/fx/" + name + "/" + version + "/" + name + "-" + version + ".module",
                ("{'formatVersion': '1.1', 'variants': [" + String.join(",", variants) + "]}").replace('\'', '"'));
    }

    private static String variant(String file, String attributes, String more) {
        return "{'name': 'for " + file + "', " + RUNTIME.formatted(attributes) + ", 'files': ["
                + (file.isEmpty() ? "" : "{'url': '" + file + "'}") + "]" + more + "}";
    }

    private static String on(String field, String name, String version) {
        return ", '" + field + "': [{'group': 'fx', 'module': '" + name + "', 'version': {" + version + "}}]";
    }

    private Result resolve(String declarations, String... options) {
        kit.build("project.repositories().maven(\"../repo\");\n" + """
                var s = project.dependencyScope("s");
                tasks.register("show", t -> t.doLast(x -> Files.write(at("shown"), s.files().files().stream().map(f -> "" + f.getFileName()).toList())));
                """ + declarations.replace('\'', '"'));
        return kit.tryRun(Lists.asList("show", options).toArray(String[]::new));
    }

    private List<String> files(String declarations) {
        resolve(declarations).exits(0);
        return kit.read("shown").lines().toList();
    }

    private void multiplatform() {
        module(
                "a",
                "1",
                "{'name': 'jvm', " + RUNTIME.formatted("")
                        + ", 'available-at': {'url': 'x', 'group': 'fx', 'module': 'a-jvm', 'version': '1'}}");
        module("a-jvm", "1", variant("a-jvm-1.jar", "", on("dependencies", "dep", "'requires': '1'")));
    }

    @Test
    void aVariantInAnotherModuleIsFollowedUnlessTheNearestVersionWins() {
        multiplatform();
        assertThat(files("s.add('fx:a:1');")).containsExactly("a-jvm-1.jar", "dep-1.jar");
        assertThat(files("s.add('fx:a:1').nearestWins();")).containsExactly("a-1.jar");
    }

    @Test
    void aLockOfTheFirstFormatKeepsItsMeaningUntilItIsRewritten() {
        multiplatform();
        files("s.add('fx:a:1').nearestWins();");
        kit.kit("deps", "--write-lock").exits(0);
        kit.write(
                "kit.lock",
                kit.read("kit.lock").replace("version 3", "version 1").replaceFirst("set \\w+", "fx:a:1"));
        assertThat(files("s.add('fx:a:1');")).containsExactly("a-1.jar");
        kit.kit("deps", "--write-lock").exits(0);
        assertThat(files("s.add('fx:a:1');")).containsExactly("a-jvm-1.jar", "dep-1.jar");
    }

    @Test
    void aLockOfTheSecondFormatKeepsMavensOrderOfVersions() {
        repo.library("dep", "4-rc1");
        files("s.add('fx:dep:4-rc1');");
        kit.kit("deps", "--write-lock").exits(0);
        kit.write(
                "kit.lock",
                kit.read("kit.lock").replace("version 3", "version 2").replaceFirst("set \\w+", "fx:dep:4-rc1"));
        assertThat(files("s.add('fx:dep:[1,4)');")).containsExactly("dep-4-rc1.jar");
        kit.kit("deps", "--write-lock").exits(0);
        assertThat(files("s.add('fx:dep:[1,4)');")).containsExactly("dep-3.jar");
    }

    @Test
    void anExclusionOnALibraryKeepsTheModuleThatHoldsItsContent() {
        multiplatform();
        assertThat(files("s.add('fx:a:1', d -> d.exclude('*:*'));")).containsExactly("a-jvm-1.jar");
        assertThat(files("s.add('fx:a:1').exclude('fx:a-jvm');")).isEmpty();
    }

    @Test
    void anEnforcedPlatformWinsOverEveryRequestButAForcedOne() {
        repo.pom(
                "repo",
                "bom",
                "1",
                "<dependencyManagement><dependencies>" + Fixture.needs("dep", "1")
                        + "</dependencies></dependencyManagement>");
        module("a", "1", variant("a-1.jar", "", on("dependencies", "dep", "'strictly': '2'")));
        String enforcing = "s.enforcedPlatform('fx:bom:1').add('fx:a:1').add('fx:dep:3')";
        assertThat(files(enforcing + ".nearestWins();")).contains("dep-1.jar");
        assertThat(files(enforcing + ".force('fx:dep:2');")).contains("dep-2.jar");
        assertThat(files(enforcing + ";")).contains("dep-1.jar");
        kit.kit("deps", "--why", "fx:dep").exits(0).says("the enforced platform fx:bom:1 names that version");
    }

    @Test
    void lockedNeedsALockAndNeverWritesOne() {
        resolve("s.add('fx:dep:1');", "--locked").exits(2).says("--locked needs", "kit.lock");
        kit.kit("deps", "--locked", "--write-lock").exits(2).says("cannot go with");
        kit.kit("deps", "--write-lock").exits(0);
        resolve("s.add('fx:dep:1');", "--locked").exits(0);
        resolve("s.add('fx:dep:2');", "--locked").exits(1).says("not locked: fx:dep:2");
    }

    @Test
    void theGraphHasFilesAndPassesThroughWhatHasNone() {
        multiplatform();
        repo.pom(
                "repo",
                "top",
                "1",
                "<licenses><license><name>MIT</name></license></licenses><dependencies>" + Fixture.needs("a", "1")
                        + "</dependencies>");
        kit.build("""
        project.repositories().maven("../repo");
        var graph = project.dependencyScope("s").add("fx:top:1").graph();
        tasks.register("show", t -> t.doLast(x -> Files.write(at("shown"), graph.get().stream()
                .map(c -> c.coordinates() + " " + c.direct() + " " + c.dependencies() + " " + c.licenses().size()).toList())));
        """).run("show");
        assertThat(kit.read("shown").lines())
                .containsExactly(
                        "fx:top:1 true [fx:a-jvm:1] 1", "fx:a-jvm:1 false [fx:dep:1] 0", "fx:dep:1 false [] 0");
    }

    @Test
    void aConstraintRaisesALibraryAndAddsNone() {
        module("a", "1", variant("a-1.jar", "", on("dependencyConstraints", "dep", "'requires': '2'")));
        assertThat(files("s.add('fx:a:1');")).containsExactly("a-1.jar");
        assertThat(files("s.add('fx:a:1').add('fx:dep:1');")).containsExactly("a-1.jar", "dep-2.jar");
        assertThat(files("s.add('fx:a:1').add('fx:dep:1').constraint('fx:dep:3');"))
                .containsExactly("a-1.jar", "dep-3.jar");
    }

    @Test
    void aStrictVersionOverridesWhatLiesBelowItAndConflictsWithTheRest() {
        repo.library("b", "1", Fixture.needs("dep", "3"));
        module(
                "a",
                "1",
                variant(
                        "a-1.jar",
                        "",
                        on("dependencies", "b", "'requires': '1'")
                                + on("dependencyConstraints", "dep", "'strictly': '1'")));
        assertThat(files("s.add('fx:a:1');")).contains("dep-1.jar");
        resolve("s.add('fx:a:1').add('fx:dep:2');").exits(1).says("fx:a:1 takes strictly 1");
        assertThat(files("s.add('fx:a:1').add('fx:dep:2').force('fx:dep:2');")).contains("dep-2.jar");
    }

    @Test
    void aRejectedVersionIsNotChosenFromARange() {
        module("a", "1", variant("a-1.jar", "", on("dependencies", "dep", "'requires': '[1,4)', 'rejects': ['3']")));
        assertThat(files("s.add('fx:a:1');")).containsExactly("a-1.jar", "dep-2.jar");
    }

    @Test
    void twoLibrariesWithOneCapabilityAreReported() {
        module(
                "a",
                "1",
                variant(
                        "a-1.jar",
                        "",
                        ", 'capabilities': [{'group': 'fx', 'name': 'a'}, {'group': 'fx', 'name': 'dep'}]"));
        resolve("s.add('fx:a:1').add('fx:dep:1');").says("fx:a:1", "fx:dep", "capability");
    }

    @Test
    void aScopeChoosesAmongVariantsByItsAttributes() {
        module("a", "1", variant("a-1-linux.jar", ", 'os': 'linux'", ""), variant("a-1-mac.jar", ", 'os': 'mac'", ""));
        repo.write(
                "repo/fx/a/1/a-1-mac.jar",
                kit.contents("../repo/fx/a/1").get("a-1.jar").getBytes(StandardCharsets.ISO_8859_1));
        resolve("s.add('fx:a:1');").exits(1).says("several variants fit", "os=linux", "attribute(name, value)");
        assertThat(files("s.add('fx:a:1').attribute('os', 'mac');")).containsExactly("a-1-mac.jar");
    }

    @Test
    void aDamagedModuleFileFailsAndAMissingOneWarns() {
        module("a", "1", "{");
        resolve("s.add('fx:a:1'); // HERE").exits(1).says("fx:a:1", kit.line("HERE"));
        repo.pom("repo", "b", "1", "<!-- do_not_remove: published-with-gradle-metadata -->");
        resolve("s.add('fx:b:1');").exits(0).says("The module metadata of fx:b:1 is missing");
    }

    @Test
    void aSubstituteReplacesALibraryAtAnyDepth() {
        repo.library("a", "1", Fixture.needs("dep", "1"));
        repo.library("fork", "7");
        assertThat(files("s.add('fx:a:1').substitute('fx:dep', 'fx:fork:7');"))
                .containsExactly("a-1.jar", "fork-7.jar");
    }

    @Test
    void aRepositoryIsAskedOnlyForItsGroups() {
        repo.pom("other", "a", "1", "");
        resolve("project.repositories().maven('../other').onlyForGroups('com.acme'); s.add('fx:a:1');")
                .exits(1)
                .says("fx:a:1");
        resolve("project.repositories().maven('../other').exclusivelyForGroups('fx'); s.add('fx:dep:1');")
                .exits(1)
                .says("fx:dep:1");
        assertThat(files("project.repositories().maven('../other').exclusivelyForGroups('fx'); s.add('fx:a:1');"))
                .containsExactly("a-1.jar");
    }

    @Test
    void outdatedNamesTheNewestReleaseAndTheLine() {
        repo.library("dep", "4-rc1");
        files("s.add('fx:dep:1'); // HERE");
        kit.kit("deps", "--outdated").exits(0).says("fx:dep:1 -> 3  (" + kit.line("HERE") + ")");
    }
}
