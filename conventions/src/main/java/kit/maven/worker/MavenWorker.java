package kit.maven.worker;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.PrintStream;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;
import org.jspecify.annotations.Nullable;

/** Answers the requests on standard input, one at a time. The process ends with that stream, and so with kit. */
public final class MavenWorker {
    private MavenWorker() {}

    /** Called by {@link Bootstrap}. Each reply is moved to the file once it is whole. */
    public static void serve(Path replyFile, @Nullable Instrumentation instrumentation) throws Exception {
        // The JVM's options may hold a proxy's password.
        Files.deleteIfExists(replyFile.resolveSibling("options"));
        InputStream in = System.in;
        System.setIn(InputStream.nullInputStream());
        BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
        Thread reader = new Thread(() -> read(in, requests, replyFile.toFile().getParentFile()), "kit-requests");
        reader.setDaemon(true);
        reader.start();

        Recorder recorder = new Recorder(instrumentation);
        EmbeddedMaven maven = new EmbeddedMaven();
        while (true) {
            Reply reply = answer(requests.take(), maven, recorder);
            System.out.flush();
            System.err.flush();
            Path partial = replyFile.resolveSibling("reply.partial");
            try (ObjectOutputStream out =
                    new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
                out.writeObject(reply);
            }
            Files.move(partial, replyFile, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static Reply answer(Request request, EmbeddedMaven maven, Recorder recorder) {
        Properties system = (Properties) System.getProperties().clone();
        PrintStream out = System.out;
        PrintStream err = System.err;
        try {
            return request instanceof Request.Goal goal
                    ? new GoalRun(maven, goal, recorder).run()
                    : new PlanRun(maven, (Request.Plan) request).run();
        } catch (Exception | LinkageError e) {
            return EmbeddedMaven.failure(e);
        } finally {
            System.setProperties(system);
            System.setOut(out);
            System.setErr(err);
        }
    }

    private static void read(InputStream in, BlockingQueue<Request> requests, File dir) {
        try {
            while (true) {
                requests.add((Request) new ObjectInputStream(in).readObject());
            }
        } catch (IOException | ClassNotFoundException e) {
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            Stream.of(requireNonNullElse(dir.listFiles(), new File[0])).forEach(File::delete);
            dir.delete();
            Runtime.getRuntime().halt(0);
        }
    }
}
