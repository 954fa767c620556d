package kit.runner.engine.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import kit.runner.storage.remote.RemoteAction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the script with this machine's shell, in a directory that stands for a worker's. */
class LaunchTest {
    private static final Path ROOT = Path.of("/my/app");

    @TempDir
    Path worker;

    private String run(Map<String, String> variables, String... commandLine) throws Exception {
        Program program = new Program(
                "p",
                List.of(commandLine),
                variables,
                ROOT.resolve("sub"),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                new Program.Streams(Optional.empty(), Optional.empty(), Optional.empty()),
                false);
        Places places = new Places(ROOT, List.of());
        Launch launch = new Launch(program, places, Optional.empty(), variables);
        assertThat(launch.arguments() + " " + launch.environment()).doesNotContain("'/my/app");
        for (Map.Entry<String, RemoteAction.Input> file : launch.files().entrySet()) {
            Files.writeString(worker.resolve(file.getKey()), ((RemoteAction.Text) file.getValue()).text());
        }
        ProcessBuilder builder = new ProcessBuilder(launch.arguments())
                .directory(worker.toFile())
                .redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(launch.environment());
        String printed = new String(builder.start().getInputStream().readAllBytes(), UTF_8);
        return printed.replace(Files.readString(worker.resolve(Launch.BASE_FILE)), "BASE");
    }

    @Test
    void argumentsArriveAsTheyAre() throws Exception {
        assertThat(run(Map.of(), "printf", "[%s]", "it's", "", "$HOME `a` \\ \"b\" *", "two\nlines"))
                .isEqualTo("[it's][][$HOME `a` \\ \"b\" *][two\nlines]");
    }

    @ParameterizedTest
    @CsvSource({
        "/my/app, BASE/project",
        "-I/my/app/include, -IBASE/project/include",
        "-Da=/my/app/x:/my/app/y, -Da=BASE/project/x:BASE/project/y",
        "file:///my/app/x, file://BASE/project/x",
        "x/my/application, x/my/application",
        "/usr/my/app, /usr/my/app",
        "./my/app, ./my/app"
    })
    void onlyTheProjectsOwnPathsAreTranslated(String given, String seen) throws Exception {
        assertThat(run(Map.of(), "printf", "%s", given)).isEqualTo(seen);
    }

    @ParameterizedTest
    @CsvSource({"project, sub/data", "project/sub, data"})
    void aDirectoryThatTheServerLinksFromItsCacheBehavesAsAPlainOne(String linked, String file, @TempDir Path cache)
            throws Exception {
        Files.createDirectories(cache.resolve(file).getParent());
        Files.writeString(cache.resolve(file), "kept");
        Files.createDirectories(worker.resolve(linked).getParent());
        Files.createSymbolicLink(worker.resolve(linked), cache);
        assertThat(run(Map.of(), "sh", "-c", "echo changed > data && cd -P .. && pwd -P && find . -type f"))
                .isEqualTo("BASE/project\n./sub/data\n");
        assertThat(cache.resolve(file)).hasContent("kept");
    }

    @Test
    void variablesArriveWhateverTheirNames() throws Exception {
        assertThat(run(Map.of("PLAIN", "1", "with.dot", "2", "PLACE", "/my/app/x"), "env")
                        .lines())
                .contains("PLAIN=1", "with.dot=2", "PLACE=BASE/project/x", "PWD=BASE/project/sub");
    }

    @Test
    void aScriptThatIsTooLongForAnArgumentBecomesAFile() throws Exception {
        String[] commandLine = Stream.concat(
                        Stream.of("sh", "-c", "echo $#"), Collections.nCopies(3001, "x".repeat(50)).stream())
                .toArray(String[]::new);
        assertThat(run(Map.of(), commandLine)).isEqualTo("3000\n");
    }
}
