package kit.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class ScratchTest {
    @Test
    void itIsSearchedAndEmptiedWhileFilesComeAndGo() throws InterruptedException {
        try (Scratch scratch = new Scratch()) {
            File busy = scratch.dir().resolve("demo/busy").toFile();
            assertThat(busy.mkdirs()).isTrue();
            CountDownLatch underWay = new CountDownLatch(100);
            Thread writer = new Thread(() -> {
                for (int i = 0; i < 5000; i++) {
                    new File(busy, "new" + i).mkdir();
                    new File(busy, "new" + (i - 100)).delete();
                    underWay.countDown();
                }
            });
            writer.start();
            underWay.await();
            scratch.stopProcessesExcept(scratch.dir());
            scratch.emptyExcept(Set.of());
            writer.join();
            assertThat(scratch.dir()).isEmptyDirectory();
        }
    }
}
