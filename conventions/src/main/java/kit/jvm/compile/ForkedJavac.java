package kit.jvm.compile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.ExecResult;
import kit.api.Task;
import kit.jvm.tools.ForkedTool;
import kit.jvm.tools.Jdks;
import kit.jvm.tools.ModulePaths;
import kit.jvm.tools.ToolOptions;

/** Compiles everything with the javac of a JDK that is too old to run a worker. */
final class ForkedJavac {
    private ForkedJavac() {}

    /** Returns what javac printed. */
    static String compile(Task task, CompileRequest request, Path javaHome) throws IOException {
        ExecResult result = ForkedTool.run(
                task,
                Jdks.tool(javaHome, "javac"),
                request.options().given().forJvm(),
                arguments(task, request, javaHome));
        String messages = result.output() + result.errorOutput();
        if (result.exitCode() != 0) {
            throw new CompileFailure(messages, false);
        }
        return messages;
    }

    static List<String> arguments(Task task, CompileRequest request, Path javaHome) throws IOException {
        ModulePaths paths = request.modulePaths();
        ToolOptions given = request.options().given();
        List<String> arguments = new ArrayList<>(List.of(
                "-d",
                request.destination().toString(),
                "-s",
                request.generatedSources().toString(),
                "-classpath",
                ForkedTool.searchPath(paths.classes(), task)));
        // Without a source path javac looks for sources on the classpath.
        if (request.moduleInfo().isEmpty() && !given.has("--module-source-path")) {
            arguments.addAll(List.of("-sourcepath", task.temporaryDir().toString()));
        }
        if (!paths.modules().isEmpty()) {
            arguments.addAll(List.of("--module-path", ForkedTool.searchPath(paths.modules(), task)));
        }
        if (request.processorPath().isEmpty() && !given.bringInCode()) {
            arguments.add("-proc:none");
        } else if (!given.has("--processor-module-path")) {
            arguments.addAll(List.of("-processorpath", ForkedTool.searchPath(request.processorPath(), task)));
        }
        arguments.addAll(request.options().forJavac(Jdks.featureOf(javaHome)));
        request.sources().forEach(source -> arguments.add(source.toString()));
        return arguments;
    }
}
