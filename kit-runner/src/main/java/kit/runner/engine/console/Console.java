package kit.runner.engine.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import kit.api.Logger;
import kit.api.format.WorkflowText;
import kit.runner.resolve.data.ActivityDisplay;
import org.jspecify.annotations.Nullable;

/** Orders everything that a build prints, so that the lines of parallel tasks stay whole. */
public final class Console implements Logger, ActivityDisplay {
    /** How much kit says. */
    public enum Level {
        QUIET,
        NORMAL,
        VERBOSE
    }

    private static final byte[] NEWLINE = System.lineSeparator().getBytes(UTF_8);

    private static final Duration GRACE_IN_BUILD = Duration.ofSeconds(2);

    private final Semaphore foreground = new Semaphore(1);
    private final Terminal terminal;
    private final Level level;
    private final Optional<Annotations> annotations;
    private final Channel out;
    private final Channel err;
    private final LiveArea live;
    private final Style style;
    private final Map<Object, String> activities = new LinkedHashMap<>();
    private @Nullable List<Runnable> held;

    public Console(Terminal terminal, Level level) {
        this(terminal, level, Optional.empty());
    }

    public Console(Terminal terminal, Level level, Optional<Annotations> annotations) {
        this.annotations = annotations;
        this.terminal = terminal;
        this.level = level;
        live = new LiveArea(terminal);
        style = new Style(terminal.isInteractive()
                && System.getenv().getOrDefault("NO_COLOR", "").isEmpty());
        out = new Channel(terminal::out);
        err = new Channel(terminal::err);
    }

    public Level level() {
        return level;
    }

    public Terminal terminal() {
        return terminal;
    }

    public Style style() {
        return style;
    }

    @Override
    public boolean isLive() {
        // Progress lines are redrawn in place, which would erase what a running program has printed.
        return terminal.isInteractive() && level != Level.QUIET && !terminal.hasProgram();
    }

    /** Redraws the progress lines below the output, unless the last line of output is unfinished. */
    public synchronized void showLive(List<String> lines) {
        if (out.openLine == null && err.openLine == null) {
            live.draw(lines);
        }
    }

    @Override
    public synchronized void activity(Object key, @Nullable String text) {
        if (text == null) {
            activities.remove(key);
        } else {
            activities.put(key, text);
        }
    }

    public synchronized List<String> activities() {
        return List.copyOf(activities.values());
    }

    /** Decides how long a program runs. */
    @FunctionalInterface
    public interface Waiter<T> {
        T await(Foreground program) throws InterruptedException;
    }

    /** Runs a program on the user's terminal, which it then has to itself. The program ends when the waiter does. */
    public <T> T runInForeground(Foreground.Command command, Waiter<T> waiter) throws InterruptedException {
        foreground.acquire();
        yieldTerminal();
        try {
            Foreground program = terminal.start(command);
            try {
                return waiter.await(program);
            } finally {
                program.stop(GRACE_IN_BUILD);
            }
        } finally {
            reclaimTerminal();
            foreground.release();
        }
    }

    private synchronized void yieldTerminal() {
        flushThread();
        live.pause();
    }

    private synchronized void reclaimTerminal() {
        live.resume();
    }

    /** For {@code System.out}. */
    public PrintStream outStream() {
        return new PrintStream(out, false, UTF_8);
    }

    /** For {@code System.err}. */
    public PrintStream errStream() {
        return new PrintStream(err, false, UTF_8);
    }

    /** For {@code System.in}. Reading it first shows a prompt that has no line ending yet. */
    public InputStream inStream() {
        return new FilterInputStream(terminal.in()) {
            @Override
            public int read() throws IOException {
                yieldTerminal();
                try {
                    return super.read();
                } finally {
                    reclaimTerminal();
                }
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                yieldTerminal();
                try {
                    return super.read(bytes, offset, length);
                } finally {
                    reclaimTerminal();
                }
            }
        };
    }

    /** Prints the answer of a command, on standard output. */
    public void answer(String text) {
        out.say(text);
    }

    @Override
    public void debug(String message) {
        if (level == Level.VERBOSE) {
            err.say(message);
        }
    }

    @Override
    public void info(String message) {
        if (level != Level.QUIET) {
            err.say(message);
        }
        annotations.ifPresent(found -> found.forWarning(message, true).forEach(err::say));
    }

    @Override
    public void warn(String message) {
        err.say(style.yellow("warning: ") + inert(message));
        annotations.ifPresent(found -> found.forWarning(message, false).forEach(err::say));
    }

    /** Shows the text of a failure, which may quote what a test said. {@code apart} sets it off from the lines before. */
    public void failure(String text, Throwable thrown, boolean apart) {
        String safe = inert(text);
        err.say(apart ? "\n" + style.red(safe.lines().findFirst().orElse("")) + safe.replaceFirst("^.*", "") : safe);
        annotations.ifPresent(found -> found.forFailure(text, thrown).forEach(err::say));
    }

    private String inert(String text) {
        return annotations.isPresent() ? WorkflowText.inert(text) : text;
    }

    @Override
    public void error(String message) {
        err.say(message);
    }

    /** Shows what this thread has printed since its last line ending. */
    public void flushThread() {
        out.flush();
        err.flush();
    }

    /** Shows what any thread has printed since its last line ending. */
    public synchronized void flushAll() {
        out.flushAll();
        err.flushAll();
    }

    /** Buffers all output until {@link #release}. Without that call, the output is never shown. */
    public synchronized void hold() {
        if (held == null) {
            held = new ArrayList<>();
        }
    }

    public synchronized void release() {
        List<Runnable> kept = held;
        held = null;
        if (kept != null) {
            kept.forEach(Runnable::run);
        }
    }

    /** Standard output or standard error. Each thread's bytes are buffered until a line ending or a flush. */
    private final class Channel extends OutputStream {
        private static final int MOST_BUFFERED = 1 << 20;

        private final Consumer<byte[]> sink;
        private final Map<Thread, ByteArrayOutputStream> unfinished = new HashMap<>();
        private @Nullable Object openLine;

        Channel(Consumer<byte[]> sink) {
            this.sink = sink;
        }

        void say(String text) {
            synchronized (Console.this) {
                flush();
                // A terminal shows both streams together, so end a task's unfinished line before kit's message.
                if (terminal.isInteractive()) {
                    out.endLine();
                }
                emit(this, (text + System.lineSeparator()).getBytes(UTF_8));
            }
        }

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            int whole = length;
            while (whole > 0 && bytes[offset + whole - 1] != '\n') {
                whole--;
            }
            synchronized (Console.this) {
                if (whole > 0) {
                    buffer().write(bytes, offset, whole);
                    flush();
                }
                if (whole < length) {
                    buffer().write(bytes, offset + whole, length - whole);
                    if (buffer().size() > MOST_BUFFERED) {
                        flush();
                    }
                }
            }
        }

        private ByteArrayOutputStream buffer() {
            return unfinished.computeIfAbsent(Thread.currentThread(), unused -> new ByteArrayOutputStream());
        }

        @Override
        public void flush() {
            synchronized (Console.this) {
                ByteArrayOutputStream mine = unfinished.remove(Thread.currentThread());
                if (mine != null) {
                    emit(Thread.currentThread(), mine.toByteArray());
                }
            }
        }

        void flushAll() {
            unfinished.forEach((thread, bytes) -> emit(thread, bytes.toByteArray()));
            unfinished.clear();
        }

        private void endLine() {
            if (openLine != null) {
                send(NEWLINE);
            }
            openLine = null;
        }

        private void emit(Object writer, byte[] bytes) {
            if (!writer.equals(openLine)) {
                endLine();
            }
            send(bytes);
            openLine = bytes[bytes.length - 1] == '\n' ? null : writer;
        }

        private void send(byte[] bytes) {
            live.erase();
            if (held == null) {
                sink.accept(bytes);
            } else {
                held.add(() -> sink.accept(bytes));
            }
        }
    }
}
