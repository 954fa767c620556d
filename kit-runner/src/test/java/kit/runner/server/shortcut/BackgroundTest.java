package kit.runner.server.shortcut;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import kit.runner.client.settings.Installation;
import kit.runner.client.wire.Request;
import kit.runner.server.session.Workspace;
import kit.runner.server.shortcut.Background.OnCommand;
import kit.tests.harness.Fixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundTest {
    private final List<String> done = new CopyOnWriteArrayList<>();
    private Workspace workspace;
    private Background background;

    @BeforeEach
    void setUp(@TempDir Path dir) {
        workspace = new Workspace(dir, new Installation(dir));
        background = new Background(workspace);
    }

    private static Request request(String word) {
        return new Request(List.of(word), "", "", "", Map.copyOf(System.getenv()), Map.of());
    }

    private void add(String name, Duration delay, OnCommand onCommand) {
        background.add(new Background.Step(delay, onCommand, cancelled -> done.add(name)));
    }

    @Test
    void theSameCommandAwaitsAStepThatDoesItsWorkAndNoLaterOne() throws InterruptedException {
        add("first", Duration.ofMillis(100), OnCommand.AWAIT);
        add("second", Duration.ofDays(1), OnCommand.CANCEL);
        background.start(request("same"));
        background.yieldTo(request("same"));
        assertThat(done).containsExactly("first");
    }

    @Test
    void anotherCommandCancelsIt() throws InterruptedException {
        CountDownLatch begun = new CountDownLatch(1);
        background.add(new Background.Step(Duration.ZERO, OnCommand.AWAIT, cancelled -> {
            begun.countDown();
            Fixture.await("it is cancelled", cancelled);
            done.add("cancelled");
        }));
        add("second", Duration.ZERO, OnCommand.AWAIT);
        background.start(request("one"));
        begun.await();
        background.yieldTo(request("other"));
        assertThat(done).containsExactly("cancelled");
        assertThat(workspace.isRetired()).isFalse();
    }

    @Test
    void aStepThatWillNotEndCostsTheProcessAndNoBuild() throws InterruptedException {
        CountDownLatch begun = new CountDownLatch(1);
        CountDownLatch end = new CountDownLatch(1);
        background.add(new Background.Step(Duration.ZERO, OnCommand.INTERRUPT, cancelled -> {
            begun.countDown();
            Uninterruptibles.awaitUninterruptibly(end);
        }));
        background.start(request("one"));
        begun.await();
        background.yieldTo(request("one"));
        assertThat(workspace.isRetired()).isTrue();
        end.countDown();
        Fixture.await(
                "the step ends",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().equals("kit-background")));
    }
}
