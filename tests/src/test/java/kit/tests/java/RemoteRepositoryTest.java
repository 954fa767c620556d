package kit.tests.java;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static kit.tests.java.Modules.needs;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;

class RemoteRepositoryTest {
    private static final String PASSWORD = "s3cret-word";

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private final Modules modules = new Modules(kit);
    private RepositoryServer server;

    @BeforeEach
    void serve() {
        modules.isolate("");
        modules.add("a", "1", needs("b", "1"), needs("c", "1")).add("b", "1").add("c", "1");
        server = new RepositoryServer(kit.file("../repo"));
        modules.buildAgainst(
                "project.repositories().maven(\"company\", \"" + server.url() + "\");",
                "deps.implementation(\"fx:a:1\"); // HERE");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void downloadsSideBySideAndThenLeavesTheNetworkAlone() {
        server.jarDelayMillis = 300;
        kit.run("show").says("Downloaded a-1.jar (1 kB)");
        assertThat(server.mostAtOnce.get()).isGreaterThan(1);
        server.requests.clear();
        assertThat(modules.shown()).containsExactly("a-1", "b-1", "c-1");
        assertThat(server.requests).isEmpty();
    }

    @Test
    void fetchPreparesAnOfflineBuild() {
        kit.tryRun("show", "--offline")
                .exits(1)
                .says(kit.line("HERE"), "fx:a:1 is not in the local repository", "kit deps --fetch");
        assertThat(server.requests).isEmpty();
        kit.kit("deps", "--fetch").exits(0).says("3 libraries are ready");
        server.requests.clear();
        kit.delete(".kit/resolutions");
        assertThat(modules.shown("--offline")).hasSize(3);
        assertThat(server.requests).isEmpty();
    }

    @Test
    void triesAgainAfterARefusalAndABrokenDownload() {
        modules.add("a", "1");
        server.faults.addAll(List.of(RepositoryServer.Fault.UNAVAILABLE, RepositoryServer.Fault.CUT_SHORT));
        assertThat(modules.shown()).containsExactly("a-1");
        assertThat(server.faults).isEmpty();
        assertThat(kit.file("../m2/fx/a/1/a-1.jar")).hasSameBinaryContentAs(kit.file(Modules.path("a", "1", ".jar")));
    }

    @Test
    void refusesAFileThatDoesNotMatchItsChecksum() {
        kit.write(Modules.path("b", "1", ".jar.sha1"), "0".repeat(40));
        kit.tryRun("show").exits(1).says(kit.line("HERE"), "cannot download fx:b:1", "does not match its checksum");
        assertThat(kit.file("../m2/fx/b/1/b-1.jar")).doesNotExist();
    }

    @Test
    void takesCredentialsFromPropertiesOrTheUrlAndNeverShowsThem() {
        server.credentials = "me:" + PASSWORD;
        kit.tryRun("show", "-v", "--stacktrace", "-PcompanyUsername=me", "-PcompanyPassword=wrong-word")
                .exits(1)
                .says("answered 401", "companyUsername")
                .neverSays("wrong-word");
        kit.run("show", "-v", "-PcompanyUsername=me", "-PcompanyPassword=" + PASSWORD)
                .neverSays(PASSWORD);
        kit.delete("../m2");
        modules.buildAgainst(
                "project.repositories().maven(\"" + server.url().replace("//", "//me:" + PASSWORD + "@") + "\");",
                "deps.implementation(\"fx:a:1\").testImplementation(\"fx:gone:1\");");
        kit.run("show", "-v").neverSays(PASSWORD);
        kit.kit("deps", "--stacktrace")
                .exits(1)
                .says("cannot find fx:gone:1", server.url())
                .neverSays(PASSWORD);
        assertThat(Io.get(() -> Files.readString(kit.file(".kit/resolutions"), ISO_8859_1)))
                .doesNotContain(PASSWORD);
    }

    @Test
    void obeysTheMirrorAndTheServerInSettings() {
        server.credentials = "me:" + PASSWORD;
        modules.isolate(
                "<mirrors><mirror><id>all</id><mirrorOf>*</mirrorOf><url>" + server.url() + "</url></mirror></mirrors>"
                        + "<servers><server><id>all</id><username>me</username><password>${env.WORD}</password></server></servers>");
        modules.buildAgainst("", "deps.implementation(\"fx:a:1\");");
        kit.env("WORD", PASSWORD);
        assertThat(modules.shown()).hasSize(3);
        kit.write("../settings.xml", "<settings><servers><server><password>" + PASSWORD + "</pass>");
        kit.tryRun("show").exits(1).says("settings.xml cannot be read").neverSays(PASSWORD);
    }

    @Test
    void takesRepositoriesHeadersAndEncryptedPasswordsFromSettings() throws Exception {
        server.credentials = "me:" + PASSWORD;
        String profile = "<profiles><profile><id>p</id><repositories><repository><id>listed</id><url>" + server.url()
                + "</url></repository></repositories></profile></profiles>"
                + "<activeProfiles><activeProfile>p</activeProfile></activeProfiles>";
        modules.buildAgainst("project.repositories().maven(\"../empty\");", "deps.implementation(\"fx:a:1\");");
        modules.isolate(profile
                + "<servers><server><id>listed</id><configuration><httpHeaders><property><name>Token</name><value>"
                + server.credentials + "</value></property></httpHeaders></configuration></server></servers>");
        assertThat(modules.shown()).hasSize(3);
        DefaultPlexusCipher cipher = new DefaultPlexusCipher();
        kit.delete("../m2")
                .write(
                        "../security.xml",
                        "<settingsSecurity><master>" + cipher.encryptAndDecorate("master", "settings.security")
                                + "</master></settingsSecurity>");
        modules.isolate(profile + "<servers><server><id>listed</id><username>me</username><password>"
                + cipher.encryptAndDecorate(PASSWORD, "master") + "</password></server></servers>");
        assertThat(modules.shown("-Dsettings.security=" + kit.file("../security.xml")))
                .hasSize(3);
    }

    @Test
    void goesThroughTheProxyOfSettingsOrOfTheJvm() {
        try (RepositoryServer proxy = new RepositoryServer(kit.file("../repo"))) {
            modules.shown("-Dhttp.proxyHost=127.0.0.1", "-Dhttp.proxyPort=" + proxy.port(), "-Dhttp.nonProxyHosts=");
            assertThat(proxy.requests).contains("GET " + server.url() + "/fx/a/1/a-1.jar");
            proxy.requests.clear();
            kit.delete("../m2");
            modules.isolate("<proxies><proxy><id>p</id><host>127.0.0.1</host><port>" + proxy.port()
                    + "</port></proxy></proxies>");
            modules.shown();
            assertThat(proxy.requests).contains("GET " + server.url() + "/fx/a/1/a-1.jar");
            assertThat(server.requests).isEmpty();
        }
    }

    @Test
    void asksAboutARangeAgainOnlyWhenToldTo() {
        kit.edit("Build.java", "fx:a:1", "fx:b:[1,)");
        assertThat(modules.shown()).containsExactly("b-1");
        modules.add("b", "2");
        server.requests.clear();
        assertThat(modules.shown()).containsExactly("b-1");
        assertThat(server.requests).isEmpty();
        assertThat(modules.shown("--refresh")).containsExactly("b-2");
    }
}
