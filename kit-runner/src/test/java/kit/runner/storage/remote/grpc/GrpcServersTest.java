package kit.runner.storage.remote.grpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import kit.runner.storage.remote.RemoteAction;
import kit.runner.storage.remote.RemoteOutcome;
import kit.runner.storage.remote.RemoteSettings;
import kit.runner.storage.remote.grpc.generated.Api;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import kit.tests.harness.Fixture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrpcServersTest {
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Map<String, RemoteAction.Input> inputs = new HashMap<>();
    private FakeServer fake;
    private GrpcServers servers;

    @TempDir
    Path dir;

    @BeforeEach
    void start() throws IOException {
        fake = new FakeServer();
        connect(fake.url());
        fake.result = Api.Result.newBuilder()
                .addFiles(Api.OutputFile.newBuilder().setPath("out/file").setDigest(text("made")))
                .build();
        Stream.of("b", "a/z", "a/b/c", "\uff5e", "\ud83d\ude00")
                .forEach(name -> inputs.put(name, new RemoteAction.Text(name.repeat(150))));
        inputs.put("large", new RemoteAction.Text("x".repeat(200_000)));
        inputs.put("empty", new RemoteAction.Directory());
    }

    private void connect(String urls) {
        Optional.ofNullable(servers).ifPresent(GrpcServers::close);
        servers = new GrpcServers(
                RemoteSettings.of(Map.of(
                        "kit.remote.url",
                        urls,
                        "kit.remote.instance",
                        "main",
                        "kit.remote.header.Authorization",
                        "Bearer secret",
                        "kit.remote.platform.pool",
                        "java")),
                warnings::add);
    }

    @AfterEach
    void stop() {
        servers.close();
        fake.close();
    }

    private Api.Digest text(String text) {
        return fake.put(text.getBytes(UTF_8));
    }

    private Optional<RemoteOutcome> execute(RemoteAction.Caching caching) throws InterruptedException {
        fake.calls.clear();
        return servers.execute(
                new RemoteAction(
                        ":t",
                        List.of("program"),
                        Map.of("B", "1", "A", "2"),
                        inputs,
                        Set.of("out/file", "base"),
                        Set.of("out/dir"),
                        "",
                        caching),
                dir.resolve("result"));
    }

    private Optional<RemoteOutcome> execute() throws InterruptedException {
        return execute(RemoteAction.Caching.LOAD_AND_STORE);
    }

    @Test
    void anActionIsUploadedOnceAndThenComesFromTheCache() throws InterruptedException {
        assertThat(execute().orElseThrow().sentBytes()).isGreaterThan(200_000);
        assertThat(fake.calls)
                .startsWith("GetCapabilities", "GetActionResult", "FindMissingBlobs")
                .containsSubsequence("BatchUpdateBlobs", "BatchUpdateBlobs", "Write", "Execute");
        assertThat(dir.resolve("result/out/file")).hasContent("made");
        assertThat(fake.token).isEqualTo("Bearer secret");
        assertThat(fake.command.getPlatform().getProperties(0).getValue()).isEqualTo("java");
        assertThat(execute().orElseThrow().cached()).isTrue();
        assertThat(fake.calls).containsExactly("GetActionResult", "Read");
        connect(fake.url());
        inputs.put("a/z", new RemoteAction.Text("edited"));
        assertThat(execute().orElseThrow().sentBytes()).isLessThan(1000);
        assertThat(warnings).isEmpty();
    }

    @Test
    void neitherAFailureNorAForcedRunComesFromTheCache() throws InterruptedException {
        execute();
        assertThat(execute(RemoteAction.Caching.STORE).orElseThrow().cached()).isFalse();
        fake.results.replaceAll(
                (action, result) -> result.toBuilder().setExitCode(1).build());
        assertThat(execute().orElseThrow().exitCode()).isZero();
    }

    @Test
    void passingFailuresAreRetriedAndADroppedStreamIsTakenUp() throws InterruptedException {
        fake.fail("Write", Status.UNAVAILABLE);
        fake.fail("during Execute", Status.UNAVAILABLE);
        assertThat(execute()).isPresent();
        assertThat(fake.calls)
                .containsSubsequence("Write", "Write", "Execute", "WaitExecution")
                .containsOnlyOnce("Execute");
        assertThat(warnings).isEmpty();
    }

    @Test
    void anExecutionThatTheServerLostIsStartedAgain() throws InterruptedException {
        fake.fail("during Execute", Status.UNAVAILABLE);
        fake.fail("WaitExecution", Status.NOT_FOUND);
        assertThat(execute()).isPresent();
        assertThat(fake.calls).containsSubsequence("Execute", "WaitExecution", "Execute");
    }

    @Test
    void aLostInputIsUploadedAgainAndALostOutputMadeAgain() throws InterruptedException {
        fake.beforeExecuting = () -> {
            fake.store.clear();
            fake.beforeExecuting = () -> text("made");
        };
        assertThat(execute()).isPresent();
        assertThat(fake.calls).containsSubsequence("Write", "Execute", "Write", "Execute");
        fake.store.clear();
        assertThat(execute().orElseThrow().cached()).isFalse();
        assertThat(dir.resolve("result/out/file")).hasContent("made");
    }

    @Test
    void contentThatDoesNotMatchItsDigestCostsTheServerItsPlace() throws InterruptedException {
        fake.store.put(text("made"), ByteString.copyFromUtf8("fake"));
        assertThat(execute()).isEmpty();
        assertThat(execute()).isEmpty();
        assertThat(fake.calls).isEmpty();
        assertThat(warnings).singleElement().asString().contains("does not match its digest", "The work runs here");
    }

    @Test
    void aSecondServerTakesOverAndNoWarningShowsAHeader() throws Exception {
        try (FakeServer refusing = new FakeServer()) {
            refusing.fail("GetCapabilities", Status.UNAUTHENTICATED.withDescription("not Bearer secret"));
            connect(refusing.url() + "," + fake.url());
            assertThat(execute().orElseThrow().server()).isEqualTo(fake.url());
            assertThat(warnings)
                    .singleElement()
                    .asString()
                    .contains("kit.remote.header")
                    .doesNotContain("secret", "runs here");
        }
    }

    @Test
    void anInterruptCancelsTheOperation() throws Exception {
        fake.hangs = true;
        FutureTask<?> running = new FutureTask<>(this::execute);
        Thread thread = new Thread(running);
        thread.start();
        Fixture.await("the action starts", () -> fake.command != null);
        thread.interrupt();
        assertThatThrownBy(running::get).hasCauseInstanceOf(InterruptedException.class);
        Fixture.await("it is cancelled", () -> fake.calls.contains("CancelOperation"));
    }

    private void giveTree(Api.Directory.Builder root, Api.Directory... children) {
        Api.Tree tree = Api.Tree.newBuilder()
                .setRoot(root)
                .addAllChildren(
                        Stream.of(children).map(Api.Directory::toByteString).toList())
                .build();
        fake.result = Api.Result.newBuilder()
                .addDirectories(
                        Api.OutputDirectory.newBuilder().setPath("out/dir").setTree(fake.put(tree.toByteArray())))
                .build();
    }

    @Test
    void aDirectoryComesBackWithItsModesAndInnerLinks() throws InterruptedException {
        Api.Directory bin = Api.Directory.newBuilder()
                .addFiles(Api.FileNode.newBuilder()
                        .setName("run")
                        .setDigest(text("script"))
                        .setExecutable(true))
                .addLinks(Api.Link.newBuilder().setName("note").setTarget("../note"))
                .build();
        giveTree(
                Api.Directory.newBuilder()
                        .addFiles(Api.FileNode.newBuilder().setName("note").setDigest(text("words")))
                        .addDirectories(Api.DirectoryNode.newBuilder()
                                .setName("bin")
                                .setDigest(Blobs.digest(bin.toByteArray()))),
                bin);
        execute();
        assertThat(fake.calls).contains("BatchReadBlobs");
        assertThat(dir.resolve("result/out/dir/bin/run")).isExecutable().hasContent("script");
        assertThat(dir.resolve("result/out/dir/bin/note")).isSymbolicLink().hasContent("words");
    }

    @ParameterizedTest
    @CsvSource({
        "output,../escaped",
        "output,out/other",
        "name,../../../escaped",
        "name,..",
        "link,../x",
        "link,/x",
        "link,a/../.."
    })
    void aResultCannotLeaveItsOutputs(String kind, String text) throws InterruptedException {
        switch (kind) {
            case "output" ->
                fake.result = Api.Result.newBuilder()
                        .addFiles(Api.OutputFile.newBuilder().setPath(text).setDigest(text("x")))
                        .build();
            case "name" ->
                giveTree(Api.Directory.newBuilder()
                        .addFiles(Api.FileNode.newBuilder().setName(text).setDigest(text("x"))));
            default ->
                giveTree(Api.Directory.newBuilder()
                        .addLinks(Api.Link.newBuilder().setName("link").setTarget(text)));
        }
        assertThat(execute()).isEmpty();
        assertThat(warnings).singleElement().asString().contains("kit refuses its result");
        assertThat(dir.toFile().list()).containsExactly("result");
    }

    @Test
    void aFileThatChangedSinceItWasHashedIsNotSent() throws IOException {
        inputs.put(
                "b",
                new RemoteAction.File(
                        Files.writeString(dir.resolve("b"), "new"), Hasher.of("old".getBytes(UTF_8)), 3, false));
        assertThatThrownBy(this::execute).hasMessageContaining("changed while it was being sent");
        assertThat(servers.canExecute()).isTrue();
    }

    @Test
    void itServesAsACache() throws Exception {
        Path entry = Files.writeString(dir.resolve("entry"), "outputs");
        assertThat(servers.fetchEntry(Hash.NONE, dir.resolve("copy"), 100)).isFalse();
        servers.pushEntry(Hash.NONE, new RemoteAction.File(entry, Hasher.of("outputs".getBytes(UTF_8)), 7, false));
        assertThat(servers.fetchEntry(Hash.NONE, dir.resolve("copy"), 100)).isTrue();
        assertThat(dir.resolve("copy")).hasContent("outputs");
        assertThat(warnings).isEmpty();
    }
}
