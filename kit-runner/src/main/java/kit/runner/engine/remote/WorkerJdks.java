package kit.runner.engine.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import kit.api.BuildException;
import kit.jdk.Jdk;
import kit.jdk.release.ReleaseFile;
import kit.runner.storage.remote.RemoteAction;
import kit.runner.storage.remote.RemoteOutcome;
import kit.runner.storage.remote.RemoteServers;
import kit.runner.storage.remote.RemoteSettings;

/** Finds the remote machines' counterpart of a local JDK, and checks its version once per build. */
final class WorkerJdks {

    /** @param identity its version and system, which decide an action's result too */
    record Remote(String home, String identity) {}

    private final RemoteSettings settings;
    private final Consumer<String> warning;
    private final Lock asking = new ReentrantLock();
    private final Map<Path, Remote> known = new HashMap<>();

    WorkerJdks(RemoteSettings settings, Consumer<String> warning) {
        this.settings = settings;
        this.warning = warning;
    }

    /** The JDK of this machine that the program belongs to. */
    static Optional<Path> homeOf(String program) {
        Path bin = Path.of(program).getParent();
        Path home = bin != null && bin.isAbsolute() && bin.endsWith("bin") ? bin.getParent() : null;
        return home != null && new Jdk(home).feature() > 0 ? Optional.of(home) : Optional.empty();
    }

    /** Empty if no server answers. Throws a {@link BuildException} if the remote machines have no such JDK. */
    Optional<Remote> counterpartOf(Path local, RemoteServers servers, Path scratch)
            throws IOException, InterruptedException {
        asking.lockInterruptibly();
        try {
            if (!known.containsKey(local)) {
                Jdk own = new Jdk(local);
                String home = settings.javaHome(own.feature()).orElse(local.toString());
                String script = "test -x " + Launch.quoted(home + "/bin/java") + " && command -p cat "
                        + Launch.quoted(home + "/release") + " && command -p uname -sm";
                RemoteAction probe = new RemoteAction(
                        "the workers' JDK",
                        List.of("/bin/sh", "-c", script),
                        Map.of(),
                        Map.of(),
                        Set.of(),
                        Set.of(),
                        "",
                        RemoteAction.Caching.NONE);
                Optional<RemoteOutcome> outcome = servers.execute(probe, scratch);
                if (outcome.isEmpty() || RemoteRun.wasKilled(outcome.get())) {
                    return Optional.empty();
                }
                String identity = Files.readString(scratch.resolve(RemoteServers.STDOUT), ISO_8859_1);
                compare(
                        own,
                        new ReleaseFile(identity).version(),
                        home + " on " + outcome.get().server());
                known.put(local, new Remote(home, identity));
            }
            return Optional.ofNullable(known.get(local));
        } finally {
            asking.unlock();
        }
    }

    private void compare(Jdk own, String theirVersion, String where) {
        int feature = own.feature();
        int theirs = ReleaseFile.featureOf(theirVersion);
        if (theirs != feature) {
            throw new BuildException("the task needs JDK " + feature + ", and " + where + " is "
                    + (theirs == 0 ? "no JDK" : "JDK " + theirs) + "\nSet the property " + RemoteSettings.JAVA_HOME
                    + ", or " + RemoteSettings.JAVA_HOME + "." + feature
                    + ", to the directory of that JDK on the workers.");
        }
        String ownVersion = ReleaseFile.declaredVersionAt(own.home());
        if (!theirVersion.equals(ownVersion)) {
            warning.accept("the JDK at " + where + " is " + theirVersion
                    + ", and its results are cached as if they came from this machine's " + ownVersion + ".");
        }
    }
}
