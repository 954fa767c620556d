package kit.runner.cli;

import java.nio.file.Path;
import kit.runner.console.Terminal;
import kit.runner.session.Workspace;
import kit.runner.wire.Request;

/** One command line in the resident process, and when it arrived. */
record Invocation(Request request, Workspace workspace, Terminal terminal, long startNanos) {
    /** A path that the user typed. */
    Path resolve(Path path) {
        return Path.of(request.workingDir()).resolve(path);
    }
}
