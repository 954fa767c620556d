package kit.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import kit.api.platform.FileStat;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchiveTest {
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
}
