package kit.tests.java;

import static kit.tests.java.Modules.needs;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ResolutionTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private final Modules modules = new Modules(kit);

    @BeforeEach
    void isolate() {
        modules.isolate("");
    }

    @Test
    void theHighestVersionWinsUnlessTheNearestOrAForcedOneIsAskedFor() {
        modules.add("leaf", "1.9").add("leaf", "1.10").add("leaf", "1.2").add("middle", "1", needs("leaf", "1.10"));
        modules.build("""
                deps.implementation("fx:leaf:1.9").implementation("fx:middle:1");
                if (project.property("nearest").isPresent()) deps.nearestWins();
                if (project.property("force").isPresent()) deps.force("fx:leaf:1.2"); // FORCE
                """);
        assertThat(modules.shown()).containsExactly("leaf-1.10", "middle-1");
        assertThat(modules.shown("-Pnearest")).containsExactly("leaf-1.9", "middle-1");
        assertThat(modules.shown("-Pforce")).containsExactly("leaf-1.2", "middle-1");
        assertThat(kit.kit("deps", "runtimeClasspath").exits(0).out()).startsWith("""
                :runtimeClasspath
                +- fx:leaf:1.9 -> 1.10
                \\- fx:middle:1
                   \\- fx:leaf:1.10
                """);
        assertThat(kit.kit("deps", "runtimeClasspath", "--why", "fx:leaf")
                        .exits(0)
                        .out())
                .isEqualTo("""
                :runtimeClasspath has fx:leaf:1.10: it is the highest version requested.
                  fx:leaf:1.9 (declared)
                  fx:middle:1 > fx:leaf:1.10
                """);
        kit.kit("deps", "--why", "fx:leaf", "-Pforce").says("it is forced at " + kit.line("FORCE"));
        kit.kit("deps", "runtimeClaspath").exits(2).says("Did you mean 'runtimeClasspath'?");
    }

    @Test
    void aVersionThatLostHasNoSayAndNeedNotExist() {
        modules.add("a", "1", needs("c", "5"), needs("gone", "1"))
                .add("a", "2", needs("c", "1"))
                .add("c", "1")
                .add("c", "5")
                .add("b", "1", needs("a", "2"), needs("c", "0.1"));
        modules.build("deps.implementation(\"fx:a:1\").implementation(\"fx:b:1\");");
        assertThat(modules.shown()).containsExactly("a-2", "c-1", "b-1");
    }

    @Test
    void versionsThatRaiseAndRemoveEachOthersRequestsSettle() {
        modules.add("a", "1", needs("b", "2")).add("a", "2").add("b", "1").add("b", "2", needs("a", "2"));
        modules.build("deps.implementation(\"fx:a:1\").implementation(\"fx:b:1\");");
        assertThat(modules.shown()).containsExactly("a-2", "b-2");
    }

    @Test
    void followsParentsProfilesRelocationsRangesAndClassifiers() {
        modules.add("leaf", "3")
                .add("byProfile", "1")
                .add("new", "1")
                .add("ranged", "1")
                .add("ranged", "1.5")
                .add("ranged", "2")
                .add("native", "1")
                .withPom(
                        "parent",
                        "1",
                        "<packaging>pom</packaging><properties><leaf>3</leaf></properties><dependencies>"
                                + needs("leaf", "${leaf}") + "</dependencies>")
                .withPom(
                        "child",
                        "1",
                        "<parent><groupId>fx</groupId><artifactId>parent</artifactId><version>1</version></parent>"
                                + "<profiles><profile><id>p</id><activation><jdk>[11,)</jdk></activation><dependencies>"
                                + needs("byProfile", "1") + "</dependencies></profile></profiles>")
                .withPom(
                        "old",
                        "1",
                        "<distributionManagement><relocation><artifactId>new</artifactId></relocation></distributionManagement>")
                .withPom(
                        "group",
                        "1",
                        "<packaging>pom</packaging><dependencies>"
                                + needs("native", "1", "<classifier>linux</classifier>") + "</dependencies>");
        modules.jar(Modules.path("native", "1", "-linux.jar"), Map.of("a", "b"));
        modules.build("""
                deps.implementation("fx:child:1").implementation("fx:old:1").implementation("fx:ranged:[1,2)").implementation("fx:group:1@pom");
                if (project.property("nearest").isPresent()) deps.nearestWins();
                """);
        assertThat(modules.shown())
                .containsExactlyInAnyOrder("child-1", "leaf-3", "byProfile-1", "new-1", "ranged-1.5", "native-1-linux")
                .isEqualTo(modules.shown("-Pnearest"));
        modules.add("ranged", "1.7");
        assertThat(modules.shown()).contains("ranged-1.7");
    }

    @Test
    void aPlatformRaisesVersionsButUnderMavensRuleSetsThem() {
        modules.add("leaf", "1")
                .add("leaf", "2")
                .add("other", "1")
                .add("other", "2")
                .add("middle", "1", needs("leaf", "2"), needs("other", "1"))
                .bom("bom", "1", needs("middle", "1"), needs("leaf", "1"), needs("other", "2"));
        modules.build("""
                deps.platform("fx:bom:1").implementation("fx:middle");
                if (project.property("nearest").isPresent()) deps.nearestWins();
                if (project.property("more").isPresent()) deps.implementation("fx:unlisted"); // HERE
                """);
        assertThat(modules.shown()).containsExactly("middle-1", "leaf-2", "other-2");
        assertThat(modules.shown("-Pnearest")).containsExactly("middle-1", "leaf-1", "other-2");
        kit.tryRun("show", "-Pmore").exits(1).says(kit.line("HERE"), "fx:unlisted has no version");
    }

    @Test
    void scopesExtendEachOtherExcludeAndTellProjectsFromLibraries() {
        modules.add("x", "1")
                .add("y", "1")
                .add("late", "1")
                .add(
                        "top",
                        "1",
                        needs("x", "1"),
                        needs("y", "1"),
                        needs("late", "1", "<scope>runtime</scope>"),
                        needs("core", "0.9"))
                .add("core", "0.9");
        kit.write("core/src/main/java/C.java", "class C {}");
        modules.build("""
                project.group().set("fx");
                var core = project.subproject("core");
                core.apply(JavaLibrary.class).dependencies.api("fx:top:1", d -> d.exclude("fx:x"));
                deps.implementation(core);
                var base = project.dependencyScope("base").add(core);
                var tool = project.dependencyScope("tool").extend(base).exclude("*:y");
                Map.of("projects", tool.projectFiles(), "libraries", tool.libraryFiles(), "compile", lib.main.compileClasspath).forEach((name, files) ->
                        tasks.register(name, t -> t.dependsOn(files).doLast(x -> files.files().forEach(f -> System.out.println(f.getFileName())))));
                """);
        assertThat(modules.shown()).containsExactly("core", "top-1", "y-1", "late-1");
        assertThat(kit.run("projects").out().lines()).containsExactly("core.jar");
        Result libraries = kit.run("libraries");
        assertThat(libraries.out().lines()).containsExactly("top-1.jar", "late-1.jar");
        assertThat(libraries.tasks()).containsExactly(":libraries");
        assertThat(kit.run(":compile").out().lines()).containsExactly("main", "top-1.jar", "y-1.jar");
        kit.kit("deps", ":runtimeClasspath").says("\\- project :core\n   \\- fx:top:1");
    }

    @Test
    void aMissingLibraryNamesItsLineItsPathAndTheRepositoriesAndFailsOnlyTheTaskThatReadsIt() {
        modules.add("middle", "1", needs("gone", "1"))
                .add("wide", "1", needs("middle", "[5,6]"))
                .bom("bom", "1")
                .withPom(
                        "orphan",
                        "1",
                        "<parent><groupId>fx</groupId><artifactId>lost</artifactId><version>1</version></parent>");
        kit.write("src/main/java/A.java", "class A {}");
        modules.build(
                "deps.testImplementation(\"fx:never:1\");\ndeps.implementation(project.property(\"dep\").get()); // HERE");
        kit.run("jar", "--dry-run", "-Pdep=fx:middle:1");
        Map.of(
                        "fx:middle:1",
                        "cannot find fx:gone:1",
                        "fx:wide:1",
                        "cannot find a version for fx:middle:[5,6]",
                        "fx:orphan:1",
                        "cannot find fx:lost:1, which the POM of fx:orphan:1 builds on")
                .forEach((dependency, message) -> kit.tryRun("jar", "-Pdep=" + dependency)
                        .exits(1)
                        .says(kit.line("HERE"), message, kit.file("../repo").toString())
                        .neverSays("\tat ", "fx:never"));
        kit.run("jar", "-Pdep=fx:bom:1").says("fx:bom:1 has no jar", "platform(...)");
        kit.kit("deps", "-Pdep=fx:middle:1").exits(1).says("It is needed through fx:middle:1.");
        kit.tryRun("jar", "-Pdep=fx:a:1.+").exits(2).says(kit.line("HERE"), "a range such as");
        kit.tryRun("jar", "-Pdep=../a:b:1").exits(2).says(kit.line("HERE"), "is not the coordinates of a library");
    }

    @Test
    void theLockPinsRangesAndRefusesOtherLibrariesAndOtherBytes() {
        modules.add("b", "1").add("a", "1").add("extra", "1");
        modules.build("""
                deps.runtimeOnly("fx:b:[1,)").runtimeOnly("fx:a:1"); // FIRST
                if (project.property("more").isPresent()) deps.runtimeOnly("fx:extra:1"); // MORE
                """);
        kit.kit("deps", "--write-lock").exits(0);
        String sum = Io.get(() -> HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256")
                        .digest(Files.readAllBytes(kit.file(Modules.path("a", "1", ".jar"))))));
        assertThat(kit.read("kit.lock"))
                .contains("version 3\n", "[:runtimeClasspath]\nset ", "[sha256]\nfx:a:1 " + sum + "\n");
        modules.add("b", "2");
        assertThat(modules.shown()).containsExactly("b-1", "a-1");
        kit.tryRun("show", "-Pmore").exits(1).says(kit.line("MORE"), "not locked: fx:extra:1", "--write-lock");
        modules.jar("../m2/fx/a/1/a-1.jar", Map.of("other", "bytes"));
        kit.tryRun("show").exits(1).says(kit.line("FIRST"), "fx:a:1 does not have the SHA-256 sum that kit.lock holds");
        String locked = kit.read("kit.lock") + "<<<<<<< HEAD\n";
        kit.write("kit.lock", locked)
                .tryRun("show", "--write-lock")
                .exits(1)
                .says(kit.line("FIRST"), "fx:a:1 has other bytes", "--accept-changed-sums");
        assertThat(kit.read("kit.lock")).isEqualTo(locked);
        kit.run("show", "--write-lock", "--accept-changed-sums").says("fx:a:1 has other content", "b-2.jar");
        kit.write("kit.lock", kit.read("kit.lock") + "<<<<<<< HEAD\n");
        kit.tryRun("show").exits(1).says("kit.lock:", "this line does not belong");
    }

    @Test
    void storedAnswersSurviveDamageAndLostFiles() {
        modules.add("a", "1");
        modules.build("deps.implementation(\"fx:a:1\");");
        kit.run("show", "-v").says("Resolving :runtimeClasspath");
        kit.run("show", "-v").neverSays("Resolving");
        byte[] stored = Io.get(() -> Files.readAllBytes(kit.file(".kit/resolutions")));
        for (int length : List.of(3, stored.length / 2, stored.length - 1)) {
            kit.write(".kit/resolutions", Arrays.copyOf(stored, length));
            assertThat(modules.shown()).containsExactly("a-1");
        }
        kit.delete("../m2");
        assertThat(modules.shown()).containsExactly("a-1");
        assertThat(kit.file("../m2/fx/a/1/a-1.jar")).exists();
    }

    @Test
    void aWarmBuildLoadsNoClassOfTheResolver() {
        modules.add("a", "1");
        modules.build("deps.implementation(\"fx:a:1\");");
        kit.userProperties("kit.jvmArgs=-Xlog:class+load:file=" + kit.file("../loaded.txt") + "\n");
        kit.run("show", "--no-daemon");
        assertThat(kit.read("../loaded.txt")).contains("org.eclipse.aether");
        kit.run("show", "--no-daemon");
        assertThat(kit.read("../loaded.txt"))
                .contains("ScopeModel")
                .doesNotContain("org.eclipse.aether", "org.apache.maven");
    }
}
