package kit.tests.java;

import static kit.tests.java.Modules.needs;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import kit.tests.harness.Installed;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PublishingTest {
    private static final String PUBLISHING = """
            project.group().set("fx");
            project.version().set(project.property("v").orElse("1.0"));
            var publishing = project.apply(MavenPublishing.class);
            publishing.repository.set(project.property("to").orElse("../repo"));
            """;

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private final Modules modules = new Modules(kit);

    @BeforeEach
    void isolate() {
        modules.isolate("");
        kit.write("src/main/java/p/A.java", "package p; public class A {}");
    }

    @Test
    void thePomHasScopesPlatformsExclusionsAndProjects() {
        kit.write("core/.keep", "");
        modules.bom("bom", "1", needs("a", "3")).add("a", "3").add("b", "1").add("c", "2");
        modules.jar(Modules.path("c", "2", "-linux.jar"), Map.of("id.txt", "c"));
        modules.build(PUBLISHING + """
                var core = project.subproject("core");
                core.apply(JavaLibrary.class);
                core.apply(MavenPublishing.class).artifactId.set("demo-core");
                deps.platform("fx:bom:1").api("fx:a").implementation("fx:b:1", d -> d.exclude("fx:x")).implementation("fx:b:0.5").runtimeOnly("fx:c:1:linux")
                        .force("fx:c:2").compileOnly("fx:hidden:1").testImplementation("fx:hidden:1").implementation(core);
                """);
        kit.run(":pom");
        assertThat(kit.read("build/publications/pom.xml").replaceAll(">\\s+<", "><"))
                .doesNotContain("hidden", "0.5", "packaging")
                .contains(
                        "<dependencyManagement><dependencies>" + needs("c", "2")
                                + needs("bom", "1", "<type>pom</type><scope>import</scope>"),
                        needs("a", "3", "<scope>compile</scope>"),
                        needs(
                                "b",
                                "1",
                                "<scope>runtime</scope><exclusions><exclusion><groupId>fx</groupId><artifactId>x</artifactId></exclusion></exclusions>"),
                        needs("c", "2", "<classifier>linux</classifier><scope>runtime</scope>"),
                        needs("demo-core", "1.0", "<scope>runtime</scope>"));
    }

    @Test
    void aProjectsExclusionsHoldOnTheClasspathAndInThePom() {
        kit.write("core/.keep", "");
        modules.add("a", "1", needs("x", "1")).add("x", "1");
        modules.build(PUBLISHING + """
                var core = project.subproject("core");
                core.apply(JavaLibrary.class).dependencies.api("fx:a:1");
                core.apply(MavenPublishing.class);
                deps.implementation(core, d -> d.exclude("fx:x"));
                """);
        assertThat(modules.shown()).containsExactly("core-1.0", "a-1");
        kit.run(":pom");
        assertThat(kit.read("build/publications/pom.xml").replaceAll(">\\s+<", "><"))
                .contains(
                        needs(
                                "core",
                                "1.0",
                                "<scope>runtime</scope><exclusions><exclusion><groupId>fx</groupId><artifactId>x</artifactId></exclusion></exclusions>"));
    }

    @Test
    void aBomEscapesWhatXmlReserves() {
        kit.write("bom/.keep", "");
        modules.build(PUBLISHING + """
                project.subproject("bom").apply(kit.ship.Bom.class).constraint("fx:a:[1,2)").project().description().set("Cats & <dogs>");
                """);
        kit.run(":bom:pom");
        assertThat(kit.read("bom/build/publications/pom.xml"))
                .contains("Cats &amp; &lt;dogs", "<version>[1,2)</version>");
    }

    @Test
    void thePomResolvesWhenAVersionComesFromAnotherProjectsPlatform() {
        kit.write("core/.keep", "");
        modules.bom("bom", "1", needs("a", "3")).add("a", "3");
        modules.build(PUBLISHING + """
                var core = project.subproject("core");
                core.apply(JavaLibrary.class).dependencies.platform("fx:bom:1");
                if (project.property("both").isPresent()) core.apply(MavenPublishing.class);
                deps.api(core).api("fx:a");
                """);
        kit.tryRun(":pom").exits(1).says("project :core, which is not published");
        kit.run(":pom", "-Pboth=true");
        assertThat(kit.read("build/publications/pom.xml").replaceAll(">\\s+<", "><"))
                .contains(needs("a", "3", "<scope>compile</scope>"));
    }

    @Test
    void publishesReleasesOverHttpWithCredentials() {
        modules.build(PUBLISHING);
        try (RepositoryServer server = new RepositoryServer(kit.file("../served"))) {
            server.credentials = "me:s3cret-word";
            kit.tryRun("publish", "-Pto=" + server.url()).exits(1).says("answered 401", "publishUsername");
            kit.env("KIT_PROJECT_publishUsername", "me").env("KIT_PROJECT_publishPassword", "s3cret-word");
            kit.run("publish", "-v", "-Pto=" + server.url())
                    .says("Published fx:demo:1.0")
                    .neverSays("s3cret-word");
            kit.run("publish", "-Pv=1.1", "-Pto=" + server.url());
            kit.tryRun("publish", "--offline", "-Pto=" + server.url()).exits(1).says("offline");
        }
        assertThat(kit.list("../served/fx/demo/1.0"))
                .contains(
                        "demo-1.0.jar",
                        "demo-1.0.jar.md5",
                        "demo-1.0.jar.sha1",
                        "demo-1.0.jar.sha256",
                        "demo-1.0.pom",
                        "demo-1.0-sources.jar");
        assertThat(kit.read("../served/fx/demo/maven-metadata.xml"))
                .contains("<version>1.0</version>", "<release>1.1</release>");
    }

    @Test
    void aConsumerSeesEachNewSnapshotUnlessItsLockHoldsOne() {
        modules.build(PUBLISHING + """
                var used = project.dependencyScope("used").add("fx:demo:2-SNAPSHOT");
                tasks.register("use", t -> t.doLast(x -> System.out.println(used.files().files().get(0).getFileName())));
                """);
        kit.run("publish", "-Pv=2-SNAPSHOT");
        assertThat(kit.run("use").out()).matches("demo-2-\\d{8}\\.\\d{6}-1.jar\n");
        kit.run("publish", "-Pv=2-SNAPSHOT");
        assertThat(kit.run("use", "--write-lock").out()).endsWith("-2.jar\n");
        kit.run("publish", "-Pv=2-SNAPSHOT");
        assertThat(kit.run("use").out()).endsWith("-2.jar\n");
        kit.delete("kit.lock").delete("../repo");
        kit.run("publishLocal", "-Pv=2-SNAPSHOT");
        assertThat(kit.run("use").out()).isEqualTo("demo-2-SNAPSHOT.jar\n");
    }

    @Test
    void saysWhatAPublicationLacks() {
        kit.build("project.apply(JavaLibrary.class);\nproject.apply(MavenPublishing.class);");
        kit.tryRun("publishLocal").exits(1).says("the project's group, which nothing sets");
        kit.tryRun("publish", "-Pgroup=fx", "-Pversion=1")
                .exits(1)
                .says("MavenPublishing.repository, which nothing sets");
        kit.tryRun("publishLocal", "-Pgroup=fx", "-Pversion=../1").exits(1).says("../1");
        assertThat(kit.list("../m2")).isEmpty();
    }

    @Test
    void aPublicationForCentralIsCompleteAndSigned() {
        Installed.program("gpg");
        modules.build(PUBLISHING + """
                publishing.forCentral.set(true);
                publishing.url.set("https://example.com");
                publishing.scm.set("https://example.com/demo.git");
                publishing.license("MIT", "https://example.com/mit").developer("The team", "team@example.com");
                """);
        kit.tryRun("publish").exits(1).says("It also needs: the project's description, signingKey or signWith(...).");
        kit.env(
                "GNUPGHOME",
                Io.get(() -> Files.createDirectories(kit.file("../gpg"))).toString());
        try {
            kit.launch(
                            ".",
                            "gpg",
                            "--batch",
                            "--passphrase",
                            "open-sesame",
                            "--quick-generate-key",
                            "team@example.com",
                            "ed25519",
                            "sign")
                    .await()
                    .exits(0);
            kit.run(
                            "publish",
                            "-v",
                            "-Pdescription=A demo",
                            "-PsigningKey=team@example.com",
                            "-PsigningPassphrase=open-sesame")
                    .neverSays("open-sesame");
            for (String ending : List.of(".pom", ".jar", "-sources.jar", "-javadoc.jar")) {
                kit.launch(
                                ".",
                                "gpg",
                                "--verify",
                                Modules.path("demo", "1.0", ending + ".asc"),
                                Modules.path("demo", "1.0", ending))
                        .await()
                        .exits(0);
            }
        } finally {
            kit.launch(".", "gpgconf", "--kill", "gpg-agent").await();
        }
        assertThat(kit.read(Modules.path("demo", "1.0", ".pom")))
                .contains(
                        "<description>A demo",
                        "<name>MIT",
                        "<email>team@example.com",
                        "<connection>scm:git:https://example.com/demo.git");
    }
}
