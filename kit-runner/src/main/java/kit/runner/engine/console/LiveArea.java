package kit.runner.engine.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/**
 * The lines at the bottom of a terminal that are redrawn in place. They are drawn with wrapping off, so the terminal
 * cuts them at its edge and kit need not know its width. Each ends in a space, since the last column shows a cut
 * line's last character. The console's lock guards it.
 */
final class LiveArea {
    private final Terminal terminal;
    private List<String> drawn = List.of();
    private int pauses;

    LiveArea(Terminal terminal) {
        this.terminal = terminal;
    }

    void draw(List<String> lines) {
        if (pauses == 0 && !lines.equals(drawn)) {
            send(erasure() + (lines.isEmpty() ? "" : "\033[?7l" + String.join(" \n", lines) + " \033[?7h"));
            drawn = lines;
        }
    }

    void erase() {
        if (!drawn.isEmpty()) {
            send(erasure());
        }
        drawn = List.of();
    }

    /** Hides the lines until {@link #resume}, while a program or a prompt uses the terminal. */
    void pause() {
        erase();
        pauses++;
    }

    void resume() {
        pauses--;
    }

    private String erasure() {
        return drawn.isEmpty() ? "" : "\r" + (drawn.size() > 1 ? "\033[" + (drawn.size() - 1) + "A" : "") + "\033[J";
    }

    private void send(String text) {
        terminal.err(text.getBytes(UTF_8));
    }
}
