package kit.tests.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.api.Outcome;
import kit.api.platform.FileStat;
import kit.runner.storage.cache.Entry;
import kit.runner.storage.cache.Manifest;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalCacheTest {
    static final String BUILD = """
            tasks.register("make", Make.class, t -> t.in.set("in.txt"));
            // types
            @Cacheable static class Make extends Task {
                @InputFile final PathProperty in = PathProperty.empty();
                @OutputDirectory final PathProperty dir = PathProperty.empty();
                @OutputValue final Property<Long> size = Property.empty();
                @TaskAction void make() throws Exception {
                    inputs().discovered(project().file("extra.txt"));
                    Files.copy(in.get(), dir.get().resolve("é \\n.txt"));
                    Files.createDirectories(dir.get().resolve("deep/empty"));
                    Files.createSymbolicLink(dir.get().resolve("link"), Path.of("deep"));
                    Files.setAttribute(Files.createFile(dir.get().resolve("tool")), "unix:mode", 0750);
                    size.set(Files.size(in.get()));
                }
            }
            """;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void anotherCheckoutGetsModesLinksEmptyDirectoriesNamesAndValues() throws IOException {
        String body =
                "tasks.register(\"show\", t -> t.dependsOn(\"make\").doLast(x -> System.out.print(tasks.named(\"make\", Make.class).get().size.get())));\n"
                        + BUILD;
        kit.write("in.txt", "abc").build(body).run("show");
        assertThat(kit.write("../two two/in.txt", "abc")
                        .build("../two two", body)
                        .tryRunIn("../two two", "show")
                        .outcome(Outcome.FROM_CACHE, ":make")
                        .out())
                .isEqualTo("3");
        Path dir = kit.file("../two two/build/make/dir");
        assertThat(dir.resolve("é \n.txt")).hasContent("abc");
        assertThat(dir.resolve("deep/empty")).isEmptyDirectory();
        assertThat(Files.readSymbolicLink(dir.resolve("link"))).isEqualTo(Path.of("deep"));
        assertThat(FileStat.of(dir.resolve("tool")).mode()).isEqualTo(0750);
        kit.tryRunIn("../two two", "make").upToDate(":make");
    }

    @Test
    void aMissSaysWhatDiffersAndDiscoveredInputsCount() {
        kit.write("in.txt", "1").build(BUILD).run("make");
        kit.write("in.txt", "2").run("make", "-v").executed(":make").says("in.txt changed", "the cache has no entry");
        kit.write("in.txt", "1").run("make").outcome(Outcome.FROM_CACHE, ":make");
        kit.write("extra.txt", "").run("make").executed(":make");
        kit.delete("build").run("make", "--no-cache").executed(":make");
    }

    @Test
    void aDamagedEntryIsAMiss() throws IOException {
        kit.write("in.txt", "1").build(BUILD).run("make");
        byte[] bytes = Files.readAllBytes(entry());
        bytes[bytes.length / 2] ^= 1;
        Files.write(entry(), bytes);
        kit.delete("build").run("make").executed(":make").says("is damaged");
        kit.delete("build").run("make").outcome(Outcome.FROM_CACHE, ":make");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../../escaped", "link/escaped"})
    void anEntryThatWouldWriteOutsideTheOutputsIsRefused(String path) throws IOException {
        kit.write("in.txt", "1").build(BUILD).run("make");
        kit.write("../forge/escaped", "").write("../forge/a/b/c/link/escaped", "");
        Manifest.Item link = new Manifest.Item(
                "link", Manifest.Kind.LINK, 0, 0, Hash.NONE, kit.dir().toString());
        Manifest.Item file = new Manifest.Item(path, Manifest.Kind.FILE, 0644, 0, Hasher.of(new byte[0]), "");
        Hash key = Hash.of(HexFormat.of().parseHex(entry().getFileName().toString()));
        Entry.write(
                entry(),
                new Manifest(
                        key,
                        List.of(new Manifest.Output("dir", List.of(link, file))),
                        Map.of(),
                        List.of(),
                        Hash.NONE,
                        List.of()),
                List.of(kit.file("../forge/a/b/c")));
        kit.delete("build").run("make").executed(":make").says("would land outside the task's outputs");
        assertThat(kit.file("escaped")).doesNotExist();
    }

    @Test
    void theLeastRecentlyUsedEntriesGoFirst() {
        // Without an observed input, a result is one entry.
        kit.build(BUILD.replace("inputs().discovered(", "String.valueOf("))
                .write("kit.properties", "kit.cache.maxSize=250K");
        IntFunction<Result> build = seed -> {
            byte[] noise = new byte[100_000];
            new Random(seed).nextBytes(noise);
            return kit.write("in.txt", noise).run("make");
        };
        IntStream.of(1, 2, 1, 3).forEach(build::apply);
        build.apply(1).outcome(Outcome.FROM_CACHE, ":make");
        build.apply(2).executed(":make");
        kit.kit("cache").exits(0).says("holds 2 entries", "250.0 KB");
        kit.kit("cache", "--prune=0").exits(0).says("Removed 2 entries", "holds 0 entries");
    }

    @Test
    void aCacheThatCannotBeWrittenCostsOneWarning() {
        kit.write("in.txt", "1")
                .write("../home/cache", "a file in the way")
                .build(BUILD)
                .run("make")
                .executed(":make")
                .says("warning: the cache in");
    }

    @Test
    void aClasspathIgnoresJarTimesAndNamedFiles() throws IOException {
        kit.write("kit.properties", "kit.classpath.ignore=**/build-info.txt").build("""
                tasks.register("t", T.class, t -> t.classpath.from("lib.jar"));
                // types
                static class T extends Task {
                    @Classpath final FileCollection classpath = FileCollection.empty();
                    @OutputDirectory final PathProperty dir = PathProperty.empty();
                    @TaskAction void work() {}
                }
                """);
        jar(0, "a=1", "b=2", "build-info.txt=monday").run("t");
        jar(1L << 40, "build-info.txt=tuesday", "b=2", "a=1").run("t").upToDate(":t");
        jar(0, "a=1", "b=3").run("t").executed(":t");
    }

    @Test
    void aPreparerRunsOnceAndOnlyWhenAConsumerExecutesOrItIsNamed() {
        kit.write("spec", "1")
                .write("a", "")
                .write("b", "")
                .build("""
                var lock = tasks.register("lock", Copy.class, t -> t.from("spec"));
                var download = tasks.register("download", t -> t.doLast(x -> {}));
                var install = tasks.register("install", Copy.class, t -> t.from(lock).into("modules").dependsOn(download));
                for (String name : List.of("a", "b")) tasks.register(name, Exec.class, t -> {
                    t.commandLine("cat", "modules/spec", name).preparedBy(install).inputs().file(name);
                    t.outputFile.set("build/" + name + ".out"); t.outputs().cacheable();
                });
                """)
                .run("a", "b")
                .executed(":install")
                .before(":install", ":a");
        kit.delete("build")
                .delete("modules")
                .run("a", "b")
                .outcome(Outcome.FROM_CACHE, ":a", ":b")
                .outcome(Outcome.NOT_RUN, ":install", ":download");
        assertThat(kit.file("modules")).doesNotExist();
        kit.write("b", "x").run("a", "b").upToDate(":a").executed(":install", ":b");
        kit.delete("modules").run("a", "install").upToDate(":a").executed(":install");
        kit.write("spec", "2").run("a").executed(":a");
        assertThat(kit.read("build/a.out")).isEqualTo("2");
    }

    private Path entry() {
        return kit.file("../home/cache/v1").resolve(kit.list("../home/cache/v1").get(0));
    }

    private Sandbox jar(long time, String... files) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(kit.file("lib.jar")))) {
            for (String file : files) {
                ZipEntry entry = new ZipEntry(file.split("=")[0]);
                entry.setTime(time);
                out.putNextEntry(entry);
                out.write(file.getBytes(UTF_8));
            }
        }
        return kit;
    }
}
