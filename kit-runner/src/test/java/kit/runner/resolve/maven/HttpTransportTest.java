package kit.runner.resolve.maven;

import static kit.runner.resolve.maven.Fixture.needs;
import static kit.tests.harness.LoopbackServer.endless;
import static kit.tests.harness.LoopbackServer.redirect;
import static kit.tests.harness.LoopbackServer.reply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import kit.api.Coordinates;
import kit.api.Library;
import kit.runner.resolve.data.Repository;
import kit.runner.storage.http.Tls;
import kit.tests.harness.LoopbackServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpTransportTest {
    private static final String LOGIN =
            "<servers><server><id>company</id><username>me</username><password>word</password>"
                    + "<configuration><httpHeaders><property><name>Token</name><value>t0ken</value></property></httpHeaders>"
                    + "</configuration></server></servers>";

    private Fixture fx;
    private LoopbackServer server;
    private Repository company;

    @BeforeEach
    void serve(@TempDir Path dir) throws IOException {
        fx = new Fixture(dir);
        fx.library("lib", "1");
        server = new LoopbackServer(fx.file("repo"));
        company = fx.repository("company", server.url());
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private List<String> resolve(String library) {
        return fx.resolve(List.of(company), library);
    }

    @Test
    void headersAndCredentialsDoNotFollowARedirectToAnotherServer() throws IOException {
        fx.settings(LOGIN);
        try (LoopbackServer other = new LoopbackServer(fx.file("repo"))) {
            server.on(".*", exchange -> {
                exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"r\"");
                boolean known = exchange.getRequestHeaders().containsKey("Authorization");
                (known ? redirect(302, other.url()) : reply(401, "")).handle(exchange);
            });
            assertThat(resolve("fx:lib:1")).containsExactly("fx:lib:1");
            assertThat(server.requests).allMatch(request -> request.contains("t0ken"));

            other.on(".*", exchange -> {
                exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"r\"");
                reply(401, "").handle(exchange);
            });
            assertThatThrownBy(() -> resolve("fx:lib:2")).hasMessageContaining("answered 401");
            assertThat(other.requests).isNotEmpty().noneMatch(request -> request.matches(".*(t0ken|Authorization).*"));
        }
    }

    @Test
    void headersFollowARedirectWithinTheServer() {
        fx.settings(LOGIN);
        fx.pom("repo/moved", "far", "1", "");
        server.on("GET /fx/.*", redirect(307, "/moved"));
        assertThat(resolve("fx:far:1")).containsExactly("fx:far:1");
        assertThat(server.requests).allMatch(request -> request.contains("t0ken"));
    }

    @Test
    void aRedirectLoopEnds() {
        server.on(".*", redirect(302, ""));
        assertThatThrownBy(() -> resolve("fx:lib:1")).hasMessageContaining("redirects more than 10 times");
    }

    @Test
    void credentialsOverPlainHttpGetOneWarning() {
        // The server is the proxy, so the name is never looked up.
        fx.settings(
                LOGIN + "<proxies><proxy><host>127.0.0.1</host><port>" + server.port() + "</port></proxy></proxies>");
        fx.resolve(List.of(fx.repository("company", "http://repo.invalid")), "fx:lib:1");
        assertThat(fx.warnings).singleElement().asString().contains("repo.invalid", "plain http");
    }

    @ParameterizedTest
    @CsvSource({
        "pom, 200, <!DOCTYPE html><html>, is a web page",
        "pom, 200, Sign in, not a POM",
        "jar, 200, Sign in, not a zip archive",
        "jar, 204, '', answered 204",
        "jar, 206, PK, answered 206"
    })
    void anOddReplyIsNeitherUsedNorKept(String extension, int status, String body, String finding) {
        server.on(".*\\." + extension, reply(status, body));
        assertThatThrownBy(() -> resolve("fx:lib:1")).hasMessageContaining(finding);
        assertThat(fx.file("m2/fx/lib/1/lib-1." + extension)).doesNotExist();
        server.recover();
        assertThat(resolve("fx:lib:1")).containsExactly("fx:lib:1");
    }

    @Test
    void aReplyHasALimitOnItsSizeAndItsTime() {
        server.on(".*\\.sha1", endless(1 << 14, 0));
        assertThatThrownBy(() -> resolve("fx:lib:1")).hasMessageContaining("larger than kit's limit of 64.0 KB");
        fx.system.put("aether.connector.requestTimeout", "300");
        server.on(".*\\.pom", endless(1, 10));
        assertThatThrownBy(() -> resolve("fx:lib:1")).hasMessageMatching("(?s).*(too slow|timed out).*");
    }

    @Test
    void aTemporaryFailureIsTriedAgain() {
        AtomicInteger failures = new AtomicInteger(3);
        server.on(".*\\.jar", exchange -> {
            if (failures.getAndDecrement() > 0) {
                reply(503, "busy").handle(exchange);
            } else {
                server.serve(exchange);
            }
        });
        assertThat(resolve("fx:lib:1")).containsExactly("fx:lib:1");
    }

    @ParameterizedTest
    @CsvSource({
        "401, '', answered 401",
        "503, '', answered 503",
        "200, <html>, web page",
        "200, <metadata><vers, is not valid"
    })
    void aRangeNeedsEveryRepositorysList(int status, String body, String finding) {
        fx.pom("old", "lib", "0.5", "");
        server.on(".*metadata.xml", reply(status, body));
        List<Repository> both = List.of(company, fx.repository("", "old"));
        assertThatThrownBy(() -> fx.resolve(both, "fx:lib:[0,)"))
                .hasMessageContainingAll("cannot list the versions of fx:lib", finding);
        try (MavenEngine engine = fx.engine(false)) {
            assertThatThrownBy(() -> engine.versionsOf("fx:lib", both)).hasMessageContaining(finding);
            server.recover();
            assertThat(engine.versionsOf("fx:lib", both)).containsExactly("0.5", "1");
        }
    }

    @Test
    void aSnapshotNeedsItsMetadataThoughAnOlderCopyIsHere() {
        fx.library("lib", "2-SNAPSHOT");
        assertThat(resolve("fx:lib:2-SNAPSHOT")).hasSize(1);
        server.on(".*metadata.xml", reply(503, ""));
        assertThatThrownBy(() -> resolve("fx:lib:2-SNAPSHOT")).hasMessageContaining("answered 503");
    }

    @Test
    void aPomThatFailedIsNotTakenForAMissingOne() {
        fx.library("top", "1", needs("lib", "1"));
        fx.write("other/fx/top/1/top-1.jar", "");
        server.on(".*top-1.pom", reply(503, ""));
        assertThatThrownBy(() -> fx.resolve(List.of(company, fx.repository("", "other")), "fx:top:1"))
                .hasMessageContaining("answered 503");
    }

    @Test
    void aFixedVersionComesFromTheNextRepositoryWithAWarning() {
        server.on(".*", reply(403, ""));
        assertThat(fx.resolve(List.of(company, fx.repository("", "repo")), "fx:lib:1"))
                .hasSize(1);
        assertThat(fx.warnings).singleElement().asString().contains("answered 403");
    }

    private void publish() {
        try (MavenEngine engine = fx.engine(false)) {
            engine.deploy(
                    company, List.of(new Library(Coordinates.parse("fx:new:1"), fx.file("repo/fx/lib/1/lib-1.jar"))));
        }
    }

    @Test
    void anUploadHasItsChecksumsAndIsListed() {
        fx.settings(LOGIN);
        publish();
        assertThat(fx.file("repo/fx/new/1/new-1.jar")).hasSameBinaryContentAs(fx.file("repo/fx/lib/1/lib-1.jar"));
        assertThat(fx.file("repo/fx/new/1/new-1.jar.sha512")).exists();
        assertThat(fx.file("repo/fx/new/maven-metadata.xml")).content().contains("<version>1</version>");
        assertThat(server.requests)
                .filteredOn(request -> request.startsWith("PUT"))
                .allMatch(put -> put.contains("Basic "));
    }

    @ParameterizedTest
    @CsvSource({
        "PUT .*jar, 303, '', answered 303",
        "PUT .*jar, 307, '', answered 307",
        "PUT .*jar, 200, <html>Sign in, lacks the file",
        "PUT .*jar.sha256, 400, '', answered 400",
        "GET .*metadata.xml, 503, '', answered 503",
        "GET .*metadata.xml, 200, <html></html>, web page"
    })
    void aPublicationThatIsNotAcceptedFailsAndIsNotListed(String request, int status, String body, String finding) {
        server.on(request, status / 100 == 3 ? redirect(status, "/login") : reply(status, body));
        assertThatThrownBy(this::publish).hasMessageContainingAll("cannot publish", finding);
        assertThat(fx.file("repo/fx/new/maven-metadata.xml")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"xml", "xml.sha512"})
    void aPublicationFailsIfItsLastUploadsAreRefused(String ending) {
        server.on("PUT .*metadata." + ending, reply(403, ""));
        assertThatThrownBy(this::publish).hasMessageContaining("answered 403");
    }

    @Test
    void aTrustStoreCountsOnlyForTheBuildThatNamesIt() throws Exception {
        String store = fx.file("store.p12").toString();
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process making = new ProcessBuilder(
                        keytool,
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-storepass",
                        "changeit",
                        "-keystore",
                        store)
                .start();
        assertThat(making.waitFor()).isZero();
        Properties keys = new Properties();
        keys.put("javax.net.ssl.keyStore", store);
        keys.put("javax.net.ssl.keyStorePassword", "changeit");
        try (LoopbackServer secure = LoopbackServer.secure(fx.file("repo"), Tls.contextFor(keys))) {
            company = fx.repository("company", secure.url());
            fx.system.put("javax.net.ssl.trustStore", store + ".gone");
            assertThatThrownBy(() -> resolve("fx:lib:1")).hasMessageContaining("store.p12.gone, which cannot be read");

            fx.system.put("javax.net.ssl.trustStore", store);
            fx.system.put("javax.net.ssl.trustStorePassword", "changeit");
            assertThat(resolve("fx:lib:1")).hasSize(1);
            secure.on(".*", redirect(302, server.url()));
            assertThatThrownBy(() -> resolve("fx:lib:2")).hasMessageContaining("not encrypted");

            fx.system.remove("javax.net.ssl.trustStore");
            assertThatThrownBy(() -> resolve("fx:lib:2")).hasMessageContaining("-Djavax.net.ssl.trustStore=FILE");
        }
    }
}
