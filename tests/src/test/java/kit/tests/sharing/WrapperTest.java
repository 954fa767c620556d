package kit.tests.sharing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import kit.tests.harness.Installed;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WrapperTest {
    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    private final AtomicInteger downloads = new AtomicInteger();
    private volatile byte[] served;
    private HttpServer server;
    private String url;

    @BeforeEach
    void serve() throws IOException {
        served = Files.readAllBytes(Sandbox.KIT_JAR);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            downloads.incrementAndGet();
            exchange.sendResponseHeaders(200, served.length);
            exchange.getResponseBody().write(served);
            exchange.close();
        });
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort() + "/the%20kit.jar?a=$b&c='d'";
        box.env("no_proxy", "127.0.0.1").env("JAVA_HOME", System.getProperty("java.home"));
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void theScriptDownloadsThePinnedJarOnceAndRunsIt() throws Exception {
        Installed.program("curl");
        box.kit("wrapper", "--url", url).exits(0);
        String sum =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(served));
        assertThat(box.read("kitw.cmd")).contains(sum + "\"\r\n", "/the%%20kit.jar");

        downloads.set(0);
        box.launch(".", "./kitw", "--version").await().exits(0).says("Downloading", "on Java");
        box.launch(".", "./kitw", "no such")
                .await()
                .exits(2)
                .says("no command 'no such'")
                .neverSays("Downloading");
        assertThat(downloads).hasValue(1);
    }

    @Test
    void anotherJarAtTheAddressIsNeitherRunNorKept() {
        Installed.program("curl");
        box.kit("wrapper", "--url", url, "--sha256", "A".repeat(64)).exits(0);
        box.launch(".", "./kitw", "--version")
                .await()
                .exits(2)
                .says("this project pins " + "a".repeat(64))
                .neverSays("on Java");
        assertThat(box.list("../home/wrapper")).isEmpty();
    }

    @Test
    void aPageInsteadOfAJarIsRefused() {
        served = "<html>Sign in</html>".getBytes(UTF_8);
        box.kit("wrapper", "--url", url).exits(2).says("is not a jar");
        assertThat(box.file("kitw")).doesNotExist();
    }

    @Test
    void itReplacesOnlyItsOwnScripts() {
        box.kit("wrapper").exits(0).says("this machine only");
        box.kit("wrapper", "--url", url).exits(0);
        assertThat(box.read("kitw")).contains("127.0.0.1");

        box.write("kitw", "mine").kit("wrapper").exits(2).says("kit did not write it");
        assertThat(box.read("kitw")).isEqualTo("mine");
    }

    @Test
    void aCopyRunsWithoutAServerAndCanPinItself() {
        box.kit("wrapper", "--copy").exits(0);
        assertThat(box.file("kitw.jar")).hasSameBinaryContentAs(Sandbox.KIT_JAR);
        box.write("sub/file", "")
                .launch("sub", "../kitw", "--version")
                .await()
                .exits(0)
                .says("on Java");
        box.launch(".", "sh", "kitw", "wrapper", "--copy").await().exits(0);
        box.delete("kitw.jar").launch(".", "./kitw").await().exits(2).says("there is no ./kitw.jar");
        box.kit("wrapper", "--copy", "--url", url).exits(2).says("Choose one");
    }

    @Test
    void coordinatesAreSoughtInTheLocalRepositoryAndThenInTheNamedOne() throws IOException {
        Installed.program("curl");
        String repository = box.file("../repo").normalize().toUri().toString();
        box.kit("wrapper", "--maven", "com.acme:kit:1-SNAPSHOT").exits(2).says("no snapshot");
        box.kit("wrapper", "--maven", "com.acme:kit:1", "--repository", repository)
                .exits(0)
                .says("the running jar is pinned", "deploy:deploy-file");
        box.env("HOME", box.file("../user").toString());
        for (String place : List.of("../repo", "../user/.m2/repository")) {
            box.launch(".", "./kitw", "--version").await().exits(2).says("the download failed");
            Files.copy(
                    Sandbox.KIT_JAR,
                    Files.createDirectories(box.file(place + "/com/acme/kit/1").normalize())
                            .resolve("kit-1.jar"));
            box.launch(".", "./kitw", "--version").await().exits(0).says("on Java");
            box.delete(place).delete("../home/wrapper");
        }
    }
}
