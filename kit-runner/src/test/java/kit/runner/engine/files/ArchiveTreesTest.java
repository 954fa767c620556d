package kit.runner.engine.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.tests.harness.InProcessBuild;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTreesTest {
    private static final String UNPACK =
            "tasks.register(\"u\", Copy.class, t -> t.from(project.%sTree(\"in.bin\")).into(\"build/out\")); // HERE";

    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void aTarsBrokenLinksAndPipesAreLeftOutWithAWarning() throws IOException {
        tar("file broken>missing pipe|");
        kit.build(UNPACK.formatted("tar")).run("u").says("/broken is left out", "/pipe| is left out");
        assertThat(kit.list("build/out")).containsExactly("file");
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

    /** Names with spaces between; "a>b" is a link from a to b, and "a|" is a pipe. */
    private void tar(String entries) throws IOException {
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(Files.newOutputStream(kit.file("in.bin")))) {
            for (String text : entries.split(" ")) {
                String[] parts = text.split(">");
                TarArchiveEntry entry = new TarArchiveEntry(
                        parts[0],
                        parts.length > 1
                                ? TarConstants.LF_SYMLINK
                                : text.endsWith("|") ? TarConstants.LF_FIFO : TarConstants.LF_NORMAL);
                entry.setLinkName(parts.length > 1 ? parts[1] : "");
                out.putArchiveEntry(entry);
                out.closeArchiveEntry();
            }
        }
    }
}
