package kit.runner.server.session;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import kit.api.Logger;
import kit.api.internal.Failures;
import kit.api.internal.Origin;
import kit.api.platform.Deleter;
import kit.runner.client.settings.Quantity;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.engine.execute.RunOptions;
import kit.runner.engine.files.ArchiveTrees;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.model.BuildEnvironment;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.WarmServices;
import kit.runner.engine.process.ProcessRunner;
import kit.runner.resolve.Locking;
import kit.runner.resolve.Resolver;
import org.jspecify.annotations.Nullable;

/**
 * One build. From {@link #start} on it holds the project's lock, and {@code System.out}, {@code err} and {@code in} are the
 * user's. It can be configured before that.
 */
public final class Session implements BuildEnvironment, Closeable {
    /** The property that turns the shortcuts off, so that every build takes the plain path. */
    private static final String SHORTCUTS = "kit.shortcuts";

    /** The command-line options that apply to every build. */
    public record Options(
            Map<String, String> properties, Map<String, String> systemProperties, Resolver.Options resolving) {}

    private final Workspace workspace;
    private final Console console;
    private final FailureText failures;
    private final BuildProperties properties;
    private final Scripts scripts;
    private final ArchiveTrees archives;
    private final ProcessRunner processes;
    private final Resolver resolver;
    private final BuildModel build;
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();

    private final RemovedFiles removedFiles;
    private final Options options;
    private final IncludedBuilds included = new IncludedBuilds(this);

    /** The build that includes this one. */
    private final @Nullable Session outer;

    private final Properties systemProperties = System.getProperties();
    private volatile @Nullable RunOptions running;
    private @Nullable BuildCleanup cleanup;
    private @Nullable Closeable lock;

    public Session(Workspace workspace, Options options, Console console, FailureText failures) {
        this(workspace, options, console, failures, null);
    }

    private Session(
            Workspace workspace, Options options, Console console, FailureText failures, @Nullable Session outer) {
        workspace.discardUnstarted();
        this.options = options;
        this.outer = outer;
        this.workspace = workspace;
        this.console = console;
        this.failures = failures;
        useConsole();
        properties = new BuildProperties(workspace.root(), options, console);
        scripts = new Scripts(this);
        archives = new ArchiveTrees(workspace.stateDir.resolve("archives"), workspace.hashes, properties.ofRoot());
        processes = new ProcessRunner(console, workspace.stateDir.resolve("tmp"));
        resolver = new Resolver(
                workspace.root(),
                workspace.kit().id(),
                workspace.resolutions,
                workspace.hashes,
                properties.ofRoot(),
                options.resolving(),
                console);
        removedFiles = new RemovedFiles(
                workspace.root(),
                workspace.stateDir.resolve("removed"),
                properties.ofRoot(),
                console::error,
                Clock.system(ZoneId.systemDefault()));
        build = new BuildModel(workspace.root(), this);
        workspace.replaceUnstarted(this);
    }

    private void useConsole() {
        System.setOut(console.outStream());
        System.setErr(console.errStream());
        System.setIn(console.inStream());
    }

    /** Takes the lock, and gives the process the streams and system properties that it had when this was made. */
    public Session start() throws IOException {
        System.setProperties(systemProperties);
        useConsole();
        cleanup = new BuildCleanup(console, workspace::retire);
        lock = workspace.open(console);
        workspace.started();
        return this;
    }

    /** Ends a session that has not started. */
    void discard() {
        resolver.close();
        workspace.compiler.closeLayers();
    }

    /** A session for an included build. It has this one's command line, but writes no lock file. */
    Session nested(Workspace other) throws IOException {
        Resolver.Options resolving = new Resolver.Options(
                options.resolving().offline(),
                options.resolving().refresh(),
                options.resolving().locking().writes()
                        ? Locking.Mode.CHECK_IF_PRESENT
                        : options.resolving().locking());
        return new Session(
                        other,
                        new Options(options.properties(), options.systemProperties(), resolving),
                        console,
                        new FailureText(other.root(), false),
                        this)
                .start();
    }

    /** Whether this is the build in the directory, or is included by it. */
    boolean isInside(Path root) {
        return Deleter.real(workspace.root()).equals(root) || (outer != null && outer.isInside(root));
    }

    /** Whether the path lies in a build directory of this build or of one that it includes. */
    boolean isInBuildDir(Path path) {
        return build.buildDirOwner(path) != null
                || included.models().stream().anyMatch(other -> other.isInBuildDir(path));
    }

    IncludedBuilds included() {
        return included;
    }

    public FailureText failures() {
        return failures;
    }

    void running(RunOptions given) {
        running = given;
    }

    /** How to run an included build's tasks. Those that make convention jars run before the command's options are known. */
    RunOptions runOptions() {
        RunOptions own = running;
        return new RunOptions(
                own == null ? Runtime.getRuntime().availableProcessors() : own.jobs(),
                false,
                path -> false,
                false,
                own == null || own.useCache(),
                options.resolving().offline(),
                System.nanoTime());
    }

    @Override
    public void includeBuild(Path dir) {
        included.include(dir);
    }

    public BuildModel build() {
        return build;
    }

    public int compiledBuildFiles() {
        return workspace.compiler.compiledFiles();
    }

    public Workspace workspace() {
        return workspace;
    }

    public Console console() {
        return console;
    }

    /** The root project's properties, where kit looks for its own settings. */
    public Map<String, String> settings() {
        return properties.ofRoot();
    }

    public boolean allowsShortcuts() {
        return Quantity.flag(settings(), SHORTCUTS, true);
    }

    /** Whether the next run may be prepared, which needs the JDK patched for observing. */
    public boolean allowsPreparing() {
        return allowsShortcuts() && Quantity.flag(settings(), "kit.observe", true);
    }

    @Override
    public void runScript(ProjectModel project) {
        scripts.run(project);
    }

    @Override
    public Map<String, String> overridingProperties() {
        return properties.overriding();
    }

    @Override
    public Logger logger() {
        return console;
    }

    @Override
    public void warn(Origin origin, String message) {
        String text = failures.located(origin, message);
        if (warnings.add(text)) {
            console.warn(text);
        }
    }

    @Override
    public Path stateDir() {
        return workspace.stateDir;
    }

    @Override
    public ArchiveTrees archives() {
        return archives;
    }

    @Override
    public RemovedFiles removedFiles() {
        return removedFiles;
    }

    @Override
    public ProcessRunner processes() {
        return processes;
    }

    @Override
    public Resolver resolver() {
        return resolver;
    }

    @Override
    public WarmServices warmServices() {
        return workspace.warmServices;
    }

    @Override
    public void close() throws IOException {
        Closeable held = lock;
        try (held) {
            resolver.close();
            if (outer == null && cleanup != null) {
                cleanup.clear();
            }
            pruneState();
            console.flushAll();
        }
    }

    private void pruneState() {
        try {
            removedFiles.prune();
            archives.prune(Instant.now());
        } catch (UncheckedIOException e) {
            console.warn("old files in " + workspace.stateDir + " could not be deleted: " + Failures.messageOf(e));
        }
    }
}
