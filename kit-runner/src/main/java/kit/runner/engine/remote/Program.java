package kit.runner.engine.remote;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.RemoteSpec;

/**
 * A {@link RemoteSpec} with its values read.
 *
 * @param rawOutput whether standard output is data, in which no path is translated
 */
record Program(
        String name,
        List<String> commandLine,
        Map<String, String> environment,
        Path workingDir,
        List<Path> inputs,
        List<Path> standIns,
        List<Path> outputFiles,
        List<Path> outputDirs,
        Streams streams,
        boolean rawOutput) {
    /** The files of the standard streams. */
    record Streams(Optional<Path> in, Optional<Path> out, Optional<Path> err) {}

    static Program of(RemoteSpec spec, Path projectDir, boolean rawOutput) {
        List<String> commandLine = spec.commandLine.get();
        if (commandLine.isEmpty()) {
            throw new BuildException("there is no program to run\nSet 'commandLine'.");
        }
        Function<List<Path>, List<Path>> absolute = paths ->
                paths.stream().map(path -> projectDir.resolve(path).normalize()).toList();
        Streams streams = new Streams(
                Optional.ofNullable(spec.stdinFile.getOrNull()),
                Optional.ofNullable(spec.stdoutFile.getOrNull()),
                Optional.ofNullable(spec.stderrFile.getOrNull()));
        return new Program(
                spec.name.getOrElse(commandLine.get(0).replaceFirst(".*/", "")),
                commandLine,
                spec.environment.get(),
                spec.workingDir.getOrElse(projectDir),
                Stream.concat(spec.inputs.files().stream(), streams.in().stream())
                        .toList(),
                absolute.apply(spec.standIns.get()),
                absolute.apply(spec.outputFiles.get()),
                absolute.apply(spec.outputDirs.get()),
                streams,
                rawOutput);
    }

    List<Path> outputs() {
        return Stream.concat(outputFiles.stream(), outputDirs.stream()).toList();
    }
}
