package kit.runner.engine.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import kit.api.platform.FileStat;
import kit.tests.harness.InProcessBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CopyTest {
    @RegisterExtension
    final InProcessBuild kit = new InProcessBuild();

    @Test
    void specsNestAndObeyTheirParents() {
        kit.write("docs/a.md", "v${v} ${other} $x")
                .write("docs/draft.md", "")
                .write("docs/b.txt", "")
                .write("bin/run.sh", "#\r\nkeep\r\nlast")
                .write("日本 語/ü.md", "")
                .build("""
                var docs = project.copySpec().from("docs").include("*.md").expand("v", project.property("v"));
                tasks.register("c", Copy.class, t -> t.into("build/out").exclude("**/draft*").rename("(.*)\\\\.md", "$1.text")
                    .into("manual", s -> s.with(docs))
                    .from("bin", s -> s.into("tools").filter(line -> line.startsWith("#") ? null : line.toUpperCase()).fileMode(0700))
                    .from("日本 語").filesMatching("ü.*", f -> f.path("moved/" + f.name())));
                """)
                .run("c", "-Pv=1");
        assertThat(kit.contents("build/out"))
                .isEqualTo(
                        Map.of("manual/a.text", "v1 ${other} $x", "tools/run.sh", "KEEP\r\nLAST", "moved/ü.text", ""));
        assertThat(FileStat.of(kit.file("build/out/tools/run.sh")).mode()).isEqualTo(0700);
        kit.write("docs/b.txt", "not included").run("c", "-Pv=1").upToDate(":c");
        kit.run("c", "-Pv=2").executed(":c");
        kit.edit("Build.java", "toUpperCase", "toLowerCase").run("c", "-Pv=2").executed(":c");
    }

    @Test
    void editingTheBuildDoesNotRerunACopyWhoseSettingsStand() {
        kit.write("a.txt", "")
                .build(
                        "tasks.register(\"c\", Copy.class, t -> t.from(\"a.txt\").rename(\"a(.*)\", \"b$1\").expand(\"k\", \"v\")); // END")
                .run("c");
        kit.edit("Build.java", "// END", "tasks.register(\"more\");").run("c").upToDate(":c");
        kit.edit("Build.java", "b$1", "c$1").run("c");
        assertThat(kit.list("build/c/destination")).containsExactly("c.txt");
    }

    @Test
    void duplicatesAreAnErrorThatNamesBothUnlessAPolicySays() {
        kit.write("one/a", "1").write("two/a", "2").build("""
                tasks.register("c", Copy.class, t -> t.from("one", "two").into("build/out").duplicates(CopySpec.Duplicates.valueOf(project.property("p").get())));
                """);
        kit.tryRun("c", "-Pp=FAIL").exits(1).says("two files would both become 'a'", "one/a", "two/a");
        kit.run("c", "-Pp=KEEP_FIRST");
        assertThat(kit.read("build/out/a")).isEqualTo("1");
        kit.run("c", "-Pp=KEEP_LAST");
        assertThat(kit.read("build/out/a")).isEqualTo("2");
    }

    @Test
    void aMistypedSourceIsAWarning() {
        kit.write("a", "")
                .build(
                        "tasks.register(\"c\", Copy.class, t -> t.from(\"a\", \"READNE.md\").from(project.files(\"optional\"))); // HERE");
        assertThat(kit.run("c").err().lines().filter(line -> line.startsWith("warning")))
                .containsExactly(
                        "warning: " + kit.line("HERE") + ": in task :c, READNE.md does not exist, and adds nothing");
    }

    @Test
    void filtersUseTheCharsetAndRefuseOtherBytes() {
        kit.write("a.txt", "é${k}".getBytes(ISO_8859_1))
                .build("tasks.register(\"c\", Copy.class, t -> t.from(\"a.txt\").expand(\"k\", \"ü\")); // END");
        kit.tryRun("c").exits(1).says("a.txt cannot be filtered as UTF-8 text");
        kit.edit("Build.java", ")); // END", ").charset(java.nio.charset.StandardCharsets.ISO_8859_1));")
                .run("c");
        assertThat(kit.contents("build/c/destination")).containsEntry("a.txt", "éü");
    }

    @Test
    void syncRemovesWhatElseIsThereButNotThroughLinks() throws IOException {
        kit.write("in/a", "")
                .write("site/old/x", "")
                .write("site/.git/HEAD", "")
                .write("precious/p", "")
                .build(
                        "tasks.register(\"s\", Sync.class, t -> { t.from(\"in\").into(\"site\"); t.preserve.add(\".git/\"); });")
                .run("s");
        kit.run("s").upToDate(":s");
        Files.createSymbolicLink(kit.file("site/link"), kit.file("precious"));
        kit.run("s").executed(":s");
        assertThat(kit.list("site")).containsExactly(".git/HEAD", "a");
        assertThat(kit.file("site/old")).doesNotExist();
        kit.delete("in").run("s");
        assertThat(kit.list("site")).containsExactly(".git/HEAD");
        assertThat(kit.list("precious")).containsExactly("p");
    }

    @Test
    void deleteRemovesLinksAndNotWhatTheyLeadTo() throws IOException {
        kit.write("precious/a.tmp", "")
                .write("out/a", "")
                .write("src/a.tmp", "")
                .write("src/keep", "");
        Files.createSymbolicLink(kit.file("out/link"), kit.file("precious"));
        Files.createSymbolicLink(kit.file("src/link"), kit.file("precious"));
        kit.build(
                        "tasks.register(\"d\", Delete.class, t -> t.delete(\"out\", \"missing\").delete(project.fileTree(\"src\").include(\"**/*.tmp\")));")
                .run("d");
        assertThat(kit.list(".")).containsExactly("Build.java", "precious/a.tmp", "src/keep", "src/link/a.tmp");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Delete.class, t -> t.delete(\"in\", \".\")",
                "Delete.class, t -> t.delete(\"\")",
                "Delete.class, t -> t.delete(\"in/../..\")",
                "Delete.class, t -> t.delete(\"up/demo\")",
                "Delete.class, t -> t.delete(\"sub\")",
                "Delete.class, t -> t.delete(project.fileTree(\".\"))",
                "Sync.class, t -> t.from(\"in\").into(\".\")",
                "Sync.class, t -> t.from(\"in\").into(\"up\")",
                "Sync.class, t -> t.from(\"in/d\").into(\"in\")",
                "Copy.class, t -> t.from(\"in\").into(\"in\")",
                "Copy.class, t -> t.from(\"in\").into(\"out\").rename(name -> \"../../\" + name)",
                "t -> t.doLast(x -> project.sync(s -> s.from(\"in\").into(\"..\")))"
            })
    void whatWouldLoseTheUsersFilesIsRefused(String task) throws IOException {
        kit.write("in/d/a", "a")
                .write("sub/x", "")
                .build("project.subproject(\"sub\");\ntasks.register(\"t\", " + task + "); // HERE");
        Files.createSymbolicLink(kit.file("up"), Path.of(".."));
        kit.tryRun("t").exits(1).says(kit.line("HERE"));
        assertThat(kit.read("in/d/a")).isEqualTo("a");
        assertThat(kit.file("sub/x")).exists();
    }

    @Test
    void theSameOperationsWorkInsideAnAction() {
        kit.write("in/a", "a").write("two/stray", "").build("""
                tasks.register("t", t -> t.doLast(x -> {
                    project.copy(s -> s.from("in").into("one").into("sub", c -> c.from("in")));
                    project.sync(s -> s.from("one").into("two"));
                    System.out.print(project.delete("one") + " " + project.delete("one") + " " + Files.isDirectory(project.mkdir("x/y")));
                }));
                """);
        assertThat(kit.run("t").out()).isEqualTo("true false true");
        assertThat(kit.list("two")).containsExactly("a", "sub/a");
    }

    @Test
    void propertiesAreWrittenSortedEscapedAndWithoutADate() {
        kit.build(
                        "tasks.register(\"p\", WriteProperties.class, t -> { t.comment.set(\"Made\"); t.properties.put(\"z\", \"é\\n\").put(\"a b\", \"c:\\\\\"); });")
                .run("p");
        assertThat(kit.read("build/p/p.properties")).isEqualTo("#Made\na\\ b=c\\:\\\\\nz=\\u00E9\\n\n");
    }
}
