package kit.runner.resolve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static kit.runner.resolve.maven.Fixture.needs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.RETURNS_DEEP_STUBS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.Library;
import kit.api.Project;
import kit.api.Property;
import kit.api.internal.Origin;
import kit.api.internal.Scope;
import kit.runner.resolve.data.MavenSetup;
import kit.runner.resolve.maven.Fixture;
import kit.runner.storage.snapshot.FileHashes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResolverTest {
    @TempDir
    Path dir;

    private Fixture fx;

    @BeforeEach
    void write() {
        fx = new Fixture(dir);
        fx.library("lib", "1");
    }

    private Resolver build(boolean writeLock) {
        return new Resolver(
                dir,
                "kit",
                new ResolutionStore(fx.file("resolutions")),
                new FileHashes(fx.file("hashes")),
                Map.of(MavenSetup.SETTINGS, "settings.xml"),
                new Resolver.Options(false, false, writeLock ? Locking.Mode.WRITE : Locking.Mode.CHECK_IF_PRESENT),
                fx);
    }

    private List<String> resolve(Resolver build, String library) {
        return names(build.resolve("s", List.of(library), List.of("repo"), dir, Origin.UNKNOWN));
    }

    private List<String> resolve(String library) {
        try (Resolver build = build(false)) {
            return resolve(build, library);
        }
    }

    private static List<String> names(List<Library> libraries) {
        return libraries.stream()
                .map(library -> library.coordinates().toString())
                .toList();
    }

    private String lock(String library) throws IOException {
        try (Resolver build = build(true)) {
            resolve(build, library);
            build.writeLock();
        }
        return Files.readString(fx.file("kit.lock"));
    }

    @Test
    void aStoredResolutionNeedsNoPomAndRepeatsItsWarning() throws IOException {
        fx.library("top", "1", needs("lib", "1"));
        Files.delete(fx.file("repo/fx/lib/1/lib-1.pom"));
        assertThat(resolve("fx:top:1")).containsExactly("fx:top:1", "fx:lib:1");
        fx.write("m2/fx/top/1/top-1.pom", "");
        assertThat(resolve("fx:top:1")).containsExactly("fx:top:1", "fx:lib:1");
        assertThat(fx.warnings).hasSize(2).allMatch(warning -> warning.contains("The POM of fx:lib:1 is missing"));
    }

    @Test
    void whatActivatesAProfileIsPartOfTheKey() {
        fx.pom("extra", "lib", "2", "");
        fx.settings("<profiles><profile><id>p</id><activation><file><exists>on</exists></file></activation>"
                + "<repositories><repository><id>extra</id><url>"
                + fx.file("extra").toUri()
                + "</url></repository></repositories></profile></profiles>");
        assertThat(resolve("fx:lib:[1,)")).containsExactly("fx:lib:1");
        fx.write("on", "");
        assertThat(resolve("fx:lib:[1,)")).containsExactly("fx:lib:2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
    void aLockHoldsARangeInAnyUnicodeEncoding(String encoding) throws IOException {
        fx.write("kit.lock", lock("fx:lib:[1,)").replace("\n", "\r\n").getBytes(Charset.forName(encoding)));
        fx.library("lib", "2");
        assertThat(resolve("fx:lib:[1,)")).containsExactly("fx:lib:1");
        assertThatThrownBy(() -> resolve("fx:lib:2")).hasMessageContaining("not locked: fx:lib:2");
    }

    @Test
    void aLockRefusesOtherContent() throws IOException {
        lock("fx:lib:1");
        try (ZipOutputStream other =
                new ZipOutputStream(Files.newOutputStream(fx.write("m2/fx/lib/1/lib-1.jar", "")))) {
            other.putNextEntry(new ZipEntry("other"));
        }
        assertThatThrownBy(() -> resolve("fx:lib:1")).hasMessageContaining("does not have the SHA-256 sum");
    }

    @Test
    void aDamagedLockIsNamedAsTheCause() {
        String sums = "version 1\n[sha256]\nfx:a:1 " + "a".repeat(64) + "\nfx:a:1 " + "b".repeat(64);
        assertThatThrownBy(() -> LockFile.parse(sums.getBytes(UTF_8))).hasMessageContaining("two different sums");
        assertThatThrownBy(() -> LockFile.parse("version 1\n[é]".getBytes(ISO_8859_1)))
                .hasMessageContaining("not UTF-8");
        assertThatThrownBy(() -> LockFile.parse("version 4".getBytes(UTF_8))).hasMessageContaining("up to version 3");
        assertThatThrownBy(() -> LockFile.parse("version 1\n<<<<<<< HEAD".getBytes(UTF_8)))
                .hasMessageContaining("does not belong");
    }

    private Project project(String name) {
        Project project = mock(Project.class, RETURNS_DEEP_STUBS);
        when(project.dir()).thenReturn(dir);
        when(project.name()).thenReturn(name);
        when(project.path()).thenReturn(":" + name);
        when(project.parent()).thenReturn(Optional.empty());
        when(project.group()).thenReturn(Property.withDefault("fx"));
        when(project.version()).thenReturn(Property.withDefault("1"));
        return project;
    }

    @Test
    void aScopeTakesInProjectsExtendedScopesForcesAndExclusions() {
        fx.library("lib", "2");
        fx.library("top", "1", needs("lib", "2"), needs("unwanted", "1"), needs("core", "0.1"));
        try (Resolver build = build(false)) {
            Scope.of(() -> dir, Origin.UNKNOWN, ResolverTest.class).call(() -> {
                Project core = project("core");
                ProjectScopes ofCore = build.add(core, what -> {});
                ofCore.maven("company", "repo");
                ofCore.scope("api").add("fx:top:1").offer(DependencyScope.Usage.RUNTIME, FileCollection.empty());
                ProjectScopes app = build.add(project("app"), what -> {});
                app.maven("company", "repo");
                DependencyScope base =
                        app.scope("base").declarationsOnly().add(core).exclude("fx:unwanted");
                DependencyScope run = app.scope("run").extend(base).force("fx:lib:1");

                assertThat(names(run.libraries().get())).containsExactly("fx:top:1", "fx:lib:1");
                assertThat(run.files().files()).hasSize(2);
                assertThat(run.declared().get().dependencies())
                        .singleElement()
                        .hasFieldOrPropertyWithValue("project", Optional.of(core));
                return assertThatThrownBy(() -> base.extend(run)).hasMessageContaining("extend each other");
            });
        }
    }
}
