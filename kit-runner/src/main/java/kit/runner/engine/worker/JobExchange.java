package kit.runner.engine.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import kit.jdk.launch.ChildJvm;
import kit.jvm.worker.Frame;
import kit.jvm.worker.FrameFile;
import kit.runner.engine.worker.child.Messages;
import org.jspecify.annotations.Nullable;

/** kit's side of one job in a worker: it sends the order, supplies classes and passes on the output, until the answer comes. */
final class JobExchange {
    /** A new worker asks for classes one by one, so kit at first looks for requests very often. */
    private static final long SHORTEST_PAUSE_NANOS = 100_000;

    private static final long LONGEST_PAUSE_NANOS = 3_000_000;

    private final ChildJvm worker;
    private final JobCode code;
    private final Consumer<String> printed;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private long pause = SHORTEST_PAUSE_NANOS;
    private byte @Nullable [] answer;

    /** The consumer gets each line that the worker prints. */
    JobExchange(ChildJvm worker, JobCode code, Consumer<String> printed) {
        this.worker = worker;
        this.code = code;
        this.printed = printed;
    }

    /** If this throws, the worker must be closed. */
    Messages.Answer run(String tool, Messages.Order order)
            throws IOException, InterruptedException, ClassNotFoundException {
        Path messageFile = ChildJvm.messageFile(worker.dir());
        Path outputFile = ChildJvm.outputFile(worker.dir());
        FrameFile messages = new FrameFile(messageFile);
        OptionalInt exitCode = OptionalInt.empty();
        try (InputStream output = new FileInputStream(outputFile.toFile())) {
            worker.begin(tool, Frame.encode(Messages.ORDER, Messages.encode(order)));
            while (answer == null && exitCode.isEmpty()) {
                LockSupport.parkNanos(pause);
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                pause = Math.min(LONGEST_PAUSE_NANOS, pause + pause / 8);
                exitCode = worker.awaitExit(0);
                messages.catchUp(this::take);
                print(output.readNBytes(output.available()));
            }
        }
        if (line.size() > 0) {
            printed.accept(line.toString(UTF_8));
        }
        if (answer == null) {
            return new Messages.Answer(
                    new Messages.Threw("its JVM ended with exit code " + exitCode.getAsInt(), "", false, true), "");
        }
        // The worker sends nothing more until it has a reply, so no message is lost here.
        Files.write(messageFile, new byte[0]);
        Files.write(outputFile, new byte[0]);
        worker.send(Frame.encode(Messages.REPLY, ""));
        return (Messages.Answer) requireNonNull(Messages.decode(answer, Messages.class.getClassLoader()));
    }

    private void take(Frame message) throws IOException {
        if (message.kind().equals(Messages.ANSWER)) {
            answer = message.bytes(0);
        } else {
            worker.send(Frame.encode(Messages.REPLY, code.classFile(message.text(0))));
            pause = SHORTEST_PAUSE_NANOS;
        }
    }

    private void print(byte[] bytes) {
        for (byte next : bytes) {
            if (next == '\n') {
                printed.accept(line.toString(UTF_8).stripTrailing());
                line.reset();
            } else {
                line.write(next);
            }
        }
    }
}
