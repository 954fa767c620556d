package kit.runner.tooling.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kit.api.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.ArgumentMatchers;
import org.mockito.Mockito;

class VsCodeFilesTest {
    private final Logger logger = mock(Logger.class);

    @TempDir
    Path root;

    private boolean write(String jar) throws IOException {
        IdeFiles files = new IdeFiles();
        new VsCodeFiles(root, files, logger::warn).write(List.of(), Path.of(jar));
        return files.anyChanged();
    }

    private Path tasks(String text) throws IOException {
        return Files.writeString(
                Files.createDirectories(root.resolve(".vscode")).resolve("tasks.json"), text);
    }

    @Test
    void theUsersTasksAndArgumentsStayWhileTheJarMoves() throws IOException {
        Path file = tasks("{\"tasks\": [{\"label\": \"mine, ]\", \"cwd\": null}]}");
        write("old.jar");
        Files.writeString(file, Files.readString(file).replace("\"run\",", "\"run\", \"--continue\","));
        assertThat(write("new.jar")).isTrue();
        assertThat(Files.readString(file))
                .contains("mine, ]", "null", "--continue", "new.jar")
                .containsOnlyOnce("kit test")
                .doesNotContain("old.jar");
        assertThat(write("new.jar")).isFalse();
    }

    @Test
    void aProjectsWrapperKeepsThisMachinesPathsOut() throws IOException {
        Files.writeString(root.resolve("kitw"), "");
        write("kit.jar");
        assertThat(root.resolve(".vscode/tasks.json"))
                .content()
                .contains("${workspaceFolder}/kitw", "kitw.cmd")
                .doesNotContain("kit.jar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{ // mine\n}", "{\"tasks\": [],}", "<<<<<<< HEAD", "[]", "{} {}"})
    void aFileThatIsNotPlainJsonIsLeftWithAWarning(String text) throws IOException {
        Path file = tasks(text);
        write("kit.jar");
        assertThat(file).hasContent(text);
        assertThat(root.resolve(".kit/vscode/tasks.json")).content().contains("kit build");
        verify(logger).warn(ArgumentMatchers.contains(".kit/vscode/tasks.json"));
    }

    @Test
    void aFileWithCommentsThatLacksNothingGetsNoWarning() throws IOException {
        write("kit.jar");
        tasks("// mine\n" + Files.readString(root.resolve(".vscode/tasks.json")));
        assertThat(write("kit.jar")).isFalse();
        Mockito.verifyNoInteractions(logger);
    }
}
