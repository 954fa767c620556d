package kit.runner.engine.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import com.google.common.base.Stopwatch;
import com.google.common.collect.Iterables;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import kit.api.internal.Failures;
import kit.api.platform.Deleter;
import kit.api.platform.Links;
import kit.api.platform.Platform;
import kit.runner.storage.disk.Directories;
import kit.runner.storage.remote.RemoteAction;
import kit.runner.storage.remote.RemoteOutcome;
import kit.runner.storage.remote.RemoteServers;
import org.jspecify.annotations.Nullable;

/** Runs one program on a server, and moves what comes back into place. Until all of it is verified, no output is touched. */
final class RemoteRun {
    private static final Set<Integer> ENDED_BY_SIGNAL = Set.of(128 + 1, 128 + 2, 128 + 9, 128 + 15);

    private final RemoteBuild build;
    private final RemoteTask.Facts task;
    private final InputFiles taskInputs;
    private final Program program;
    private final Stopwatch time = Stopwatch.createStarted();

    RemoteRun(RemoteBuild build, RemoteTask.Facts task, InputFiles taskInputs, Program program) {
        this.build = build;
        this.task = task;
        this.taskInputs = taskInputs;
        this.program = program;
    }

    /**
     * Whether the program was killed, as when the remote machine shuts down or runs out of memory. That is not a
     * failure of the program.
     */
    static boolean wasKilled(RemoteOutcome outcome) {
        return outcome.exitCode() < 0 || ENDED_BY_SIGNAL.contains(outcome.exitCode());
    }

    OptionalInt call() throws IOException, InterruptedException {
        Duration waited = time.elapsed();
        Path staged = Files.createTempDirectory(Directories.create(build.root.resolve(".kit/tmp")), "remote");
        try {
            InputFiles inputs = taskInputs.with(program.inputs());
            Places places = new Places(build.root, inputs.roots());
            Optional<RemoteOutcome> outcome = execute(inputs, places, staged);
            if (outcome.isPresent()) {
                moveOutputs(places, staged);
                passOn(staged, RemoteServers.STDOUT, program.streams().out(), program.rawOutput() ? null : places);
                passOn(staged, RemoteServers.STDERR, program.streams().err(), places);
            }
            task.pieces()
                    .accept(new RemotePiece(
                            program.name(), outcome, waited, time.elapsed().minus(waited)));
            return outcome.isPresent() ? OptionalInt.of(outcome.get().exitCode()) : OptionalInt.empty();
        } finally {
            Deleter.deleteTree(staged);
        }
    }

    private Optional<RemoteOutcome> execute(InputFiles inputs, Places places, Path staged)
            throws IOException, InterruptedException {
        Optional<String> obstacle = obstacle(inputs);
        if (obstacle.isPresent()) {
            return runsHere(obstacle.get());
        }
        Optional<RemoteServers> servers = build.connection.servers();
        if (servers.isEmpty()) {
            return Optional.empty();
        }
        Optional<Path> home = WorkerJdks.homeOf(program.commandLine().get(0));
        Optional<WorkerJdks.Remote> jdk =
                home.isEmpty() ? Optional.empty() : build.jdks.counterpartOf(home.get(), servers.get(), staged);
        if (home.isPresent() && jdk.isEmpty()) {
            return servers.get().canExecute() ? runsHere("the workers' JDK could not be examined") : Optional.empty();
        }
        try {
            Optional<RemoteOutcome> outcome = servers.get().execute(action(inputs, places, jdk), staged);
            return outcome.filter(RemoteRun::wasKilled).isPresent()
                    ? runsHere("it was killed on " + outcome.get().server())
                    : outcome;
        } catch (UncheckedIOException e) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return runsHere(Failures.messageOf(e));
        }
    }

    private Optional<RemoteOutcome> runsHere(String why) {
        build.warning.accept("task " + task.path() + " runs its program here, since " + why + ".");
        return Optional.empty();
    }

    private Optional<String> obstacle(InputFiles inputs) {
        if (Platform.WINDOWS) {
            return Optional.of("this system's paths cannot be translated for the workers");
        }
        if (!program.workingDir().startsWith(build.root)) {
            return Optional.of("its working directory lies outside the root project");
        }
        for (Path output : program.outputs()) {
            if (!output.startsWith(build.root) || output.equals(build.root)) {
                return Optional.of("its output " + output + " does not lie below the root project's directory");
            }
            if (inputs.roots().stream().anyMatch(input -> input.startsWith(output))) {
                return Optional.of("its output " + build.root.relativize(output) + " holds one of its inputs");
            }
        }
        return Optional.empty();
    }

    private RemoteAction action(InputFiles inputs, Places places, Optional<WorkerJdks.Remote> jdk) {
        List<Path> outputs = program.outputs();
        Map<String, RemoteAction.Input> tree = new HashMap<>();
        // Outputs must not exist before the program runs, so leave them out of the input tree.
        BiConsumer<Path, RemoteAction.Input> add = (file, input) -> places.of(file)
                .filter(place -> outputs.stream().noneMatch(file::startsWith))
                .ifPresent(place -> tree.putIfAbsent(place, input));
        inputs.entries()
                .forEach((file, stat) -> add.accept(
                        file,
                        stat.isDirectory()
                                ? new RemoteAction.Directory()
                                : new RemoteAction.File(
                                        file, build.hashes.of(file, stat), stat.size(), stat.isExecutable())));
        program.standIns().stream()
                .filter(Files::exists)
                .forEach(file -> add.accept(
                        file, Files.isDirectory(file) ? new RemoteAction.Directory() : new RemoteAction.Text("")));

        Map<String, String> variables = new HashMap<>(program.environment());
        // Without a locale, a JVM cannot open a file whose name is not ASCII.
        if (jdk.isPresent()
                && !Iterables.all(
                        Iterables.concat(tree.keySet(), program.commandLine()), CharMatcher.ascii()::matchesAllOf)) {
            variables.putIfAbsent("LC_ALL", "C.UTF-8");
        }
        Launch launch = new Launch(
                program,
                places,
                jdk.map(found -> found.home() + "/bin/"
                        + Path.of(program.commandLine().get(0)).getFileName()),
                variables);
        tree.putAll(launch.files());
        Set<String> files = new HashSet<>(outermost(program.outputFiles(), places));
        files.add(Launch.BASE_FILE);
        return new RemoteAction(
                task.path(),
                launch.arguments(),
                launch.environment(),
                tree,
                files,
                outermost(program.outputDirs(), places),
                jdk.map(WorkerJdks.Remote::identity).orElse(""),
                task.caching());
    }

    private Set<String> outermost(List<Path> outputs, Places places) {
        return outputs.stream()
                .filter(output ->
                        program.outputDirs().stream().noneMatch(dir -> !dir.equals(output) && output.startsWith(dir)))
                .map(output -> places.of(output).orElseThrow())
                .collect(Collectors.toSet());
    }

    private void moveOutputs(Places places, Path staged) throws IOException {
        for (Path output : program.outputs()) {
            Path source = staged.resolve(places.of(output).orElseThrow());
            if (Files.exists(source, LinkOption.NOFOLLOW_LINKS)) {
                Directories.create(requireNonNull(output.getParent()));
                merge(source, output, true);
            }
        }
    }

    /** Below an output, a link that is there is replaced, and never followed. */
    private static void merge(Path source, Path target, boolean isOutput) throws IOException {
        if (!Links.isPlainDirectory(source)) {
            Files.move(source, target, StandardCopyOption.REPLACE_EXISTING);
            return;
        }
        if (!isOutput && Links.isLink(target)) {
            Files.delete(target);
        }
        Directories.create(target);
        for (Path child : MoreFiles.listFiles(source)) {
            merge(child, target.resolve(child.getFileName()), false);
        }
        Files.delete(source);
    }

    /**
     * Copies a captured stream to its file or to the console, translating paths if {@code places} is given. Latin-1
     * keeps all other bytes as they are.
     */
    private static void passOn(Path staged, String stream, Optional<Path> target, @Nullable Places places)
            throws IOException {
        Path noted = staged.resolve(Launch.BASE_FILE);
        String base = places != null && Files.exists(noted) && Files.size(noted) < 1 << 12
                ? Files.readString(noted, ISO_8859_1)
                : "";
        OutputStream console = stream.equals(RemoteServers.STDOUT) ? System.out : System.err;
        if (target.isPresent()) {
            Directories.create(requireNonNull(target.get().getParent()));
        }
        try (InputStream in = Files.newInputStream(staged.resolve(stream));
                OutputStream file = target.isPresent() ? Files.newOutputStream(target.get()) : null) {
            String rest = "";
            do {
                byte[] bytes = in.readNBytes(1 << 16);
                String text = rest + new String(bytes, ISO_8859_1);
                int end = bytes.length == 0 || text.indexOf('\n') < 0 ? text.length() : text.lastIndexOf('\n') + 1;
                String whole = text.substring(0, end);
                rest = text.substring(end);
                requireNonNullElse(file, console)
                        .write((places == null || base.isEmpty() ? whole : places.back(whole, base))
                                .getBytes(ISO_8859_1));
            } while (!rest.isEmpty() || in.available() > 0);
        }
        console.flush();
    }
}
