package kit.runner.storage.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static kit.tests.harness.LoopbackServer.endless;
import static kit.tests.harness.LoopbackServer.redirect;
import static kit.tests.harness.LoopbackServer.reply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.api.Logger;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import kit.tests.harness.LoopbackServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildCacheTest {
    private static final Hash KEY = Hasher.of(new byte[] {1});

    @TempDir
    Path dir;

    private final Logger logger = mock(Logger.class);
    private LoopbackServer server;

    @BeforeEach
    void serve() throws IOException {
        server = new LoopbackServer(dir.resolve("served"));
        Files.writeString(Files.createDirectories(dir.resolve("made/a")).resolve("file"), "text");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private LocalCache local(String machine) {
        return new LocalCache(dir.resolve(machine), Map.of());
    }

    private BuildCache cache(String machine, int timeoutSeconds) {
        return new BuildCache(
                local(machine),
                Map.of(
                        BuildCache.URL,
                        server.url(),
                        "kit.cache.push",
                        "true",
                        "kit.cache.timeoutSeconds",
                        "" + timeoutSeconds),
                false,
                null,
                logger);
    }

    private static Manifest withLink(String path, String target) {
        List<Manifest.Item> items = List.of(
                new Manifest.Item("a", Manifest.Kind.DIRECTORY, 0755, 0, Hash.NONE, ""),
                new Manifest.Item("a/file", Manifest.Kind.FILE, 0644, 4, Hasher.of("text".getBytes(UTF_8)), ""),
                new Manifest.Item(path, Manifest.Kind.LINK, 0, 0, Hash.NONE, target));
        return new Manifest(KEY, List.of(new Manifest.Output("out", items)), Map.of(), List.of(), Hash.NONE, List.of());
    }

    private void store(Manifest manifest) {
        BuildCache cache = cache("first", 30);
        cache.store(manifest, List.of(dir.resolve("made")));
        cache.close(false);
    }

    @Test
    void anotherMachineGetsWhatWasPushed() throws IOException {
        store(withLink("a/link", "../a/file"));
        try (Entry entry = cache("second", 30).load(KEY, names -> Hash.NONE, manifest -> true)) {
            entry.unpack(List.of(dir.resolve("restored")));
        }
        assertThat(dir.resolve("restored/a/link")).isSymbolicLink().hasContent("text");
        assertThat(local("second").prune(0).entries()).isEqualTo(1);
        verify(logger, never()).warn(any());
    }

    /** The state of the observed inputs is their names, then the text. */
    private static Hash stateOf(List<String> names, String text) {
        return Hasher.of((names + text).getBytes(UTF_8));
    }

    private static Manifest observing(String name, String state) {
        return new Manifest(KEY, List.of(), Map.of(), List.of(name), stateOf(List.of(name), state), List.of(state));
    }

    private static List<String> found(BuildCache cache, String state) throws IOException {
        try (Entry entry = cache.load(KEY, names -> stateOf(names, state), manifest -> true)) {
            return entry == null ? List.of() : entry.manifest().asked();
        }
    }

    @Test
    void aKeyHasAResultForEachStateOfTheObservedInputsFromEveryMachine() throws IOException {
        for (List<String> run : List.of(List.of("a", "one"), List.of("a", "two"), List.of("b", "three"))) {
            BuildCache cache = cache("machine " + run.get(1), 30);
            assertThat(found(cache, run.get(1))).isEmpty();
            cache.store(observing(run.get(0), run.get(1)), List.of());
            cache.close(false);
        }
        for (String state : List.of("one", "two", "three")) {
            assertThat(found(cache("reader", 30), state)).containsExactly(state);
        }
        BuildCache offline = new BuildCache(local("reader"), Map.of(), true, null, logger);
        assertThat(found(offline, "one")).containsExactly("one");
        assertThat(found(offline, "four")).isEmpty();
    }

    @Test
    void status204IsAMissAndTheCacheStaysInUse() {
        server.on("GET .*", reply(204, ""));
        BuildCache cache = cache("first", 30);
        assertThat(cache.load(KEY, names -> Hash.NONE, manifest -> true)).isNull();
        cache.store(withLink("link", "a"), List.of(dir.resolve("made")));
        cache.close(false);
        assertThat(dir.resolve("served/ac/" + KEY.hex())).exists();
        verify(logger, never()).warn(any());
    }

    @ParameterizedTest
    @CsvSource({
        "1000000000, 1, 0, too slow",
        "1099511627776, 1, 30, larger than kit's limit",
        "100, 4096, 30, sends more than an entry holds"
    })
    void whatAServerClaimsDoesNotStretchTheLimits(long claimed, int bytesAtOnce, int timeoutSeconds, String finding)
            throws IOException {
        Files.write(
                Files.createDirectories(dir.resolve("served/ac")).resolve(KEY.hex()),
                new ActionResult("a".repeat(64), claimed).encode());
        server.on("GET /cas/.*", endless(bytesAtOnce, 10));
        assertThat(cache("first", timeoutSeconds).load(KEY, names -> Hash.NONE, manifest -> true))
                .isNull();
        verify(logger).warn(contains(finding));
        assertThat(local("first").usage().entries()).isZero();
    }

    @Test
    void anUploadThatIsRedirectedIsAWarning() {
        server.on("PUT .*", redirect(303, "/login"));
        store(withLink("link", "a"));
        verify(logger).warn(contains("answered 303"));
    }

    @ParameterizedTest
    @CsvSource({"link, /outside", "link, ..", "a/link, ../..", "a/link, ../a/../..", "link, a/../file", "link, ./../x"})
    void aLinkThatCouldLeadOutIsNeitherStoredNorUnpacked(String path, String target) throws IOException {
        store(withLink(path, target));
        assertThat(local("first").usage().entries()).isZero();
        verify(logger).info(contains("are not cached"));

        Path entry = local("first").fileOf(KEY);
        Files.createDirectories(entry.getParent());
        Entry.write(entry, withLink(path, target), List.of(dir.resolve("made")));
        assertThat(cache("first", 30).load(KEY, names -> Hash.NONE, manifest -> true))
                .isNull();
        verify(logger).warn(contains("leads out of the task's outputs"));
    }

    @Test
    void credentialsOverPlainHttpAreAWarning() {
        new BuildCache(local("first"), Map.of(BuildCache.URL, "http://me:word@cache.invalid"), false, null, logger)
                .close(false);
        verify(logger).warn(contains("The credentials for cache.invalid are sent over plain http"));
    }
}
