package kit.runner.engine.worker.child;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import kit.jvm.agent.JobObserver;
import kit.jvm.worker.Frame;
import kit.runner.engine.observe.ObserverAgent;

/** Runs the jobs that come on standard input, one at a time. The process ends with that stream, and so with kit. */
public final class WorkerMain {
    private final Path messageFile;
    private final BlockingQueue<byte[]> orders = new LinkedBlockingQueue<>();
    private final BlockingQueue<byte[]> replies = new LinkedBlockingQueue<>();
    private final Loaders loaders = new Loaders(this::fetch);

    private WorkerMain(Path messageFile) {
        this.messageFile = messageFile;
    }

    /** The argument is the file for the worker's messages, which lies in its own directory. */
    public static void main(String[] arguments) throws Exception {
        new WorkerMain(Path.of(arguments[0])).serve();
    }

    private void serve() throws IOException, InterruptedException, ClassNotFoundException {
        Files.deleteIfExists(messageFile.resolveSibling(Messages.OPTIONS));
        // A jar that the JDK shares among jar: URLs would outlive its file.
        URLConnection.setDefaultUseCaches("jar", false);
        InputStream in = System.in;
        System.setIn(InputStream.nullInputStream());
        Thread reader = new Thread(() -> read(in), "kit-orders");
        reader.setDaemon(true);
        reader.start();
        while (true) {
            Messages.Order order =
                    (Messages.Order) requireNonNull(Messages.decode(orders.take(), WorkerMain.class.getClassLoader()));
            JobObserver.begin(ObserverAgent.instrumentation().orElse(null), Path.of(order.root()), order.observe());
            Messages.Answer answer = new Messages.Answer(run(order), JobObserver.end());
            System.out.flush();
            System.err.flush();
            ask(Frame.encode(Messages.ANSWER, Messages.encode(answer)));
        }
    }

    private Messages.Outcome run(Messages.Order order) {
        Properties system = (Properties) System.getProperties().clone();
        PrintStream out = System.out;
        PrintStream err = System.err;
        try {
            ClassLoader loader = loaders.of(order);
            Thread.currentThread().setContextClassLoader(loader.getParent());
            Object job = Messages.decode(order.job(), loader);
            return new Messages.Returned(Messages.encode(
                    loader.loadClass("kit.api.WorkerJob").getMethod("run").invoke(job)));
        } catch (InvocationTargetException e) {
            return threw(requireNonNullElse(e.getCause(), e));
        } catch (Exception | Error e) {
            return threw(e);
        } finally {
            System.setProperties(system);
            System.setOut(out);
            System.setErr(err);
        }
    }

    private static Messages.Threw threw(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        boolean forUser = false;
        for (Class<?> type = failure.getClass(); type != null; type = type.getSuperclass()) {
            forUser |= type.getName().equals("kit.api.BuildException");
        }
        return new Messages.Threw(
                forUser ? String.valueOf(failure.getMessage()) : failure.toString(),
                trace.toString(),
                forUser,
                failure instanceof Error);
    }

    /** Sends a message, and waits for the reply. An interrupt is put off until then, or the next message would get this reply. */
    private synchronized byte[] ask(byte[] message) throws IOException {
        try (OutputStream out = new FileOutputStream(messageFile.toFile(), true)) {
            out.write(message);
        }
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return replies.take();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private byte[] fetch(String className) {
        try {
            return ask(Frame.encode(Messages.WANTED, className));
        } catch (IOException e) {
            throw new LinkageError("kit did not send the class " + className, e);
        }
    }

    private void read(InputStream in) {
        try {
            for (Optional<Frame> next = Frame.read(in); next.isPresent(); next = Frame.read(in)) {
                (next.get().kind().equals(Messages.ORDER) ? orders : replies)
                        .add(next.get().bytes(0));
            }
        } catch (IOException e) {
            // kit's process has ended, as it has when the stream ends.
        }
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        File dir = requireNonNull(messageFile.getParent()).toFile();
        Stream.of(requireNonNullElse(dir.listFiles(), new File[0])).forEach(File::delete);
        dir.delete();
        Runtime.getRuntime().halt(0);
    }
}
