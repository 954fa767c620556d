package kit.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.api.internal.files.FileStat;
import kit.tests.harness.Sandbox;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
    private static final String UNPACK =
            "tasks.register(\"u\", Copy.class, t -> t.from(project.%sTree(\"in.bin\")).into(\"build/out\")); // HERE";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @ParameterizedTest
    @CsvSource({"Zip, zip, a.zip", "Tar, tar, a.tar", "Tar, tar, a.tgz", "Tar, tar, a.tar.bz2", "Tar, tar, a.tar.xz"})
    void archivesAreReproducibleAndKeepNamesModesAndEmptyDirectories(String type, String tree, String name)
            throws IOException {
        String longName = "long-".repeat(30) + "/é 語.txt";
        kit.write("in/run.sh", "#!/bin/sh").write("in/" + longName, "text");
        Files.createDirectories(kit.file("in/empty"));
        FileStat.setMode(kit.file("in/run.sh"), 0700);
        kit.build(
                        "var pack = tasks.register(\"pack\", %s.class, t -> { t.from(\"in\"); t.archiveFile.set(\"build/%s\"); });\n"
                                        .formatted(type, name)
                                + "tasks.register(\"u\", Sync.class, t -> t.from(project.%sTree(pack.flatMap(p -> p.archiveFile))).into(\"build/out\"));"
                                        .formatted(tree))
                .run("u");
        assertThat(kit.contents("build/out")).isEqualTo(kit.contents("in"));
        assertThat(kit.file("build/out/run.sh")).isExecutable();
        assertThat(kit.file("build/out/empty")).isEmptyDirectory();
        byte[] first = Files.readAllBytes(kit.file("build/" + name));

        Files.setLastModifiedTime(kit.file("in/run.sh"), FileTime.fromMillis(0));
        FileStat.setMode(kit.file("in/" + longName), 0600);
        kit.delete("build").run("pack", "-Duser.timezone=Asia/Tokyo", "-Duser.name=other");
        assertThat(kit.file("build/" + name)).hasBinaryContent(first);
        if (type.equals("Tar")) {
            kit.launch(".", "tar", "tf", "build/" + name).await().exits(0).says("run.sh", "語");
        }
    }

    @Test
    void repackingCompressesOnlyWhatChangedAndGivesTheSameBytes() throws IOException {
        kit.write("in/a", "a".repeat(100))
                .write("in/b", "b")
                .write("in/c", "")
                .build("tasks.register(\"z\", Zip.class, t -> t.from(\"in\"));")
                .run("z");
        assertThat(kit.write("in/b", "changed").run("z").detail(":z", "compressedEntries"))
                .isEqualTo(1);
        byte[] repacked = Files.readAllBytes(kit.file("build/z/z.zip"));
        assertThat(kit.write("build/z/z.zip", "damaged").run("z").detail(":z", "compressedEntries"))
                .isEqualTo(3);
        assertThat(kit.file("build/z/z.zip")).hasBinaryContent(repacked);
    }

    @Test
    void aZipMayHaveMoreThan65535Entries() {
        kit.write("a", "a")
                .build("tasks.register(\"z\", Many.class, t -> t.from(\"a\"));\n" + """
                // types
                record Made(String path, int mode, long size, boolean isDirectory, Optional<Path> source) implements CopyPlan.Entry {
                    public java.io.InputStream open() { return java.io.InputStream.nullInputStream(); }
                }
                static class Many extends Zip {
                    protected List<CopyPlan.Entry> entries() {
                        return java.util.stream.IntStream.range(0, 66_000).<CopyPlan.Entry>mapToObj(i -> new Made("f" + i, 0644, 0, false, Optional.empty())).toList();
                    }
                }
                """)
                .run("z");
        assertThat(kit.entries("build/z/z.zip")).hasSize(66_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../../../escaped", "a/../../escaped", "/escaped", "..\\escaped"})
    void aZipEntryOutsideItsDestinationIsRefused(String name) throws IOException {
        zip(Map.of("fine", 1, name, 1));
        kit.build(UNPACK.formatted("zip")).tryRun("u").exits(1).says(kit.line("HERE"), "escaped' would land outside");
        assertThat(kit.list(".")).containsExactly("Build.java", "in.bin");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "link>../../.. link/escaped",
                "link>/etc/passwd",
                "here>. up>here/.. up2>up/..",
                "link>real link/file real/x"
            })
    void aTarThatLeavesThroughALinkIsRefused(String entries) throws IOException {
        tar(entries);
        kit.build(UNPACK.formatted("tar")).tryRun("u").exits(1).says(kit.line("HERE"), "is refused");
        assertThat(kit.list(".")).containsExactly("Build.java", "in.bin");
    }

    @Test
    void aLinkThatStaysInsideIsFollowed() throws IOException {
        tar("real/x alias>real/x");
        kit.build(UNPACK.formatted("tar")).run("u");
        assertThat(kit.list("build/out")).containsExactly("alias", "real/x");
    }

    @Test
    void anArchivePastALimitIsRefusedUntilThatIsRaised() throws IOException {
        zip(Map.of("a", 1 << 20, "b", 1, "c", 1));
        kit.build(UNPACK.formatted("zip"));
        kit.tryRun("u", "-Pkit.archive.maxSize=1M").exits(1).says("expands to more than 1.0 MB", "kit.archive.maxSize");
        kit.tryRun("u", "-Pkit.archive.maxEntries=2").exits(1).says("more than 2 entries", "kit.archive.maxEntries");
        kit.run("u", "-Pkit.archive.maxSize=2M");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar"})
    void aFileOfAnotherKindIsAClearError(String format) {
        kit.write("in.bin", "just text")
                .build(UNPACK.formatted(format))
                .tryRun("u")
                .exits(1)
                .says("cannot unpack in.bin as a " + format)
                .neverSays("\tat ");
    }

    private void zip(Map<String, Integer> sizes) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(kit.file("in.bin")))) {
            for (Map.Entry<String, Integer> entry : sizes.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(new byte[entry.getValue()]);
            }
        }
    }

    /** Names with spaces between; "a>b" is a link from a to b. */
    private void tar(String entries) throws IOException {
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(Files.newOutputStream(kit.file("in.bin")))) {
            for (String text : entries.split(" ")) {
                String[] parts = text.split(">");
                TarArchiveEntry entry = new TarArchiveEntry(
                        parts[0], parts.length > 1 ? TarConstants.LF_SYMLINK : TarConstants.LF_NORMAL);
                entry.setLinkName(parts.length > 1 ? parts[1] : "");
                out.putArchiveEntry(entry);
                out.closeArchiveEntry();
            }
        }
    }
}
