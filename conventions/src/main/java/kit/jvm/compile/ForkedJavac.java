package kit.jvm.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.ExecResult;
import kit.api.Task;
import kit.jdk.Jdk;
import kit.jdk.launch.JvmArguments;
import kit.jvm.launch.TestJvmPool;
import kit.jvm.tools.ForkedTool;
import kit.jvm.tools.ModulePaths;
import kit.jvm.tools.ToolOptions;

/** Compiles everything with the javac of a JDK that is too old to run a worker. kit's agent records what its processors read. */
final class ForkedJavac {
    private ForkedJavac() {}

    /** Returns what javac printed. */
    static String compile(Task task, CompileRequest request, Path javaHome) throws IOException {
        List<String> jvmOptions = new ArrayList<>(request.options().given().forJvm());
        Path report = task.temporaryDir().resolve("observed");
        boolean observed = runsOtherCode(request)
                && !task.project().property("kit.observe").getOrElse("").strip().equalsIgnoreCase("false");
        String root = task.project().root().dir().toString();
        if (observed) {
            Files.writeString(report, root);
            JvmArguments.agent(
                            new Jdk(javaHome),
                            TestJvmPool.of(task.project()).workerJar(),
                            task.project().dir())
                    .ifPresent(agent -> jvmOptions.add("-J" + agent + "=" + report));
        }
        ExecResult result =
                ForkedTool.run(task, new Jdk(javaHome).tool("javac"), jvmOptions, arguments(task, request, javaHome));
        if (observed && Files.readString(report).equals(root)) {
            task.outputs().markPartial();
            task.logger().warn(task.path() + " will run again, since javac sent no record of what it read.");
        } else if (observed) {
            task.inputs().observedElsewhere(Files.readString(report));
        }
        String messages = result.output() + result.errorOutput();
        if (result.exitCode() != 0) {
            throw new CompileFailure(messages, false);
        }
        return messages;
    }

    private static boolean runsOtherCode(CompileRequest request) {
        return !request.processorPath().isEmpty() || request.options().given().bringInCode();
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
        if (!runsOtherCode(request)) {
            arguments.add("-proc:none");
        } else if (!given.has("--processor-module-path")) {
            arguments.addAll(List.of("-processorpath", ForkedTool.searchPath(request.processorPath(), task)));
        }
        arguments.addAll(request.options().forJavac(new Jdk(javaHome)));
        request.sources().forEach(source -> arguments.add(source.toString()));
        return arguments;
    }
}
