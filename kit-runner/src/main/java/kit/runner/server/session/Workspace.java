package kit.runner.server.session;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import kit.api.Logger;
import kit.api.internal.Failures;
import kit.compiler.ApiClassLoader;
import kit.compiler.BuildClassLoader;
import kit.compiler.BuildCompiler;
import kit.runner.client.settings.Installation;
import kit.runner.client.settings.StateDirectory;
import kit.runner.engine.model.WarmServices;
import kit.runner.engine.process.Guards;
import kit.runner.resolve.ResolutionStore;
import kit.runner.server.program.ProcessFiles;
import kit.runner.storage.history.TaskHistory;
import kit.runner.storage.snapshot.ClassApi;
import kit.runner.storage.snapshot.FileHashes;
import kit.runner.storage.snapshot.Hash;
import org.jspecify.annotations.Nullable;

/** What a root project's process keeps from one build to the next. One build uses it at a time. */
public final class Workspace {
    public static final String WAITING = "Waiting for another build of this project to finish.";

    private final Path root;
    private final Installation kit;
    private final List<Long> kitAsLoaded;
    final Path stateDir;
    final BuildCompiler compiler;
    final BuildClassLoader api = new ApiClassLoader(Guards.class);
    final FileHashes hashes;
    final TaskHistory history;
    final ResolutionStore resolutions;
    final WarmServices warmServices = new WarmServices();
    private final ProcessFiles processFiles;
    private final AtomicBoolean retired;
    private @Nullable Session unstarted;
    private boolean locked;

    /** The workspaces of the included builds. All workspaces of the process share this map. */
    private final Map<Path, Workspace> included;

    public Workspace(Path root, Installation kit) {
        this(root, kit, new AtomicBoolean(), new ConcurrentHashMap<>());
    }

    private Workspace(Path root, Installation kit, AtomicBoolean retired, Map<Path, Workspace> included) {
        this.retired = retired;
        this.included = included;
        this.root = root;
        this.kit = kit;
        processFiles = new ProcessFiles(root);
        kitAsLoaded = jarSizes();
        stateDir = StateDirectory.of(root.toFile()).toPath();
        compiler =
                new BuildCompiler(stateDir.resolve("classes"), kit.apiJars(), kit.id(), Guards.class, Workspace::apiOf);
        hashes = FileHashes.ofProject(root, stateDir.resolve("hashes"));
        history = new TaskHistory(stateDir.resolve("tasks"));
        resolutions = new ResolutionStore(stateDir.resolve("resolutions"));
    }

    private static String apiOf(byte[] classFile) {
        Hash api = ClassApi.of(classFile);
        return api.equals(Hash.NONE) ? "" : api.hex();
    }

    Workspace included(Path otherRoot) {
        return included.computeIfAbsent(otherRoot, unused -> new Workspace(otherRoot, kit, retired, included));
    }

    public Path root() {
        return root;
    }

    public ProcessFiles processFiles() {
        return processFiles;
    }

    public Installation kit() {
        return kit;
    }

    /** A new process unpacks kit's jars again if one of them has been damaged or deleted. */
    public void retireIfKitIsDamaged() {
        if (!jarSizes().equals(kitAsLoaded)) {
            retire();
        }
    }

    private List<Long> jarSizes() {
        return Stream.ofNullable(kit.dir().toFile().listFiles((dir, name) -> name.endsWith(".jar")))
                .flatMap(Stream::of)
                .map(File::length)
                .sorted()
                .toList();
    }

    /** Whether a build left a thread running or ran out of memory, so that the process should end. */
    public boolean isRetired() {
        return retired.get();
    }

    /** Lets the warm services prepare for the next build. */
    public void betweenBuilds() {
        retireOnFailure(warmServices::afterBuild);
    }

    /** Lets the warm services release what they hold. */
    public void release() {
        retireOnFailure(warmServices::idle);
        included.values().forEach(other -> retireOnFailure(other.warmServices::idle));
    }

    /** No client is listening, so the failure goes to the process's log. */
    private void retireOnFailure(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | LinkageError e) {
            System.err.println("A shared service failed between builds: " + Failures.stackTraceOf(e));
            retire();
        }
    }

    public void retire() {
        retired.set(true);
    }

    /**
     * Takes the project's lock, for which another process's build may make it wait, and reads what that wrote. If this
     * workspace has the lock already, closing the result does nothing.
     */
    public Closeable lock(Logger logger) throws IOException {
        if (locked) {
            return () -> {};
        }
        RandomAccessFile lock =
                new RandomAccessFile(new File(StateDirectory.create(root.toFile()), "build.lock"), "rw");
        try {
            if (lock.getChannel().tryLock() == null) {
                logger.error(WAITING);
                lock.getChannel().lock();
            }
            hashes.open();
            history.open();
            locked = true;
        } finally {
            if (!locked) {
                lock.close();
            }
        }
        return () -> {
            locked = false;
            lock.close();
        };
    }

    /** Takes the lock for a build. Closing the result saves the build's state. */
    Closeable open(Logger logger) throws IOException {
        Closeable lock = lock(logger);
        return () -> {
            try (lock) {
                compiler.endBuild();
                history.close();
                hashes.close();
            }
        };
    }

    /** Grows whenever a task's record may have changed. */
    public long historyRevision() {
        return history.revision();
    }

    /** A session that has not started uses the compiler too, so the next one takes its place. */
    void replaceUnstarted(@Nullable Session session) {
        Session earlier = unstarted;
        unstarted = session;
        if (earlier != null) {
            earlier.discard();
        }
    }

    /** Whether the session can still be started. */
    public boolean isWaitingFor(Session session) {
        return session.equals(unstarted);
    }

    void started() {
        unstarted = null;
    }

    /** Gives up the session that has not started, if there is one. */
    public void discardUnstarted() {
        replaceUnstarted(null);
    }

    public Path stateDir() {
        return stateDir;
    }
}
