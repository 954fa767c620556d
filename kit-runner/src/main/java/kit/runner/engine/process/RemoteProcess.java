package kit.runner.engine.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import kit.api.BuildException;
import kit.api.ExecResult;
import kit.api.ProcessSpec;
import kit.api.internal.Failures;
import kit.runner.engine.remote.RemoteTask;
import kit.runner.storage.disk.Directories;
import kit.runner.storage.snapshot.Hasher;

/** Runs a {@link ProcessSpec} on a server. The streams come back when the program has ended. */
final class RemoteProcess {
    private RemoteProcess() {}

    /** Empty if the program must run here. */
    static Optional<ExecResult> run(
            RemoteTask task, ProcessSpec spec, List<String> command, Path dir, List<Path> inputs)
            throws IOException, InterruptedException {
        Path scratch = Directories.create(task.temporaryDir().resolve("streams"));
        Path redirected = spec.outputFile.getOrNull();
        Path out = redirected == null ? Files.createTempFile(scratch, "out", "") : redirected;
        Path err = Files.createTempFile(scratch, "err", "");
        Future<OptionalInt> result = task.start(
                remote -> {
                    remote.commandLine.set(command);
                    remote.environment.set(spec.environment);
                    remote.workingDir.set(dir);
                    remote.inputs.from(inputs.toArray(Path[]::new));
                    remote.outputFiles.set(remote.outputFiles.get().stream()
                            .filter(file -> !file.equals(redirected))
                            .toList());
                    remote.stdinFile.set(spec.inputFile.orElse(spec.input.map(text -> Files.writeString(
                            scratch.resolve(Hasher.of(text.getBytes(UTF_8)).hex()), text))));
                    remote.stdoutFile.set(out);
                    remote.stderrFile.set(err);
                },
                redirected != null);
        try {
            OptionalInt code = result.get();
            return code.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new ExecResult(
                            code.getAsInt(),
                            redirected == null
                                    ? drain(
                                            out,
                                            new Drain(
                                                    spec.captureOutput.get(),
                                                    spec.onOutputLine.getOrNull(),
                                                    System.out))
                                    : "",
                            drain(
                                    err,
                                    new Drain(
                                            spec.captureErrorOutput.get(), spec.onErrorLine.getOrNull(), System.err))));
        } catch (ExecutionException e) {
            throw e.getCause() instanceof BuildException known
                    ? new BuildException(String.valueOf(known.getMessage()), e)
                    : new BuildException(
                            "the program's result cannot be taken from the server: "
                                    + Failures.messageOf(requireNonNull(e.getCause())),
                            e);
        } finally {
            result.cancel(true);
        }
    }

    private static String drain(Path file, Drain drain) throws IOException {
        Files.copy(file, drain);
        Files.delete(file);
        return drain.result();
    }
}
