package kit.runner.storage.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import kit.api.platform.FileStat;
import kit.api.tree.Root;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tests pass made-up file attributes, so a remembered hash shows as the hash of content that is no longer there. */
class FileHashesTest {
    private static final FileStat OLD = stat(3, 10, 20, 30);

    @TempDir
    Path dir;

    private static FileStat stat(long size, long modified, long changed, long inode) {
        return new FileStat(FileStat.Kind.FILE, size, modified, changed, inode, 0644);
    }

    private static Hash hash(String text) {
        return Hasher.of(text.getBytes(UTF_8));
    }

    private <T> T inNewProcess(Function<FileHashes, T> work) {
        FileHashes hashes = new FileHashes(dir.resolve("hashes"));
        hashes.open();
        try {
            return work.apply(hashes);
        } finally {
            hashes.close();
        }
    }

    private Hash hashAfterWriting(String content, FileStat stat) throws IOException {
        Path file = Files.writeString(dir.resolve("file"), content);
        return inNewProcess(hashes -> hashes.of(file, stat));
    }

    @Test
    void aFileWithTheSameAttributesIsNotReadAgain() throws IOException {
        assertThat(hashAfterWriting("abc", OLD).hex())
                .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
        assertThat(hashAfterWriting("new", OLD)).isEqualTo(hash("abc"));
    }

    @ParameterizedTest
    @CsvSource({"4, 10, 20, 30", "3, 11, 20, 30", "3, 10, 21, 30", "3, 10, 20, 31"})
    void anotherSizeTimeOrInodeMakesItReadAgain(long size, long modified, long changed, long inode) throws IOException {
        hashAfterWriting("abc", OLD);
        assertThat(hashAfterWriting("new", stat(size, modified, changed, inode)))
                .isEqualTo(hash("new"));
    }

    @Test
    void aFileThatCouldChangeAgainWithinTheClocksTickIsNotRemembered() throws IOException {
        FileStat recent = stat(3, 10, TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() + 60_000), 30);
        hashAfterWriting("abc", recent);
        assertThat(hashAfterWriting("new", recent)).isEqualTo(hash("new"));
    }

    @Test
    void aFileThatIsGoneHasNoHashAndOneThatCannotBeReadFails() {
        Hash gone = inNewProcess(hashes -> hashes.of(dir.resolve("gone"), OLD));
        assertThat(gone).isEqualTo(Hash.NONE);
        assertThatThrownBy(() -> inNewProcess(hashes -> hashes.of(dir, OLD))).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void aDerivedHashIsRememberedByMethodAndContent() {
        inNewProcess(hashes -> hashes.derived("api", hash("a"), () -> hash("first")));
        List<Hash> later = inNewProcess(hashes -> List.of(
                hashes.derived("api", hash("a"), () -> hash("second")),
                hashes.derived("api 2", hash("a"), () -> hash("third")),
                hashes.derived("api", hash("b"), () -> hash("fourth"))));
        assertThat(later).containsExactly(hash("first"), hash("third"), hash("fourth"));
    }

    @Test
    void aListingIsCachedUntilAWriteAtOrBelowItIsReported() throws IOException {
        Path tree = Files.createDirectory(dir.resolve("tree"));
        Files.writeString(tree.resolve("a"), "a");
        Snapshots snapshots = new Snapshots(new FileHashes(dir.resolve("hashes")));
        snapshots.read(Root.of(tree));
        Files.writeString(tree.resolve("b"), "b");
        snapshots.forget(dir.resolve("tree-2"));
        assertThat(snapshots.read(Root.of(tree)).byPath()).containsOnlyKeys("a");
        snapshots.forget(tree.resolve("b"));
        assertThat(snapshots.read(Root.of(tree)).byPath()).containsOnlyKeys("a", "b");
    }

    @ParameterizedTest
    @CsvSource({
        "a.txt, new, new",
        "src/com/build/A.java, new, new",
        "app/build/classes/A.class, abc, new",
        "../lib.jar, abc, abc"
    })
    void withoutAChangeTimeSourcesAreReadInEachBuildAndOutputsAfterAWrite(
            String path, String inNextBuild, String afterWrite) throws IOException {
        Path root = dir.resolve("project");
        Path file = root.resolve(path).normalize();
        Files.createDirectories(file.getParent());
        FileHashes hashes = new FileHashes(dir.resolve("hashes"), root);
        hashes.open();
        hashes.of(Files.writeString(file, "abc"), OLD);
        assertThat(hashes.of(Files.writeString(file, "new"), OLD)).isEqualTo(hash("abc"));
        hashes.close();
        hashes.open();
        assertThat(hashes.of(file, OLD)).isEqualTo(hash(inNextBuild));
        new Snapshots(hashes).forget(root.resolve("app/build"));
        assertThat(hashes.of(file, OLD)).isEqualTo(hash(afterWrite));
        hashes.close();
    }
}
