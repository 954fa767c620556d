package kit.tests.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class JavaExamplesTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void theMultiProjectApplicationPassesItsTestsAndCountsWords() {
        kit.copy(Sandbox.CHECKOUT.resolve("examples/multi-project"), ".");
        kit.run("build", "installDist").executed(":counting:test", ":app:integration");
        assertThat(kit.run("start", "--args=--top 2 sample.txt").out()).isEqualTo("4 the\n3 build\n");
        kit.launch(".", kit.file("app/build/install/words/bin/words").toString(), "--version")
                .await()
                .exits(0)
                .says("words 1.0");
    }

    @Test
    void theSpringBootServiceStartsAndAnswers() throws Exception {
        kit.copy(Sandbox.CHECKOUT.resolve("examples/spring-boot"), ".");
        kit.run("build", "fatJar").executed(":test");
        kit.launch(".", Sandbox.java(), "-Djarmode=tools", "-jar", "build/libs/greeter-1.0-boot.jar", "list-layers")
                .await()
                .says("snapshot-dependencies");
        List<Supplier<Running>> ways = List.of(
                () -> kit.launch(
                        ".",
                        Sandbox.java(),
                        Sandbox.QUICK_COMPILER,
                        "-jar",
                        "build/libs/greeter-1.0-all.jar",
                        "--server.port=0",
                        "--server.address=127.0.0.1"),
                () -> kit.launch(
                        ".",
                        Sandbox.java(),
                        Sandbox.QUICK_COMPILER,
                        "-jar",
                        "build/libs/greeter-1.0-boot.jar",
                        "--server.port=0",
                        "--server.address=127.0.0.1"),
                () -> kit.start("run", "start", "--args=--server.port=0 --server.address=127.0.0.1"));
        for (Supplier<Running> way : ways) {
            try (Running service = way.get()) {
                try {
                    Matcher port = Pattern.compile("Tomcat started on port (\\d+)")
                            .matcher(service.awaitOutput("Started GreeterService")
                                    .output());
                    assertThat(port.find()).isTrue();
                    try (InputStream answer = URI.create("http://127.0.0.1:" + port.group(1) + "/greeting?name=kit")
                            .toURL()
                            .openStream()) {
                        assertThat(answer).hasContent("{\"text\":\"Hello, kit\",\"version\":\"1.0\"}");
                    }
                } finally {
                    service.process().descendants().forEach(ProcessHandle::destroyForcibly);
                }
            }
        }
    }
}
