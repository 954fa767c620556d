package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import kit.tests.harness.Archive;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class InstallTest {
    @RegisterExtension
    final Sandbox box = Sandbox.fresh();

    private Path installed;

    @BeforeEach
    void installInAnAwkwardPlace() throws IOException {
        install("my tools é");
    }

    /** As Homebrew does, it links the launcher into a directory on the PATH. */
    private void install(String name) throws IOException {
        installed = Archive.unpackInto(box.dir().resolveSibling(name));
        Path bin = Files.createDirectory(box.dir().resolveSibling(name + "-bin"));
        Files.createSymbolicLink(bin.resolve("kit"), bin.relativize(installed.resolve("bin/kit")));
        box.env("PATH", bin + File.pathSeparator + System.getenv("PATH"))
                .env("JAVA_HOME", System.getProperty("java.home"));
    }

    private Result sh(String line) {
        return box.launch(".", "sh", "-c", line).await();
    }

    @Test
    void theArchiveBuildsANewProjectAndSharesItsProcessWithTheJar() {
        sh("kit init application && kit run build start").exits(0).says("1 passed", "Hello");
        long first = box.resident(".").orElseThrow().pid();
        box.launch(".", Sandbox.java(), "-jar", installed.resolve("lib/kit.jar").toString(), "run")
                .await()
                .exits(0);
        assertThat(box.resident(".").orElseThrow().pid()).isEqualTo(first);
        sh("kit 'no such'").exits(2).says("no task 'no such'");
        assertThat(installed.resolve("docs/apidocs/kit/api/Project.html")).exists();
    }

    @Test
    void theClientComesFromAClassDataArchiveThatFollowsTheJar() throws IOException {
        // Java 17 archives no class from a path with a space.
        install("plain");
        String loaded = "JDK_JAVA_OPTIONS=-Xlog:class+load kit status | grep 'kit.runner.client.Main '";
        box.build("");
        sh(loaded).says("shared objects file");
        Files.setLastModifiedTime(installed.resolve("lib/kit.jar"), FileTime.fromMillis(1_000_000_000_000L));
        sh(loaded).says("shared objects file");
        box.env("JAVA_HOME", "/no/jdk");
        sh("kit status").exits(2).says("there is no /no/jdk/bin/java");
    }

    @Test
    void bashsCompletionLoadsItselfWhenFirstUsed() {
        box.launch(
                        ".",
                        "bash",
                        "-c",
                        ". \"$0\"; COMP_LINE='kit ta'; COMP_POINT=6; _kit; echo \"${COMPREPLY[@]}\"",
                        installed.resolve("completions/kit.bash").toString())
                .await()
                .exits(0)
                .says("tasks");
    }
}
