package kit.jvm.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.api.CopyPlan;
import kit.api.FileCollection;
import kit.api.FileTree;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JarMergerTest {
    @TempDir
    Path dir;

    private JarMerger merger;

    @BeforeEach
    void create() {
        merger = new JarMerger(dir.resolve("spool"), new Relocation(Map.of()));
    }

    private Path jar(String name, Map<String, String> files) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(dir.resolve(name)))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(ISO_8859_1));
            }
        }
        return dir.resolve(name);
    }

    private Path damagedJar() throws IOException {
        Path jar = jar("bad.jar", Map.of("a", "content"));
        return Files.writeString(jar, Files.readString(jar, ISO_8859_1).replace("content", "CONTENT"), ISO_8859_1);
    }

    @Test
    void mergesServicesAndNamesTheFilesThatItHadToChooseBetween() throws IOException {
        merger.addJar(jar("1.jar", Map.of("META-INF/services/S", "a", "same", "x", "differs", "1", "about.html", "1")));
        merger.addJar(jar("2.jar", Map.of("META-INF/services/S", "b", "same", "x", "differs", "2", "about.html", "2")));
        List<CopyPlan.Entry> entries = merger.entries(List.of());
        Map<String, String> content = new TreeMap<>();
        for (CopyPlan.Entry entry : entries) {
            try (InputStream in = entry.open()) {
                content.put(entry.path(), new String(in.readAllBytes(), ISO_8859_1));
            }
        }
        assertThat(content).containsAllEntriesOf(Map.of("META-INF/services/S", "a\nb\n", "same", "x", "differs", "1"));
        assertThat(merger.conflicts(entries)).containsExactly("differs");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ".",
                "/",
                "a",
                "a/",
                "/a/b.txt",
                "./a/b.txt",
                "a//b.txt",
                "*.txt",
                "**/*.txt",
                "a**.txt",
                "a/**",
                "a/**/d.txt",
                "?/b.txt",
                "a/c",
                "a.txt/",
                "a+(1)*"
            })
    void excludesTheSameFilesAsAFileTree(String pattern) throws IOException {
        List<String> paths = List.of("a+(1).md", "a.txt", "a/b.txt", "a/c/d.txt", "ab/b.txt");
        merger.addJar(jar("1.jar", paths.stream().collect(Collectors.toMap(path -> path, path -> ""))));
        for (String path : paths) {
            Path file = dir.resolve("tree").resolve(path);
            Files.createDirectories(file.getParent());
            Files.createFile(file);
        }
        FileTree tree =
                FileCollection.empty().from(dir.resolve("tree")).asTree().exclude(pattern);

        assertThat(merger.entries(List.of(pattern)).stream()
                        .filter(entry -> !entry.isDirectory())
                        .map(CopyPlan.Entry::path))
                .containsExactlyInAnyOrderElementsOf(
                        tree.entries().stream().map(FileTree.Entry::path).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        META-INF/services/org.codehaus.groovy.runtime.ExtensionModule | extensionClasses=NAME | extensionClasses=a,b;moduleName=merged-by-kit;moduleVersion=1;
        META-INF/cxf/bus-extensions.txt | NAME::true | a::true;b::true;
        META-INF/plexus/components.xml | <x><components><NAME/></components></x> | <component-set><components><a/><b/></components></component-set>;
        """)
    void mergesARegistryByItsFormat(String path, String text, String merged) throws IOException {
        for (String name : List.of("a", "b")) {
            merger.addJar(jar(name + ".jar", Map.of(path, text.replace("NAME", name))));
        }
        List<CopyPlan.Entry> entries = merger.entries(List.of());
        try (InputStream in = entries.get(entries.size() - 1).open()) {
            assertThat(in).hasContent(merged.replace(';', '\n'));
        }
        assertThat(merger.conflicts(entries)).isEmpty();
    }

    @Test
    void tellsANativeLibraryFromADamagedJar() throws IOException {
        assertThat(merger.addJar(Files.writeString(dir.resolve("lib.so"), "machine code")))
                .isFalse();
        Path page = Files.writeString(dir.resolve("page.jar"), "<html>");
        assertThatThrownBy(() -> merger.addJar(page)).hasMessageContaining("page.jar is on the classpath, and is not");
        Path damaged = damagedJar();
        assertThatThrownBy(() -> merger.addJar(damaged)).hasMessageContaining("a has a wrong checksum");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void leavesNoFileOpenAfterAFailure() throws IOException {
        merger.addJar(jar("good.jar", Map.of("a", "")));
        Path damaged = damagedJar();
        assertThatThrownBy(() -> merger.addJar(damaged)).hasMessageContaining("bad.jar");
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            assertThat(descriptor.getCanonicalPath())
                    .doesNotStartWith(dir.toRealPath().toString());
        }
    }
}
