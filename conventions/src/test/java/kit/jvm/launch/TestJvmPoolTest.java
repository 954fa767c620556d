package kit.jvm.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.api.platform.Deleter;
import kit.jdk.Jdk;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the pool does between builds, when the user may already have gone on. */
class TestJvmPoolTest {
    @TempDir
    Path temp;

    private Path dir;
    private TestJvmPool pool;
    private JvmCommand command;

    @BeforeEach
    void runAJvm() throws Exception {
        dir = temp.resolve("project/.kit/test-jvms");
        pool = new TestJvmPool(dir);
        JvmSpec spec = new JvmSpec(
                Jdk.running(),
                List.of(),
                Map.of(),
                temp,
                List.of(),
                List.of(),
                Optional.empty(),
                Set.of(JvmSpec.Mode.FAST_START));
        command = pool.commandFor(spec, List.of());
        pool.take(command).close();
    }

    @AfterEach
    void release() {
        pool.release();
    }

    @Test
    void aSpareJvmDoesNotBringBackADeletedProject() {
        Deleter.deleteTree(temp.resolve("project"));
        pool.startSpares();
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void aCancelledDumpLeavesNoFilesAndIsNoFailure() throws Exception {
        Path list = new ClassData(dir.resolve("class-data")).classList(command);
        Files.createDirectories(list.getParent());
        Files.writeString(list, "java/lang/Object\n");
        pool.startSpares();
        pool.release();
        assertThat(dir.toFile().list())
                .containsExactlyInAnyOrder(
                        "class-data", command.workerJar().getFileName().toString());
        assertThat(list.getParent()).isDirectoryNotContaining("glob:**.log");
    }
}
