package kit.runner.engine.worker.child;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.DataInputStream;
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
import java.nio.file.StandardCopyOption;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import kit.jvm.agent.JobObserver;
import kit.runner.engine.observe.ObserverAgent;

/** Runs the jobs that come on standard input, one at a time. The process ends with that stream, and so with kit. */
public final class WorkerMain {
    private final Path dir;
    private final BlockingQueue<Messages.Order> orders = new LinkedBlockingQueue<>();
    private final BlockingQueue<Messages.ClassFile> classes = new LinkedBlockingQueue<>();
    private final Loaders loaders = new Loaders(this::fetch);

    private WorkerMain(Path dir) {
        this.dir = dir;
    }

    /** The argument is the worker's directory. */
    public static void main(String[] arguments) throws Exception {
        new WorkerMain(Path.of(arguments[0])).serve();
    }

    private void serve() throws IOException, InterruptedException {
        Files.deleteIfExists(dir.resolve(Messages.OPTIONS));
        // A jar that the JDK shares among jar: URLs would outlive its file.
        URLConnection.setDefaultUseCaches("jar", false);
        InputStream in = System.in;
        System.setIn(InputStream.nullInputStream());
        Thread reader = new Thread(() -> read(new DataInputStream(in)), "kit-orders");
        reader.setDaemon(true);
        reader.start();
        while (true) {
            Messages.Order order = orders.take();
            JobObserver.begin(ObserverAgent.instrumentation().orElse(null), Path.of(order.root()), order.observe());
            Messages.Answer answer = new Messages.Answer(run(order), JobObserver.end());
            System.out.flush();
            System.err.flush();
            Path partial = Files.write(dir.resolve("partial"), Messages.encode(answer));
            Files.move(partial, dir.resolve(Messages.OUTCOME), StandardCopyOption.ATOMIC_MOVE);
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

    private synchronized byte[] fetch(String className) {
        try (OutputStream out =
                new FileOutputStream(dir.resolve(Messages.WANTED).toFile(), true)) {
            out.write((className + "\n").getBytes(UTF_8));
            return classes.take().bytes();
        } catch (IOException | InterruptedException e) {
            throw new LinkageError("kit did not send the class " + className, e);
        }
    }

    private void read(DataInputStream in) {
        try {
            while (true) {
                Object message = Messages.decode(in.readNBytes(in.readInt()), WorkerMain.class.getClassLoader());
                if (message instanceof Messages.Order order) {
                    orders.add(order);
                } else {
                    classes.add((Messages.ClassFile) requireNonNull(message));
                }
            }
        } catch (IOException | ClassNotFoundException e) {
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            Stream.of(requireNonNullElse(dir.toFile().listFiles(), new File[0])).forEach(File::delete);
            dir.toFile().delete();
            Runtime.getRuntime().halt(0);
        }
    }
}
