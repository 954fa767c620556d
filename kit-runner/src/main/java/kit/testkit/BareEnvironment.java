package kit.testkit;

import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Map;
import kit.api.BuildException;
import kit.api.Logger;
import kit.api.internal.Origin;
import kit.runner.client.settings.StateDirectory;
import kit.runner.engine.console.Console;
import kit.runner.engine.files.ArchiveTrees;
import kit.runner.engine.files.RemovedFiles;
import kit.runner.engine.model.BuildEnvironment;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.WarmServices;
import kit.runner.engine.process.ProcessRunner;
import kit.runner.resolve.Locking;
import kit.runner.resolve.ResolutionStore;
import kit.runner.resolve.Resolver;
import kit.runner.server.session.OwnTerminal;
import kit.runner.storage.snapshot.FileHashes;

/**
 * A build environment for {@link InMemoryProject}: it takes no lock, runs no Build.java and does not redirect the
 * standard streams.
 */
final class BareEnvironment implements BuildEnvironment {
    private final Path stateDir;
    private final Map<String, String> properties;
    private final Console console = new Console(new OwnTerminal(), Console.Level.NORMAL);
    private final FileHashes hashes;
    private final Resolver resolver;
    private final ArchiveTrees archives;
    private final RemovedFiles removedFiles;
    private final ProcessRunner processes;
    private final WarmServices warmServices = new WarmServices();

    BareEnvironment(Path dir, Map<String, String> properties) {
        this.properties = properties;
        stateDir = StateDirectory.of(dir.toFile()).toPath();
        hashes = new FileHashes(stateDir.resolve("hashes"));
        resolver = new Resolver(
                dir,
                "test kit",
                new ResolutionStore(stateDir.resolve("resolutions")),
                hashes,
                properties,
                new Resolver.Options(false, false, Locking.Mode.CHECK_IF_PRESENT),
                console);
        archives = new ArchiveTrees(stateDir.resolve("archives"), hashes, properties);
        removedFiles = new RemovedFiles(
                dir, stateDir.resolve("removed"), properties, console::error, Clock.system(ZoneId.systemDefault()));
        processes = new ProcessRunner(console, stateDir.resolve("tmp"));
    }

    @Override
    public void runScript(ProjectModel project) {
        // The test takes the place of Build.java.
    }

    @Override
    public Map<String, String> overridingProperties() {
        return properties;
    }

    @Override
    public Logger logger() {
        return console;
    }

    @Override
    public void warn(Origin origin, String message) {
        console.warn(origin + ": " + message);
    }

    @Override
    public Path stateDir() {
        return stateDir;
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
        return warmServices;
    }

    void close() {
        resolver.close();
        console.flushAll();
    }

    @Override
    public void includeBuild(Path dir) {
        throw new BuildException("a project in memory cannot include a build\nTest this with a SampleBuild.");
    }
}
