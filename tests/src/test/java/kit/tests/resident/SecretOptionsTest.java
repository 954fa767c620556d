package kit.tests.resident;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SecretOptionsTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.fresh();

    @Test
    void optionsReachTheBuildButNeitherItsCommandLineNorItsState() throws IOException {
        kit.write("kit.properties", "kit.jvmArgs=-Dc=s3cret-c\n")
                .env("JAVA_TOOL_OPTIONS", "-Da='s3cret \"#\\a'")
                .env("JDK_JAVA_OPTIONS", "-Db=s3cret-b")
                .build("""
                        tasks.register("show", t -> t.doLast(x -> {
                            System.out.println(java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments());
                            System.out.println(ProcessHandle.current().pid());
                            System.out.println(ProcessHandle.current().info().commandLine().orElse(""));
                        }));
                        """);
        List<String> lines = kit.run("show", "-Pword=s3cret-p", "-Dword=s3cret-d")
                .out()
                .lines()
                .toList();
        assertThat(lines.get(0)).contains("-Da=s3cret \"#\\a,", "-Db=s3cret-b,", "-Dc=s3cret-c");
        assertThat(lines.get(2)).doesNotContain("s3cret");
        for (String name : kit.list(".kit")) {
            Path file = kit.file(".kit").resolve(name);
            assertThat(Files.readString(file, ISO_8859_1)).as(name).doesNotContain("s3cret");
        }

        // The JDK reads a trust store once, so a build that names another gets another process.
        assertThat(kit.run("show").out().lines()).contains(lines.get(1));
        assertThat(kit.run("show", "-Djavax.net.ssl.trustStore=store.p12").out().lines())
                .doesNotContain(lines.get(1));
    }
}
