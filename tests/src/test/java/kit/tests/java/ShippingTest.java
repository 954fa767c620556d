package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ShippingTest {
    private static final String APP =
            "var app = project.apply(JavaApplication.class);\napp.mainClass.set(\"p.Main\");\n";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private final Modules modules = new Modules(kit);

    private void main(String body) {
        kit.write(
                "src/main/java/p/Main.java",
                "package p; import java.util.*; public class Main { public static void main(String[] args) throws Exception { "
                        + body + " } }");
    }

    @Test
    void theFatJarMergesRegistriesDropsSignaturesAndKeepsVersionedFiles() {
        modules.jar(
                "libs/one.jar",
                Map.of(
                        "META-INF/MANIFEST.MF",
                        "Manifest-Version: 1.0\nMulti-Release: true\n",
                        "META-INF/services/p.S",
                        "a.A",
                        "META-INF/spring.factories",
                        "k=a,\\\n b",
                        "which.txt",
                        "old",
                        "META-INF/versions/11/which.txt",
                        "new",
                        "module-info.class",
                        "",
                        "same.txt",
                        "first",
                        "META-INF/NOTICE",
                        "one"));
        modules.jar(
                "libs/two.jar",
                Map.of(
                        "META-INF/services/p.S",
                        "b.B",
                        "META-INF/spring.factories",
                        "k=c",
                        "same.txt",
                        "second",
                        "META-INF/versions/11/same.txt",
                        "hidden",
                        "META-INF/TWO.SF",
                        "x",
                        "META-INF/TWO.RSA",
                        "x",
                        "META-INF/NOTICE",
                        "two",
                        "junk/a.txt",
                        ""));
        kit.write("src/main/resources/META-INF/services/p.S", "own.Own\n");
        main(
                "for (String name : args) System.out.println(new String(Main.class.getResourceAsStream(name).readAllBytes()));");
        kit.build(
                APP + "app.dependencies.runtimeOnly(project.files(\"libs/one.jar\", \"libs/two.jar\"));\n"
                        + "app.jar.configure(t -> t.manifest.put(\"Built-For\", \"tests\"));\napp.fatJar.configure(t -> t.classpathExcludes.add(\"junk/\"));");
        assertThat(kit.run("fatJar").tasks()).doesNotContain(":jar");
        String jar = "build/libs/demo-all.jar";
        assertThat(kit.launch(".", Sandbox.java(), "-jar", jar, "/which.txt", "/same.txt")
                        .await()
                        .exits(0)
                        .out())
                .isEqualTo("new\nfirst\n");
        assertThat(modules.entry(jar, "META-INF/services/p.S")).isEqualTo("own.Own\na.A\nb.B\n");
        assertThat(modules.entry(jar, "META-INF/spring.factories")).isEqualTo("k=a,b,c\n");
        assertThat(modules.entry(jar, "META-INF/NOTICE")).isEqualTo("one\ntwo\n");
        assertThat(modules.entry(jar, "META-INF/MANIFEST.MF")).contains("Built-For: tests");
        assertThat(kit.entries(jar))
                .doesNotContain("META-INF/TWO.SF", "META-INF/TWO.RSA", "module-info.class", "junk/a.txt");
    }

    @Test
    void startPassesInputAndArgumentsAndFailsWithTheProgram() {
        main(
                "System.out.println(List.of(args) + new Scanner(System.in).nextLine() + System.getProperty(\"x\")); System.exit(args.length == 2 ? 0 : 3);");
        kit.build(APP + "app.jvmArgs.add(\"-Dx=y\");");
        kit.start("run", "start", "--args=a 'b c'")
                .input("typed\n")
                .await()
                .exits(0)
                .says("[a, b c]typedy");
        kit.start("run", "start").input("again\n").await().exits(3).says("exited with code 3");
        kit.build("project.apply(JavaApplication.class);");
        kit.run("build");
        kit.tryRun("start").exits(1).says("JavaApplication.mainClass, which nothing sets");
    }

    @Test
    void theDistributionRunsFromAnyPlaceAndKeepsJarsOfOneNameApart() {
        modules.jar("a/util.jar", Map.of("a.txt", ""));
        modules.jar("b/util.jar", Map.of("b.txt", ""));
        kit.write("conf/c.txt", "").write("src/dist/README", "");
        main(
                "for (String name : List.of(\"/a.txt\", \"/b.txt\", \"/c.txt\")) Main.class.getResource(name).getPath(); System.out.println(List.of(args) + System.getProperty(\"x\") + System.getProperty(\"y\"));");
        kit.build(
                APP
                        + "project.version().set(\"1.0\"); app.jvmArgs.add(\"-Dx=it's $HOME\"); app.dependencies.runtimeOnly(project.files(\"a/util.jar\", \"b/util.jar\", \"conf\"));");
        kit.run("installDist", "distZip");
        assertThat(kit.entries("build/distributions/demo-1.0.zip"))
                .containsExactly(
                        "demo-1.0/README",
                        "demo-1.0/bin/demo",
                        "demo-1.0/bin/demo.bat",
                        "demo-1.0/lib/c.txt",
                        "demo-1.0/lib/demo-1.0.jar",
                        "demo-1.0/lib/util-2.jar",
                        "demo-1.0/lib/util.jar");
        kit.run("installDist", "distZip").upToDate(":installDist", ":distZip");
        Io.run(() -> Files.move(kit.file("build/install/demo"), kit.file("../moved here")));
        Io.run(() -> Files.createSymbolicLink(kit.file("../link"), Path.of("moved here/bin/demo")));
        assertThat(kit.env("DEMO_OPTS", "-Dy=*")
                        .launch(".", kit.file("../link").toString(), "one two", "*")
                        .await()
                        .exits(0)
                        .out())
                .isEqualTo("[one two, *]it's $HOME*\n");
    }

    @Test
    void theWarHoldsClassesAndLibrariesButNotWhatTheContainerProvides() {
        modules.jar("used.jar", Map.of("a", ""));
        modules.jar("provided.jar", Map.of("b", ""));
        kit.write("src/main/webapp/WEB-INF/web.xml", "").write("src/main/resources/r.txt", "");
        main("");
        kit.build(
                "project.apply(JavaLibrary.class).dependencies.implementation(project.files(\"used.jar\")).compileOnly(project.files(\"provided.jar\"));\ntasks.register(\"war\", War.class);");
        kit.run("assemble");
        assertThat(kit.entries("build/libs/demo.war"))
                .containsExactly(
                        "META-INF/MANIFEST.MF",
                        "WEB-INF/classes/p/Main.class",
                        "WEB-INF/classes/r.txt",
                        "WEB-INF/lib/used.jar",
                        "WEB-INF/web.xml");
    }

    @Test
    void allArchivesAreTheSameBytesInAnotherTimeZone() {
        main("");
        kit.build(APP);
        kit.run("jar", "sourcesJar", "javadocJar", "fatJar", "distZip");
        assertThat(kit.entries("build/libs/demo-sources.jar")).contains("p/Main.java");
        assertThat(kit.entries("build/libs/demo-javadoc.jar")).contains("index.html", "p/Main.html");
        List<Map<String, String>> first = List.of(kit.contents("build/libs"), kit.contents("build/distributions"));
        kit.env("TZ", "Asia/Tokyo")
                .run("clean", "jar", "sourcesJar", "javadocJar", "fatJar", "distZip", "--rerun", "--no-daemon");
        assertThat(List.of(kit.contents("build/libs"), kit.contents("build/distributions"))
                        .equals(first))
                .isTrue();
        kit.edit("src/main/java/p/Main.java", "public class", "/** {@link Missing} */ public class");
        kit.tryRun("javadoc").exits(1).says("Main.java:1", "reference not found");
    }
}
