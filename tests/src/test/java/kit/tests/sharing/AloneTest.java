package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AloneTest {
    @RegisterExtension
    final Sandbox box = Sandbox.fresh();

    /** With an empty home every library is downloaded. */
    @Test
    void kitJarAloneWithAnEmptyHomeStartsAndRunsAProject() throws IOException {
        Files.copy(Sandbox.KIT_JAR, box.file("kit.jar"));
        String home = Files.createDirectory(box.file("../empty")).toString();
        box.env("KIT_HOME", "").env("HOME", home);
        Path settings = Path.of(System.getProperty("user.home"), ".m2", "settings.xml");
        if (Files.exists(settings)) {
            // It may be what lets this machine reach a repository at all.
            box.write("../empty/.m2/settings.xml", Files.readAllBytes(settings));
        }
        box.launch(".", Sandbox.java(), "-Duser.home=" + home, "-jar", "kit.jar", "init", "application")
                .await()
                .exits(0);
        box.launch(".", Sandbox.java(), "-Duser.home=" + home, "-jar", "kit.jar", "run", "build", "start")
                .await()
                .exits(0)
                .says("Hello, world!");
        assertThat(box.file("../empty/.kit/versions")).isNotEmptyDirectory();
        assertThat(box.file("../empty/.m2/repository/org/junit")).isNotEmptyDirectory();
    }
}
