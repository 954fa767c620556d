package kit.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import kit.api.platform.Deleter;

/** A program that a test has started. Its output goes to files, so it never blocks on a pipe. */
public final class Running implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    Running(ProcessBuilder builder, Path scratch) {
        out = Io.get(() -> Files.createTempFile(scratch, "out", ".txt"));
        err = Io.get(() -> Files.createTempFile(scratch, "err", ".txt"));
        process = Io.get(builder.redirectOutput(out.toFile()).redirectError(err.toFile())::start);
    }

    public Process process() {
        return process;
    }

    public Running input(String text) {
        Io.run(() -> process.getOutputStream().write(text.getBytes(UTF_8)));
        return this;
    }

    public Running awaitOutput(String text) {
        Sandbox.await("the output has '" + text + "'", () -> !process.isAlive() || output().contains(text));
        assertThat(output()).contains(text);
        return this;
    }

    /** Both streams so far. */
    public String output() {
        return text(out) + text(err);
    }

    /** Ends its input and waits for it, at most until the test's time limit. */
    public Result await() {
        Io.run(process.getOutputStream()::close);
        try {
            process.waitFor();
        } catch (InterruptedException e) {
            close();
            throw new AssertionError("it was still running, after:\n" + output(), e);
        }
        Result result = new Result(process.exitValue(), text(out), text(err), null);
        Stream.of(out, err).forEach(Deleter::deleteTree);
        return result;
    }

    private static String text(Path file) {
        return new String(Io.get(() -> Files.readAllBytes(file)), UTF_8);
    }

    @Override
    public void close() {
        process.destroyForcibly();
        Io.run(process::waitFor);
    }
}
