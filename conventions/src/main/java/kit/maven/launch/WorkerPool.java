package kit.maven.launch;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import kit.api.Project;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;

/** Hands out Maven workers, one for each goal that runs at a time. The pool stays warm in the resident process. */
public final class WorkerPool {
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    /** A waiting worker, and the plugins that it has run. */
    private record Idle(WorkerProcess process, Set<String> plugins) {}

    private final Path dir;
    private final Deque<Idle> idle = new ArrayDeque<>();

    private WorkerPool(Path dir) {
        this.dir = dir;
    }

    /** The pool of the build that the project belongs to. */
    public static WorkerPool of(Project project) {
        Path dir = project.root().dir().resolve(".kit/maven");
        return project.service("kit.maven.workers", WorkerPool.class, () -> new WorkerPool(dir))
                .keepWarm()
                .whenIdle(WorkerPool::keepOne)
                .get();
    }

    public synchronized MavenHome home(Path distribution) throws IOException {
        return MavenHome.unpack(distribution, dir);
    }

    /** Asks a worker, if possible one that has run the plugin before. */
    public Reply ask(WorkerCommand command, String plugin, Request request, Consumer<String> lines)
            throws IOException, InterruptedException {
        Idle worker = take(command, plugin);
        boolean reusable = false;
        try {
            Reply reply = worker.process().ask(request, lines);
            reusable = true;
            return reply;
        } finally {
            if (reusable) {
                worker.plugins().add(plugin);
                giveBack(worker);
            } else {
                worker.process().close();
            }
        }
    }

    private synchronized Idle take(WorkerCommand command, String plugin) throws IOException {
        Optional<Idle> found = idle.stream()
                .filter(worker -> worker.process().serves(command))
                .min(Comparator.comparing(worker -> !worker.plugins().contains(plugin)));
        if (found.isPresent()) {
            idle.remove(found.get());
            return found.get();
        }
        // A worker with other settings makes way, so that there are never more than ran at one time.
        if (!idle.isEmpty()) {
            idle.removeLast().process().close();
        }
        return new Idle(new WorkerProcess(command, dir), new HashSet<>());
    }

    private synchronized void giveBack(Idle worker) {
        idle.addFirst(worker);
    }

    /** The last worker ends by itself when kit's process does. This also deletes what killed workers left. */
    private synchronized void keepOne() {
        while (idle.size() > 1) {
            idle.removeLast().process().close();
        }
        long oldest = Instant.now().minus(ABANDONED_AFTER).toEpochMilli();
        for (File file : requireNonNullElse(dir.toFile().listFiles(), new File[0])) {
            if (!file.getName().endsWith(MavenHome.VERSION) && file.lastModified() < oldest) {
                WorkerProcess.deleteIfPossible(file.toPath());
            }
        }
    }
}
