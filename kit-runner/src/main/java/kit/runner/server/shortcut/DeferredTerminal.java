package kit.runner.server.shortcut;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import kit.api.internal.Repeatability;
import kit.runner.engine.console.Foreground;
import kit.runner.engine.console.Terminal;
import org.jspecify.annotations.Nullable;

/** The terminal of a client that has not come yet. It keeps what is printed until one does. */
final class DeferredTerminal implements Terminal {
    private final boolean interactive;
    private final List<Consumer<Terminal>> printed = new ArrayList<>();
    private Runnable onPrint;
    private volatile @Nullable Terminal client;

    DeferredTerminal(boolean interactive, Runnable onPrint) {
        this.interactive = interactive;
        this.onPrint = onPrint;
    }

    void connect(Terminal terminal) {
        client = terminal;
        onPrint = () -> {};
        printed.forEach(print -> print.accept(terminal));
        printed.clear();
    }

    private void print(Consumer<Terminal> print) {
        Terminal terminal = client;
        if (terminal == null) {
            printed.add(print);
            onPrint.run();
        } else {
            print.accept(terminal);
        }
    }

    private Terminal client() {
        Terminal terminal = client;
        if (terminal == null) {
            Repeatability.broken("uses the terminal");
            throw new IllegalStateException("there is no client");
        }
        return terminal;
    }

    @Override
    public void out(byte[] bytes) {
        print(terminal -> terminal.out(bytes));
    }

    @Override
    public void err(byte[] bytes) {
        print(terminal -> terminal.err(bytes));
    }

    @Override
    public InputStream in() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return client().in().read();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return client().in().read(bytes, offset, length);
            }

            @Override
            public int available() throws IOException {
                return client().in().available();
            }
        };
    }

    @Override
    public boolean isInteractive() {
        return interactive;
    }

    @Override
    public Foreground start(Foreground.Command command) {
        return client().start(command);
    }

    @Override
    public boolean hasProgram() {
        return client != null && client().hasProgram();
    }

    @Override
    public boolean hasClient() {
        return client != null && client().hasClient();
    }

    @Override
    public void afterBuild(Sequel sequel) {
        client().afterBuild(sequel);
    }

    @Override
    public void repeatAfter(Pause pause) {
        client().repeatAfter(pause);
    }

    @Override
    public Optional<Pause> repeatedAfter() {
        return client().repeatedAfter();
    }
}
