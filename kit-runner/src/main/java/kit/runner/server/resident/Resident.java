package kit.runner.server.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import kit.runner.client.settings.Installation;
import kit.runner.client.settings.StateDirectory;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.Request;
import kit.runner.server.session.Workspace;
import kit.runner.server.shortcut.Shortcuts;

/** The process that serves one root project. With {@code --no-daemon} it serves one request and exits. */
public final class Resident {
    /** How long the code of builds may hold up the end of the process. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    private final Path root;
    private final boolean singleUse;
    private final long idleNanos;
    private final RequestHandler commands;
    private final Endpoint endpoint;
    private final Workspace workspace;
    private final Shortcuts shortcuts;
    private final IdleWork idleWork;
    private final ReentrantLock turn = new ReentrantLock(true);
    private final Set<Job> jobs = new HashSet<>();
    private long lastActive = System.nanoTime();
    private int served;
    private boolean retiring;
    private boolean piped;

    private Resident(Path root, String identity, long idleSeconds, RequestHandler commands) {
        this.commands = commands;
        this.root = root;
        Installation kit = Installation.running();
        endpoint = Endpoint.open(root, identity, kit);
        singleUse = endpoint.isSingleUse();
        idleNanos = TimeUnit.SECONDS.toNanos(singleUse ? 30 : Math.max(1, idleSeconds));
        workspace = new Workspace(root, kit);
        shortcuts = new Shortcuts(workspace, !singleUse);
        idleWork = new IdleWork(workspace);
    }

    /**
     * Serves requests until the process exits. The arguments are the root project's directory, the client's identity
     * (empty for single use) and the idle time in seconds.
     */
    public static void run(String[] arguments, RequestHandler commands) throws IOException {
        Signals.ignore("INT", "HUP");
        // A cached jar would outlive its file's replacement, and be closed by any class loader that had used it.
        URLConnection.setDefaultUseCaches("jar", false);
        Resident resident = new Resident(Path.of(arguments[0]), arguments[1], Long.parseLong(arguments[2]), commands);
        Runtime.getRuntime().addShutdownHook(new Thread(resident::onShutdown));
        resident.endpoint.announce();
        System.setOut(System.err);
        System.setIn(InputStream.nullInputStream());
        spawn("kit-listener", resident::listen);
        spawn("kit-housekeeping", resident::keepHouse);
        resident.watch();
    }

    private void keepHouse() {
        if (!singleUse) {
            workspace.processFiles().announce();
        }
        UnusedVersions.removeFrom(
                StateDirectory.home().toPath(), Installation.running().dir(), Instant.now());
    }

    private void listen() {
        try {
            for (Connection next = endpoint.accept(); next != null; next = endpoint.accept()) {
                Connection connection = next;
                spawn("kit-client", () -> serve(connection));
            }
        } catch (IOException e) {
            retire();
        }
    }

    static Thread spawn(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void serve(Connection connection) {
        try (connection) {
            switch (connection.read()) {
                case Connection.REQUEST -> build(connection, Request.decode(connection.payload()));
                case Connection.STATUS -> connection.write(Connection.OUT, status().getBytes(UTF_8));
                case Connection.RETIRE -> retire();
                case Connection.STOP -> stop();
                default -> throw new IOException("not a request");
            }
        } catch (IOException e) {
            // The client went before it had said what it wanted.
            if (singleUse) {
                retire();
            }
        }
    }

    private void build(Connection connection, Request request) {
        Job job = new Job(
                connection,
                request,
                workspace,
                shortcuts,
                turn,
                commands,
                this::afterBuild,
                () -> currentJobs().stream().anyMatch(Job::keepsProgramUp));
        synchronized (this) {
            if (!isInProject()) {
                retire();
            }
            if (retiring) {
                return;
            }
            idleWork.end();
            jobs.add(job);
        }
        int code = job.run(this::retire);
        try {
            connection.close();
        } catch (IOException e) {
            // The client has already received all that it needs.
        }
        synchronized (this) {
            jobs.remove(job);
            lastActive = System.nanoTime();
            served += code == Connection.ELSEWHERE ? 0 : 1;
            // A process that has served no build was started only to check a nested directory, and need not stay.
            if (retiring || singleUse || served == 0) {
                retire();
            } else if (!piped) {
                // Listen on the pipes only after the first build, so that they do not slow a cold start.
                piped = true;
                spawn("kit-pipes", () -> endpoint.listenOnPipes(this::serve));
            }
        }
    }

    /** False if the directory was deleted and made again, which leaves this process working in the old one. */
    private boolean isInProject() {
        try {
            return Files.isSameFile(Path.of("."), root);
        } catch (IOException e) {
            return false;
        }
    }

    private synchronized void afterBuild() {
        lastActive = System.nanoTime();
        Installation.markUsed(Installation.running().dir().toFile());
        if (!singleUse && !retiring && !workspace.isRetired()) {
            spawn("kit-between-builds", workspace::betweenBuilds);
        }
    }

    private synchronized List<Job> currentJobs() {
        return List.copyOf(jobs);
    }

    private void stop() {
        retire();
        currentJobs().forEach(Job::cancel);
    }

    /** Takes no more requests, and exits once those taken are done. */
    private synchronized void retire() {
        retiring = true;
        idleWork.end();
        endpoint.withdraw();
        if (jobs.isEmpty()) {
            exit();
        }
    }

    /**
     * Each build runs its own shutdown hooks, so halting loses nothing. Only a retired process may have some left, and
     * those get a limited time.
     */
    private void exit() {
        shortcuts.background().stop();
        workspace.release();
        workspace.processFiles().close();
        if (!workspace.isRetired()) {
            Runtime.getRuntime().halt(0);
        }
        spawn("kit-exit", () -> System.exit(0));
        spawn("kit-halt", () -> {
            Uninterruptibles.sleepUninterruptibly(GRACE);
            Runtime.getRuntime().halt(0);
        });
    }

    private synchronized String status() {
        Runtime runtime = Runtime.getRuntime();
        return "Resident process " + ProcessHandle.current().pid() + " for " + root + " is "
                + (jobs.isEmpty()
                        ? "idle"
                        : jobs.stream().map(Job::state).distinct().sorted().collect(Collectors.joining(" and ")))
                + ".\n  Builds served: " + served + "\n  Java: "
                + Runtime.version()
                + "\n  Heap in use: " + ((runtime.totalMemory() - runtime.freeMemory()) >> 20) + " MB";
    }

    private void watch() {
        boolean stopping = false;
        while (true) {
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            if (!stopping && workspace.processFiles().isAskedToStop()) {
                stopping = true;
                stop();
            }
            synchronized (this) {
                if (endpoint.isForgotten() || (jobs.isEmpty() && System.nanoTime() - lastActive > idleNanos)) {
                    retire();
                } else if (!retiring
                        && jobs.stream().allMatch(Job::onlyRunsProgram)
                        && System.nanoTime() - lastActive > IdleWork.AFTER_NANOS) {
                    idleWork.begin();
                }
            }
        }
    }

    /** A signal, or an exit by code that was not woven, such as an annotation processor's. */
    private void onShutdown() {
        idleWork.end();
        endpoint.withdraw();
        currentJobs().forEach(Job::abort);
        workspace.processFiles().close();
        // A build that is under way may be using the services, and aborting it has ended their processes.
        if (turn.tryLock()) {
            shortcuts.background().stop();
            Uninterruptibles.joinUninterruptibly(spawn("kit-release", workspace::release), GRACE);
        }
    }
}
