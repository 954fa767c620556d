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
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import kit.api.BuildException;
import kit.runner.storage.remote.RemoteAction;
import kit.runner.storage.remote.RemoteOutcome;
import kit.runner.storage.remote.RemoteServers;
import kit.runner.storage.remote.RemoteSettings;

/** Finds the workers' counterpart of a JDK, and checks its version once in a build. */
final class WorkerJdks {
    private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"?((?:1\\.)?(\\d{1,4})[^\"\\s]*)");

    /** @param identity its version and system, which decide an action's result too */
    record Jdk(String home, String identity) {}

    private final RemoteSettings settings;
    private final Consumer<String> warning;
    private final Lock asking = new ReentrantLock();
    private final Map<Path, Jdk> known = new HashMap<>();

    WorkerJdks(RemoteSettings settings, Consumer<String> warning) {
        this.settings = settings;
        this.warning = warning;
    }

    /** The JDK of this machine that the program belongs to. */
    static Optional<Path> homeOf(String program) throws IOException {
        Path bin = Path.of(program).getParent();
        Path home = bin != null && bin.isAbsolute() && bin.endsWith("bin") ? bin.getParent() : null;
        return home != null && versionAt(home).isPresent() ? Optional.of(home) : Optional.empty();
    }

    private static Optional<MatchResult> versionAt(Path home) throws IOException {
        Path release = home.resolve("release");
        return Files.isRegularFile(release) ? versionIn(Files.readString(release, ISO_8859_1)) : Optional.empty();
    }

    private static Optional<MatchResult> versionIn(String release) {
        return VERSION.matcher(release).results().findFirst();
    }

    /** Empty if no server answers. Throws a {@link BuildException} if the workers have no such JDK. */
    Optional<Jdk> counterpartOf(Path local, RemoteServers servers, Path scratch)
            throws IOException, InterruptedException {
        asking.lockInterruptibly();
        try {
            if (!known.containsKey(local)) {
                MatchResult own = versionAt(local).orElseThrow();
                String home = settings.javaHome(Integer.parseInt(own.group(2))).orElse(local.toString());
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
                compare(own, versionIn(identity), home + " on " + outcome.get().server());
                known.put(local, new Jdk(home, identity));
            }
            return Optional.ofNullable(known.get(local));
        } finally {
            asking.unlock();
        }
    }

    private void compare(MatchResult own, Optional<MatchResult> theirs, String where) {
        if (theirs.isEmpty() || !theirs.get().group(2).equals(own.group(2))) {
            throw new BuildException("the task needs JDK " + own.group(2) + ", and " + where + " is "
                    + theirs.map(found -> "JDK " + found.group(2)).orElse("no JDK") + "\nSet the property "
                    + RemoteSettings.JAVA_HOME + ", or " + RemoteSettings.JAVA_HOME + "." + own.group(2)
                    + ", to the directory of that JDK on the workers.");
        }
        if (!theirs.get().group(1).equals(own.group(1))) {
            warning.accept("the JDK at " + where + " is " + theirs.get().group(1)
                    + ", and its results count for this machine's " + own.group(1) + ".");
        }
    }
}
