package kit.runner.server.resident;

import kit.runner.client.wire.Request;
import kit.runner.engine.console.Terminal;
import kit.runner.server.session.Workspace;
import kit.runner.server.shortcut.Shortcuts;

/** Carries out a client's command line. The resident process knows nothing of what the commands mean. */
public interface RequestHandler {
    /** Returns the exit code. */
    int run(Request request, Workspace workspace, Shortcuts shortcuts, Terminal terminal);
}
