package kit.runner.tooling.compare;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
    @TempDir
    Path dir;

    private static byte[] zip(String... namesAndTexts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
                zip.write(namesAndTexts[i + 1].getBytes(ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }

    private void write(String path, byte[] bytes) throws IOException {
        MoreFiles.createParentDirectories(dir.resolve(path));
        Files.write(dir.resolve(path), bytes);
    }

    private Comparison compare() throws IOException {
        Comparison comparison = new Comparison();
        comparison.addModule("core", dir.resolve("target"), dir.resolve("build"));
        return comparison;
    }

    @Test
    void stampsTimesAndOrderDoNotCount() throws IOException {
        write(
                "target/a.jar",
                zip(
                        "META-INF/MANIFEST.MF",
                        "A: 1\nCreated-By: Maven\n",
                        "p/",
                        "",
                        "at.txt",
                        "2024-01-02T03:04:05Z",
                        "META-INF/maven/g/a/pom.xml",
                        "one"));
        write("target/original-a.jar", zip());
        write(
                "build/libs/a.jar",
                zip(
                        "at.txt",
                        "2025-06-07T08:09:10Z",
                        "META-INF/maven/g/a/pom.xml",
                        "two",
                        "META-INF/MANIFEST.MF",
                        "A: 1\n"));
        assertThat(compare().text()).isEqualTo("Maven and kit agree on 1 archive and 0 tests.");
    }

    @Test
    void everyOtherDifferenceIsNamedAlsoInsideANestedJar() throws IOException {
        write(
                "target/a.war",
                zip(
                        "META-INF/MANIFEST.MF",
                        "A: 1\n",
                        "A.class",
                        "x",
                        "lost.txt",
                        "",
                        "lib/b.jar",
                        new String(zip("B.class", "1"), ISO_8859_1)));
        write("target/a-tests.jar", zip("a", ""));
        write(
                "build/libs/a.war",
                zip(
                        "META-INF/MANIFEST.MF",
                        "B: 2\n",
                        "A.class",
                        "y",
                        "more.txt",
                        "",
                        "lib/b.jar",
                        new String(zip("B.class", "2"), ISO_8859_1)));
        assertThat(compare().isEqual()).isFalse();
        assertThat(compare().text()).isEqualTo("""
                core: a-tests.jar
                  kit did not make it
                core: a.war
                  A.class has other bytes
                  META-INF/MANIFEST.MF: A is '1' in Maven's, and absent in kit's
                  META-INF/MANIFEST.MF: B is absent in Maven's, and '2' in kit's
                  lib/b.jar: B.class has other bytes
                  lost.txt is only in Maven's
                  more.txt is only in kit's
                7 differences between Maven and kit, in 2 archives and 0 tests.""");
    }

    @Test
    void testsAreCountedByTheirTopLevelClass() throws IOException {
        write("target/surefire-reports/TEST-a.xml", """
                <testsuite name="p.ATest"><testcase classname="p.ATest$Inner"/><testcase classname="A display name"/>
                <testcase classname="p.ATest"><skipped/></testcase><testcase classname="p.BTest"/><testcase classname="p.CTest"/></testsuite>
                """.getBytes(UTF_8));
        write("build/test-results/test/TEST-a.xml", """
                <testsuite><testcase classname="p.ATest"/><testcase classname="p.ATest"/><testcase classname="p.BTest"><failure/></testcase></testsuite>
                """.getBytes(UTF_8));
        assertThat(compare().text().lines())
                .containsExactly(
                        "core: tests",
                        "  p.BTest: 1 passed with Maven, and 0 passed and 1 failed with kit",
                        "  p.CTest: 1 passed with Maven, and none ran with kit",
                        "2 differences between Maven and kit, in 0 archives and 4 tests.");
    }
}
