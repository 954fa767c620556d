package kit.runner.cli;

import java.nio.file.Path;
import kit.runner.client.wire.Request;
import kit.runner.engine.console.Terminal;
import kit.runner.server.session.Workspace;
import kit.runner.server.shortcut.Shortcuts;

/** One command line in the resident process, and when it arrived. */
record Invocation(Request request, Workspace workspace, Shortcuts shortcuts, Terminal terminal, long startNanos) {
    /** A path that the user typed. */
    Path resolve(Path path) {
        return Path.of(request.workingDir()).resolve(path);
    }

    /** The kit.jar that the client runs from. */
    Path kitJar() {
        return Path.of(request.systemProperties().getOrDefault(Request.KIT_JAR, "kit.jar"));
    }
}
