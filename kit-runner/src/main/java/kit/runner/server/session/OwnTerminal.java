package kit.runner.server.session;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.api.BuildException;
import kit.runner.engine.console.Terminal;

/** This process's own standard streams, for work that no client is waiting on: a local command, or a unit test. */
public final class OwnTerminal implements Terminal {
    @Override
    public void out(byte[] bytes) {
        System.out.writeBytes(bytes);
    }

    @Override
    public void err(byte[] bytes) {
        System.err.writeBytes(bytes);
    }

    @Override
    public InputStream in() {
        return System.in;
    }

    @Override
    public int runInForeground(List<String> command, Path workingDir, Map<String, String> environment) {
        throw new BuildException("a build that runs inside a test has no terminal for " + command.get(0)
                + "\nIn a convention's tests, use @SampleProject.");
    }

    @Override
    public boolean isInteractive() {
        return false;
    }

    @Override
    public void repeatAfter(Pause pause) {
        throw new IllegalStateException("only a client's command can be repeated");
    }
}
