package kit.jvm.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import kit.api.RemoteExecution;
import kit.api.Task;
import kit.jdk.Jdk;
import kit.jvm.tools.ForkedTool;
import kit.jvm.tools.RemoteResults;

/** Compiles everything with javac on a remote execution server. */
final class RemoteJavac {
    /** The javac packages that kit's own JVM opens. Plug-ins rely on that, so the remote javac opens them too. */
    private static final List<String> OPENED =
            List.of("api", "code", "comp", "file", "jvm", "main", "model", "parser", "processing", "tree", "util");

    private RemoteJavac() {}

    /** Returns what javac printed. Empty if the sources must be compiled here. */
    static Optional<String> compile(Task task, RemoteExecution remote, CompileRequest request, Path javaHome)
            throws IOException {
        if (!request.resources().isEmpty()) {
            task.logger()
                    .warn(
                            "task " + task.path()
                                    + " compiles on this machine, since its processors would not find their 'resources' on the server.");
            return Optional.empty();
        }
        List<String> command =
                new ArrayList<>(List.of(new Jdk(javaHome).tool("javac").toString()));
        command.addAll(ForkedTool.FIXED_OPTIONS);
        if (new Jdk(javaHome).feature() > 8
                && (!request.processorPath().isEmpty()
                        || request.options().given().bringInCode())) {
            OPENED.forEach(
                    name -> command.add("-J--add-opens=jdk.compiler/com.sun.tools.javac." + name + "=ALL-UNNAMED"));
        }
        command.addAll(request.options().given().forJvm());
        command.addAll(ForkedJavac.arguments(task, request, javaHome));
        Path out = task.temporaryDir().resolve("out");
        Path err = task.temporaryDir().resolve("err");
        OptionalInt code = RemoteResults.await(remote.start(spec -> {
            spec.commandLine.set(command);
            spec.standIns.add(task.temporaryDir());
            spec.stdoutFile.set(out);
            spec.stderrFile.set(err);
        }));
        if (code.isEmpty()) {
            return Optional.empty();
        }
        String messages = new String(Files.readAllBytes(out), UTF_8) + new String(Files.readAllBytes(err), UTF_8);
        if (code.getAsInt() != 0) {
            throw new CompileFailure(messages, false);
        }
        return Optional.of(messages);
    }
}
