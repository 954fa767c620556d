package kit.api.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JDK describes a junction as a directory that is also "other". Here a symbolic link gets those attributes. */
class LinksTest {
    private final BasicFileAttributes reparsePoint = mock(BasicFileAttributes.class);

    @TempDir
    Path dir;

    @BeforeEach
    void describeAsWindowsDoes() {
        when(reparsePoint.isDirectory()).thenReturn(true);
        when(reparsePoint.isOther()).thenReturn(true);
    }

    @Test
    void aJunctionIsALinkEvenIfItIsBroken() throws IOException {
        Path target = Files.createDirectory(dir.resolve("target"));
        Path junction = Files.createSymbolicLink(dir.resolve("junction"), target);
        assertThat(Links.isLink(junction, reparsePoint)).isTrue();
        Files.delete(target);
        assertThat(Links.isLink(junction, reparsePoint)).isTrue();
    }

    @Test
    void aReparsePointThatStaysInPlaceIsNoLinkEvenBelowOne() throws IOException {
        Path synced = Files.createDirectories(dir.resolve("real/synced"));
        assertThat(Links.isLink(synced, reparsePoint)).isFalse();
        Path above = Files.createSymbolicLink(dir.resolve("above"), synced.getParent());
        assertThat(Links.isLink(above.resolve("synced"), reparsePoint)).isFalse();
    }

    @Test
    void deletingATreeRemovesALinkAndNotWhatItLeadsTo() throws IOException {
        Path kept = Files.writeString(Files.createDirectory(dir.resolve("data")).resolve("kept"), "");
        Files.createSymbolicLink(Files.createDirectories(dir.resolve("build/a")).resolve("link"), kept.getParent());
        assertThat(Deleter.deleteTree(dir.resolve("build"))).isTrue();
        assertThat(dir.resolve("build")).doesNotExist();
        assertThat(kept).exists();
    }
}
