package kit.jvm.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.ExecResult;
import kit.api.Task;
import kit.api.platform.Platform;
import kit.jdk.launch.JvmArguments;

/** Runs a JDK's javac or javadoc as a process. */
public final class ForkedTool {
    /** The encoding and the language are fixed, so that the output is the same on every machine. */
    public static final List<String> FIXED_OPTIONS =
            List.of("-J-Dfile.encoding=UTF-8", "-J-Dstderr.encoding=UTF-8", "-J-Duser.language=en");

    private ForkedTool() {}

    /** Returns the tool's exit code and output, whatever they are. */
    public static ExecResult run(Task task, Path tool, List<String> jvmOptions, List<String> arguments)
            throws IOException {
        Path file = ArgumentFile.write(task.temporaryDir().resolve("arguments"), arguments);
        Map<String, String> environment = Platform.environment(System.getenv());
        // These would add options that are no input of the task.
        environment.keySet().removeAll(Set.of("JDK_JAVAC_OPTIONS", "JDK_JAVADOC_OPTIONS"));
        return task.project().exec(spec -> {
            spec.commandLine(tool.toString())
                    .args
                    .addAll(FIXED_OPTIONS)
                    .addAll(jvmOptions)
                    .add("@" + file);
            spec.inheritEnvironment.set(false);
            spec.environment.putAll(environment);
            spec.captureOutput.set(true);
            spec.captureErrorOutput.set(true);
            spec.expectedExitCodes.set(Set.of());
        });
    }

    /** An empty path would mean the working directory, so it is given as the task's temporary directory. */
    public static String searchPath(List<Path> entries, Task task) {
        return entries.isEmpty() ? task.temporaryDir().toString() : JvmArguments.searchPath(entries);
    }
}
