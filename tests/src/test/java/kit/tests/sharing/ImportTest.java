package kit.tests.sharing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static kit.tests.sharing.Repo.dependencies;
import static kit.tests.sharing.Repo.managing;
import static kit.tests.sharing.Repo.needs;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.zip.ZipFile;
import kit.tests.harness.Io;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ImportTest {
    private static final String JUNIT =
            "<dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.5</version><scope>test</scope></dependency>";

    private static final String TILL = """
            import java.util.List;
            import kit.api.*;
            import kit.jvm.*;
            import kit.maven.*;

            // Not carried over from Maven, and has no effect on a build:
            //   maven-release-plugin, which mvn verify does not run
            public class Build implements BuildScript {
                @Override
                public void configure(Project project) {
                    var lib = project.apply(JavaLibrary.class);
                    var model = project.apply(MavenModel.class);

                    project.group().set("shop");
                    project.version().set("1.2");
                    project.repositories()
                            .maven("team", "../repo")
                            .central();

                    lib.release.set(11);

                    lib.dependencies
                            .nearestWins()
                            .platform("fx:bom:1")
                            .force("fx:deep:1")
                            .api("fx:text", d -> d.exclude("fx:log"))
                            .api("fx:base:1")
                            .compileOnly("fx:host:1");

                    model.packDescriptor(lib.jar);

                    project.tasks().withType(JavaCompile.class).configureEach(t -> t.compilerArgs.add("-parameters"));

                    lib.compileJava.configure(t -> t.compilerArgs.add("-Xpkginfo:always"));

                    lib.test.configure(t -> {
                        t.includeClasses.addAll(List.of("Test*", "*Test", "*Tests", "*TestCase"));
                        t.excludeClasses.add("*$*");
                    });

                    model.publish();
                }
            }
            """;

    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    private static String pom(String name, String body) {
        return "<project>\n<modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>" + name
                + "</artifactId><version>1.2</version>\n" + body + "\n</project>";
    }

    private static String plugin(String name, String configuration) {
        return "<plugin><artifactId>maven-" + name + "-plugin</artifactId><configuration>" + configuration
                + "</configuration></plugin>";
    }

    private String repository() {
        return "<repositories><repository><id>team</id><url>"
                + box.file("../repo").toUri() + "</url></repository></repositories>";
    }

    private String manifest(String jar) {
        return entry(jar, "META-INF/MANIFEST.MF");
    }

    private String entry(String jar, String name) {
        return Io.get(() -> {
            try (ZipFile zip = new ZipFile(box.file(jar).toFile())) {
                return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), ISO_8859_1);
            }
        });
    }

    @Test
    void dependenciesKeepMavensVersionsScopesAndExclusions() {
        new Repo(box)
                .publish("base", "1", "")
                .publish("base", "2", "")
                .publish("log", "1", "")
                .publish("deep", "1", "")
                .publish("deep", "3", "")
                .publish("host", "1", "")
                .publish(
                        "text",
                        "1",
                        dependencies(needs("base", "2", ""), needs("log", "1", ""), needs("deep", "3", "")))
                .publish("bom", "1", "<packaging>pom</packaging>" + managing(needs("text", "1", "")));
        box.write(
                "pom.xml",
                pom(
                        "till",
                        repository() + "<properties><maven.compiler.release>11</maven.compiler.release></properties>"
                                + managing(
                                        needs("bom", "1", "<type>pom</type><scope>import</scope>"),
                                        needs("deep", "1", ""))
                                + dependencies(
                                        needs(
                                                "text",
                                                "",
                                                "<exclusions><exclusion><groupId>fx</groupId><artifactId>log</artifactId></exclusion></exclusions>"),
                                        needs("base", "1", ""),
                                        needs("host", "1", "<scope>provided</scope>"))
                                + "<build><plugins>" + plugin("release", "")
                                + plugin("compiler", "<parameters>true</parameters>")
                                + "</plugins></build>"));
        box.kit("import").exits(0).says("has no effect on a build", "maven-release-plugin");

        assertThat(box.read("Build.java")).isEqualTo(TILL);
        box.run("jar", "--write-lock");
        assertThat(box.read("kit.lock"))
                .contains("fx:base:1 ", "fx:deep:1 ", "fx:text:1 ")
                .doesNotContain("fx:base:2", "fx:deep:2", "fx:text:2");
        assertThat(box.file("build/libs/till-1.2.jar")).exists();
    }

    @Test
    void resourcesAreFilteredAndTheManifestIsKeptAndNoSecretIsCopied() {
        box.write(
                "pom.xml",
                pom(
                        "demo",
                        "<name>The \"Till\"</name><properties><colour>red</colour><token>${env.TILL_TOKEN}</token></properties>"
                                + "<build><sourceDirectory>java</sourceDirectory><resources><resource><directory>src/main/resources</directory><filtering>true</filtering><excludes><exclude>*.bak</exclude></excludes></resource>"
                                + "<resource><directory>${basedir}</directory><targetPath>META-INF</targetPath><includes><include>NOTICE</include></includes></resource></resources><plugins>"
                                + plugin(
                                        "jar",
                                        "<archive><manifest><mainClass>Main</mainClass><addDefaultImplementationEntries>true</addDefaultImplementationEntries></manifest><manifestEntries><Colour>${colour}</Colour></manifestEntries></archive>")
                                + "</plugins></build>"));
        box.write(
                        "java/Main.java",
                        "public class Main { public static void main(String[] a) { System.out.println(\"started\"); } }")
                .write("NOTICE", "${colour}")
                .write(
                        "src/main/resources/app.txt",
                        "${project.version} @colour@ ${project.name} ${unknown} ${token} @token@")
                .write("src/main/resources/old.bak", "")
                .write("src/main/resources/logo.ico", new byte[] {(byte) 0xFF, 0, '$'});
        box.env("TILL_TOKEN", "first").kit("import").exits(0);
        assertThat(box.read("Build.java")).doesNotContain("first", box.dir().toString());

        box.env("TILL_TOKEN", "second").run("jar", "start").says("started");
        String jar = "build/libs/demo-1.2.jar";
        assertThat(box.entries(jar))
                .containsExactlyInAnyOrder(
                        "META-INF/MANIFEST.MF",
                        "META-INF/NOTICE",
                        "META-INF/maven/shop/demo/pom.xml",
                        "META-INF/maven/shop/demo/pom.properties",
                        "Main.class",
                        "app.txt",
                        "logo.ico");
        assertThat(entry(jar, "app.txt")).isEqualTo("1.2 red The \"Till\" ${unknown} second second");
        assertThat(entry(jar, "META-INF/NOTICE")).isEqualTo("${colour}");
        assertThat(manifest(jar)).contains("Main-Class: Main", "Colour: red", "Implementation-Version: 1.2");

        box.write("src/main/resources/later.txt", "${colour} ${project.groupId}")
                .run("jar");
        assertThat(entry(jar, "later.txt")).isEqualTo("red shop");
    }

    @Test
    void modulesShareSettingsAndRunTheTestsThatMavenRuns() {
        String parent =
                "<parent><groupId>shop</groupId><artifactId>shop</artifactId><version>1.2</version><relativePath/></parent>";
        box.write(
                "pom.xml",
                pom(
                        "shop",
                        "<packaging>pom</packaging><modules><module>app</module><module>libs</module></modules>"
                                + dependencies(JUNIT)
                                + "<properties><maven.compiler.source>1.8</maven.compiler.source><argLine>-Dword=\"a b\" ${jacoco}</argLine></properties>"
                                + "<build><pluginManagement><plugins>"
                                + plugin(
                                        "surefire",
                                        "<systemPropertyVariables><home>${basedir}/src</home></systemPropertyVariables><excludedGroups>slow</excludedGroups>")
                                + "</plugins></pluginManagement></build>"));
        String core =
                "<dependency><groupId>shop</groupId><artifactId>shop-core</artifactId><version>${project.version}</version>";
        box.write(
                        "libs/pom.xml",
                        pom("libs", parent + "<packaging>pom</packaging><modules><module>core</module></modules>"))
                .write("libs/core/pom.xml", pom("shop-core", parent))
                .write(
                        "app/pom.xml",
                        pom(
                                "app",
                                parent
                                        + dependencies(
                                                core + "</dependency>",
                                                core + "<type>test-jar</type><scope>test</scope></dependency>")))
                .write("libs/core/src/main/java/Core.java", "public class Core { Object later = java.util.List.of(); }")
                .write("libs/core/src/test/java/Fixture.java", "public class Fixture extends Core {}")
                .write(
                        "libs/core/src/test/java/CoreTest.java",
                        "class CoreTest { @org.junit.jupiter.api.Test void runs() {} }")
                .write("app/src/test/java/AppTest.java", """
                        import org.junit.jupiter.api.*;
                        class AppTest extends Fixture {
                            @Test void settings() throws Exception {
                                java.nio.file.Files.writeString(java.nio.file.Path.of("target/out.txt"), "");
                                Assertions.assertEquals("a b", System.getProperty("word"));
                                Assertions.assertTrue(System.getProperty("home").endsWith("app/src"));
                            }
                            @Test @Tag("slow") void slow() { Assertions.fail(); }
                            @Nested class Inner { @Test void runs() {} }
                            static class Sample { @Test void fails() { Assertions.fail(); } }
                        }
                        """)
                .write(
                        "app/src/test/java/AppIT.java",
                        "class AppIT { @org.junit.jupiter.api.Test void fails() { throw new Error(); } }");
        box.kit("import").exits(0);
        assertThat(box.read("build-logic/Shared.java")).contains("-Dword=a b");
        assertThat(box.read("Build.java")).contains("project.subproject(\"libs/core\")");
        assertThat(box.read("app/Build.java")).doesNotContain("-Dword");

        Result result = box.run("build");
        assertThat(result.detail(":app:test", "passed")).isEqualTo(2);
        assertThat(result.detail(":libs:core:test", "passed")).isOne();
        assertThat(box.file("libs/core/build/libs/shop-core-1.2.jar")).exists();
    }

    @Test
    void compareProvesAnImportWithPluginsAndFindsAnEditThatBreaksIt() {
        String execution =
                "<plugin><artifactId>maven-%s-plugin</artifactId><version>%s</version><executions><execution>%s</execution></executions></plugin>";
        box.write(
                        "pom.xml",
                        pom(
                                "demo",
                                dependencies(JUNIT)
                                        + "<properties><maven.compiler.release>11</maven.compiler.release></properties><build><plugins>"
                                        + execution.formatted("compiler", "3.13.0", """
                                <id>newer</id><goals><goal>compile</goal></goals><configuration><release>17</release><multiReleaseOutput>true</multiReleaseOutput>
                                <compileSourceRoots><root>${basedir}/src/main/java17</root></compileSourceRoots></configuration>""")
                                        + execution.formatted("jar", "3.4.2", "<goals><goal>test-jar</goal></goals>")
                                        + execution.formatted(
                                                "source", "3.3.1", "<goals><goal>jar-no-fork</goal></goals>")
                                        + execution.formatted(
                                                "failsafe",
                                                "3.5.3",
                                                "<goals><goal>integration-test</goal><goal>verify</goal></goals>")
                                        + execution.formatted("shade", "3.6.0", """
                                <goals><goal>shade</goal></goals><configuration><relocations><relocation>
                                <pattern>a.inner</pattern><shadedPattern>a.moved</shadedPattern></relocation></relocations></configuration>""")
                                        + "</plugins></build>"))
                .write("src/main/java/a/A.java", "package a; public class A {}")
                .write("src/main/java/a/package-info.java", "package a;")
                .write("src/main/java/a/inner/B.java", "package a.inner; public class B {}")
                .write("src/main/java17/module-info.java", "module demo { exports a; }")
                .write(
                        "src/test/java/a/ATest.java",
                        "package a; class ATest { @org.junit.jupiter.api.Test void runs() {} }")
                .write(
                        "src/test/java/a/JarIT.java",
                        "package a; class JarIT { @org.junit.jupiter.api.Test void runs() throws Exception { Class.forName(\"a.moved.B\"); } }");
        box.kit("import", "--compare").exits(0).says("Maven and kit agree on 3 archives and 2 tests.");

        box.write("Build.java", box.read("Build.java").replace("a.moved", "a.other"))
                .kit("import", "--compare")
                .exits(1)
                .says(
                        "a/moved/B.class is only in Maven's",
                        "a.JarIT: 1 passed with Maven, and 0 passed and 1 failed with kit");

        box.delete("pom.xml");
        box.write(
                        "Build.java",
                        box.read("Build.java")
                                .replace("model.publish();", "model.publish().repository.set(\"../published\");"))
                .run("publish");
        assertThat(box.list("../published/shop/demo/1.2"))
                .contains("demo-1.2.pom", "demo-1.2.jar", "demo-1.2-sources.jar", "demo-1.2-tests.jar");
        assertThat(box.entries("../published/shop/demo/1.2/demo-1.2.jar")).contains("a/other/B.class");
    }

    @Test
    void aPomInUtf16IsReadAndOneInTheWrongEncodingIsNamed() {
        String pom = pom("demo", "<description>Café</description>");
        box.write("pom.xml", pom.getBytes(StandardCharsets.UTF_16))
                .kit("import", "--dry-run")
                .exits(0)
                .says("set(\"Café\")");
        box.write("pom.xml", pom.getBytes(ISO_8859_1))
                .kit("import", "--dry-run")
                .says("not in the encoding that pom.xml declares");
        assertThat(box.list(".")).containsExactly("pom.xml");
    }

    @Test
    void aProjectThatCannotBeImportedIsLeftAsItWas() {
        box.kit("import").exits(2).says("There is no pom.xml");
        box.write("pom.xml", pom("demo", "<name>a</nam>"))
                .kit("import")
                .exits(2)
                .says("pom.xml:3")
                .neverSays("\tat ");
        box.write("pom.xml", pom("demo", "<packaging>pom</packaging><modules><module>a</module></modules>"))
                .kit("import")
                .exits(2)
                .says("pom.xml:3: the module 'a' has no pom.xml");
        box.write("a/pom.xml", pom("a", ""))
                .write("a/Build.java", "mine")
                .kit("import")
                .exits(2)
                .says("overwrites nothing");
        assertThat(box.list(".")).containsExactly("a/Build.java", "a/pom.xml", "pom.xml");
    }
}
