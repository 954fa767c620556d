package kit.runner.engine.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.ExecResult;
import kit.api.ExecSpec;
import kit.api.JavaExecSpec;
import kit.api.ProcessSpec;
import kit.api.Provider;
import kit.api.internal.Repeatability;
import kit.api.platform.CommandLines;
import kit.api.platform.Deleter;
import kit.api.platform.Platform;
import kit.api.platform.ProcessTrees;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.Foreground;
import kit.runner.engine.observe.Observer;
import kit.runner.engine.remote.RemoteTask;
import kit.runner.storage.disk.Directories;

/** Runs an {@link ExecSpec} or a {@link JavaExecSpec} to its end. */
public final class ProcessRunner {
    /** A program's children may keep its output open long after it has ended. */
    private static final long LINGER_MILLIS = 2000;

    private final Console console;
    private final Path scratchDir;
    private volatile ProgramHost host = ProgramHost.NONE;

    public ProcessRunner(Console console, Path scratchDir) {
        this.console = console;
        this.scratchDir = scratchDir;
    }

    public ExecResult run(ExecSpec spec, Path projectDir) {
        Repeatability.broken("starts a program");
        String executable = spec.executable.getOrNull();
        if (executable == null) {
            throw new BuildException("there is no program to run\nCall commandLine(...), or set 'executable'.");
        }
        List<String> start = List.of(executable);
        return remoteFor(spec)
                .flatMap(task -> runRemotely(task, spec, projectDir, start, List.of(), executable))
                .orElseGet(() -> run(spec, projectDir, start, executable, Optional.empty()));
    }

    /** Lets the command take the program that the build ends with. */
    public void offerProgramsTo(ProgramHost given) {
        host = given;
    }

    public ExecResult run(JavaExecSpec spec, Path projectDir) {
        Repeatability.broken("starts a program");
        JavaCommand java = JavaCommand.of(spec);
        List<Path> jars = new ArrayList<>(java.linkedJars());
        jars.forEach(Observer::read);
        jars.addAll(java.classpath());
        Path file =
                scratchDir.resolve("classpath-" + ThreadLocalRandom.current().nextLong(Long.MAX_VALUE));
        try {
            Optional<RemoteTask> task = remoteFor(spec);
            Optional<ExecResult> remote = task.isEmpty()
                    ? Optional.empty()
                    : runRemotely(task.get(), spec, projectDir, java.line(file, false), jars, java.name());
            if (remote.isPresent()) {
                return remote.get();
            }
            if (!spec.mayOutliveBuild.get() || !(spec.interactive.get() || hasPlainStreams(spec))) {
                return run(spec, projectDir, java.line(file, true), java.name(), Optional.empty());
            }
            JavaProgram program = new JavaProgram(
                    java,
                    spec.args.get(),
                    workingDir(spec, projectDir),
                    environmentOf(spec),
                    spec.interactive.get(),
                    spec.expectedExitCodes.get());
            return host.takes(program)
                    ? new ExecResult(0, "", "")
                    : run(spec, projectDir, java.line(file, true), java.name(), Optional.of(program));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Deleter.deleteTree(file);
        }
    }

    /** Whether the build neither feeds the program nor reads what it prints. */
    private static boolean hasPlainStreams(ProcessSpec spec) {
        return !spec.captureOutput.get()
                && !spec.captureErrorOutput.get()
                && Stream.<Provider<?>>of(
                                spec.input, spec.inputFile, spec.outputFile, spec.onOutputLine, spec.onErrorLine)
                        .noneMatch(Provider::isPresent);
    }

    private static Map<String, String> environmentOf(ProcessSpec spec) {
        Map<String, String> environment =
                Platform.environment(spec.inheritEnvironment.get() ? System.getenv() : Map.of());
        environment.putAll(spec.environment.get());
        return environment;
    }

    private static Optional<RemoteTask> remoteFor(ProcessSpec spec) {
        return spec.remote.get() && !spec.interactive.get() ? RemoteTask.current() : Optional.empty();
    }

    private Optional<ExecResult> runRemotely(
            RemoteTask task, ProcessSpec spec, Path projectDir, List<String> start, List<Path> inputs, String name) {
        List<String> command =
                Stream.concat(start.stream(), spec.args.get().stream()).toList();
        try {
            return RemoteProcess.run(task, spec, command, workingDir(spec, projectDir), inputs)
                    .map(result -> checked(
                            spec.expectedExitCodes.get(),
                            result,
                            name,
                            " on the server, which has only the task's inputs"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw interrupted(name, e);
        }
    }

    private static BuildException interrupted(String name, InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new BuildException("'" + name + "' was interrupted", cause);
    }

    private static Path workingDir(ProcessSpec spec, Path projectDir) {
        Path dir = spec.workingDir.getOrElse(projectDir);
        if (!Files.isDirectory(dir)) {
            throw new BuildException(
                    "the working directory " + dir + " does not exist\nMake it first, or correct 'workingDir'.");
        }
        return dir;
    }

    /** {@code offered} is the program, if the command could have taken it. */
    private ExecResult run(
            ProcessSpec spec, Path projectDir, List<String> start, String name, Optional<JavaProgram> offered) {
        Path dir = workingDir(spec, projectDir);
        Map<String, String> environment = environmentOf(spec);
        List<String> command = new ArrayList<>(start);
        command.set(0, locate(start.get(0), dir, environment));
        command.addAll(spec.args.get());
        console.debug("Running " + name + " in " + dir);
        Set<Integer> expected = spec.expectedExitCodes.get();
        try {
            console.flushThread();
            if (!spec.interactive.get()) {
                return checked(expected, runPiped(spec, command, dir, environment), name, "");
            }
            return console.runInForeground(new Foreground.Command(command, dir, environment, true), running -> {
                if (offered.isPresent() && host.stopsToRestart(running)) {
                    return new ExecResult(0, "", "");
                }
                int code = running.await();
                offered.ifPresent(program -> program.checkExitCode(code));
                return checked(expected, new ExecResult(code, "", ""), name, "");
            });
        } catch (IOException e) {
            throw new BuildException(
                    "cannot start '" + name + "': " + (e.getCause() == null ? e : e.getCause()).getMessage(), e);
        } catch (InterruptedException e) {
            throw interrupted(name, e);
        }
    }

    static ExecResult checked(Set<Integer> expected, ExecResult result, String name, String where) {
        if (!expected.isEmpty() && !expected.contains(result.exitCode())) {
            throw new BuildException("'" + name + "' exited with code " + result.exitCode() + where + "\n"
                    + result.errorOutput().stripTrailing()
                    + (result.errorOutput().isBlank() ? "" : "\n")
                    + "If that is no failure, add the code to 'expectedExitCodes'.");
        }
        return result;
    }

    private static String locate(String program, Path dir, Map<String, String> environment) {
        String found = ChildProcesses.locate(program, environment.getOrDefault("PATH", System.getenv("PATH")));
        Path file = ChildProcesses.withEnding(dir.resolve(found).toFile()).toPath();
        boolean bare = found.equals(program) && Path.of(program).getParent() == null;
        if (bare) {
            throw new BuildException("there is no program '" + program + "' on the PATH\n"
                    + (program.contains(" ")
                            ? "No shell splits a command. Give the program and each argument as a string of its own."
                            : Files.exists(file)
                                    ? "For the one in the working directory, write ./" + program + "."
                                    : "Install it, or give its path."));
        }
        if (!Files.isExecutable(file) || Files.isDirectory(file)) {
            throw new BuildException("the program " + file.normalize()
                    + (Files.isRegularFile(file) ? " is not executable\nRun chmod +x on it." : " does not exist"));
        }
        return file.toString();
    }

    private static ExecResult runPiped(
            ProcessSpec spec, List<String> command, Path dir, Map<String, String> environment)
            throws IOException, InterruptedException {
        ProcessBuilder builder = CommandLines.builder(command).directory(dir.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        if (spec.inputFile.isPresent()) {
            builder.redirectInput(spec.inputFile.get().toFile());
        }
        if (spec.outputFile.isPresent()) {
            Directories.create(requireNonNull(spec.outputFile.get().getParent()));
            builder.redirectOutput(spec.outputFile.get().toFile());
        }
        Drain out = new Drain(spec.captureOutput.get(), spec.onOutputLine.getOrNull(), System.out);
        Drain err = new Drain(spec.captureErrorOutput.get(), spec.onErrorLine.getOrNull(), System.err);
        byte[] input = spec.input.getOrElse("").getBytes(UTF_8);
        Process process = builder.start();
        try {
            ChildProcesses.pump(new ByteArrayInputStream(input), process.getOutputStream(), true);
            out.start(process.getInputStream());
            err.start(process.getErrorStream());
            int code = process.waitFor();
            return new ExecResult(code, out.finish(LINGER_MILLIS), err.finish(LINGER_MILLIS));
        } finally {
            if (process.isAlive()) {
                ProcessTrees.end(Stream.of(process.toHandle()));
            }
        }
    }
}
