package kit.runner.server.session;

import java.io.InputStream;
import kit.api.BuildException;
import kit.runner.engine.console.Foreground;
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
    public Foreground start(Foreground.Command command) {
        throw new BuildException("a build that runs inside a test has no terminal for "
                + command.line().get(0) + "\nIn a convention's tests, use @SampleProject.");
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
