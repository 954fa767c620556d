package kit.jvm.compile;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import kit.api.ExecResult;
import kit.api.Task;

/** Compiles everything with another JDK's javac. */
final class ForkedJavac {
    private ForkedJavac() {}

    /** Returns what javac said. */
    static String compile(Task task, CompileRequest request, Path javaHome) throws IOException {
        Path javac = javaHome.resolve("bin").resolve(File.separatorChar == '\\' ? "javac.exe" : "javac");
        ModulePaths paths = ModulePaths.of(request);
        List<String> arguments = new ArrayList<>(List.of(
                "-d",
                request.destination().toString(),
                "-s",
                request.generatedSources().toString()));
        // An empty classpath would mean the working directory, and without a source path javac looks for sources on it.
        arguments.addAll(List.of(
                "-classpath", joined(paths.classes().isEmpty() ? List.of(task.temporaryDir()) : paths.classes())));
        if (request.moduleInfo().isEmpty()) {
            arguments.addAll(List.of("-sourcepath", task.temporaryDir().toString()));
        }
        if (!paths.modules().isEmpty()) {
            arguments.addAll(List.of("--module-path", joined(paths.modules())));
        }
        arguments.addAll(
                request.processorPath().isEmpty()
                        ? List.of("-proc:none")
                        : List.of("-processorpath", joined(request.processorPath())));
        request.options().forJavac().stream()
                .filter(option -> !option.startsWith("-J"))
                .forEach(arguments::add);
        request.sources().forEach(source -> arguments.add(source.toString()));
        Path file = Files.write(
                task.temporaryDir().resolve("javac.args"),
                arguments.stream()
                        .map(argument -> '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                        .toList());
        ExecResult result = task.project().exec(spec -> {
            spec.commandLine(javac.toString(), "-J-Dfile.encoding=UTF-8", "-J-Dstderr.encoding=UTF-8", "@" + file);
            spec.args.addAll(request.options().arguments().stream()
                    .filter(option -> option.startsWith("-J"))
                    .toList());
            spec.captureErrorOutput.set(true);
            spec.expectedExitCodes.set(Set.of());
        });
        if (result.exitCode() != 0) {
            throw new CompileFailure(result.errorOutput(), false);
        }
        return result.errorOutput();
    }

    private static String joined(List<Path> paths) {
        return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
}
