package kit.api.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenFilesTest {
    private final AtomicInteger attempts = new AtomicInteger();

    private OpenFiles.Change refused(int times) {
        return () -> {
            if (attempts.incrementAndGet() <= times) {
                throw new AccessDeniedException("app.jar");
            }
        };
    }

    @Test
    void aRefusalIsTriedAgainOnlyWhereOpenFilesBlock() throws IOException {
        OpenFiles.patiently(true, refused(2));
        assertThat(attempts.getAndSet(0)).isEqualTo(3);
        assertThatThrownBy(() -> OpenFiles.patiently(false, refused(2))).isInstanceOf(AccessDeniedException.class);
        assertThat(attempts).hasValue(1);
    }

    @Test
    void aLastingRefusalNamesTheLikelyCause() {
        assertThatThrownBy(() -> OpenFiles.patiently(true, refused(99)))
                .hasMessageContainingAll("app.jar", "has the file open");
    }

    @ParameterizedTest
    @CsvSource({
        "m2/org/a/lib/1.0/lib-1.0.jar, true",
        "m2/lib/1.0/lib-1.0-tests.jar, true",
        "m2/lib/1-SNAPSHOT/lib-1-SNAPSHOT.jar, false",
        "core/build/libs/core-1.0.jar, false",
        "lib.jar, false"
    })
    void onlyARepositorysReleasesAreNeverRewritten(String path, boolean release) {
        assertThat(OpenFiles.isRelease(Path.of(path))).isEqualTo(release);
    }
}
