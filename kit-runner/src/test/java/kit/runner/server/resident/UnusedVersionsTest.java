package kit.runner.server.resident;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnusedVersionsTest {
    private static final Instant NOW = Instant.parse("2030-03-01T00:00:00Z");

    @TempDir
    Path home;

    private Path file(String path, int daysSinceMarked, int daysSinceRead) throws IOException {
        Path file = home.resolve(path);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "content");
        Files.setAttribute(file, "lastAccessTime", FileTime.from(NOW.minus(Duration.ofDays(daysSinceRead))));
        Files.setLastModifiedTime(file.getParent(), FileTime.from(NOW.minus(Duration.ofDays(daysSinceMarked))));
        return file;
    }

    @Test
    void onlyWhatHasNotRunForThirtyDaysGoes() throws IOException {
        List<Path> gone = List.of(
                file("versions/old/kit-api.jar", 31, 31),
                file("wrapper/old/kit.jar", 40, 31),
                file("launcher/opt/kit/bin/usr/bin/java/client.jsa", 31, 31));
        List<Path> kept = List.of(
                file("versions/marked/kit-api.jar", 29, 90),
                file("versions/read/kit-api.jar", 90, 29),
                file("versions/running/kit-api.jar", 90, 90),
                file("wrapper/marked/kit.jar", 1, 90),
                file("launcher/opt/new/client.jsa", 90, 1),
                file("cache/entry", 90, 90),
                file("kit.properties", 90, 90));

        UnusedVersions.removeFrom(home, home.resolve("versions/running"), NOW);

        assertThat(gone).noneMatch(file -> Files.exists(file.getParent()));
        assertThat(kept).allMatch(Files::exists);
    }
}
