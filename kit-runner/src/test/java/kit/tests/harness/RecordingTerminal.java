package kit.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import kit.runner.engine.console.Foreground;
import kit.runner.engine.console.Terminal;

/** A terminal that keeps what it is sent, and has no input. */
public final class RecordingTerminal implements Terminal {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final boolean interactive;

    public RecordingTerminal(boolean interactive) {
        this.interactive = interactive;
    }

    public String outText() {
        return out.toString(UTF_8);
    }

    public String errText() {
        return err.toString(UTF_8);
    }

    @Override
    public void out(byte[] bytes) {
        out.writeBytes(bytes);
    }

    @Override
    public void err(byte[] bytes) {
        err.writeBytes(bytes);
    }

    @Override
    public InputStream in() {
        return InputStream.nullInputStream();
    }

    @Override
    public Foreground start(Foreground.Command command) {
        throw new UnsupportedOperationException("only a client has a foreground");
    }

    @Override
    public boolean isInteractive() {
        return interactive;
    }

    @Override
    public void repeatAfter(Pause pause) {
        throw new UnsupportedOperationException("only a client's command can be repeated");
    }
}
