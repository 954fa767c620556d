package kit.runner.engine.worker;

import java.io.IOException;
import java.io.NotSerializableException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Logger;
import kit.api.WorkerJob;
import kit.api.WorkerSpec;
import kit.api.internal.CodeFailure;
import kit.api.platform.FileStat;
import kit.api.platform.OpenFiles;
import kit.jdk.launch.ChildJvm;
import kit.jdk.launch.JvmPool;
import kit.jvm.agent.Observations;
import kit.jvm.agent.Program;
import kit.jvm.agent.Report;
import kit.runner.engine.observe.Observation;
import kit.runner.engine.observe.Observer;
import kit.runner.engine.worker.child.Messages;
import kit.runner.storage.snapshot.Hasher;
import org.jspecify.annotations.Nullable;

/** Hands out workers, one for each job that runs at a time. The pool stays warm in the resident process. */
public final class Workers implements AutoCloseable {

    private static final int MOST_KINDS = 3;

    private final Path dir;
    private final Path workingDir;

    private final JvmPool<WorkerCommand> idle;

    private final Map<ClassLoader, Long> codeKeys = new WeakHashMap<>();
    private long lastCodeKey;

    /** The workers keep their files below {@code dir}, and work in the root project's directory. */
    public Workers(Path dir, Path workingDir) {
        this.dir = dir;
        idle = new JvmPool<>(dir, MOST_KINDS);
        this.workingDir = workingDir;
    }

    /** Runs the job, as {@link kit.api.ProcessOperations#inWorker} says. */
    @SuppressWarnings({"unchecked", "NullAway"}) // The cast is safe: the value is what the job returned.
    public <R extends @Nullable Object> R run(WorkerSpec spec, WorkerJob<R> job, Logger logger) {
        String tool = spec.name.get();
        Action<String> printed = spec.onOutputLine.getOrElse(logger::info);
        ClassLoader loader = job.getClass().getClassLoader();
        try {
            List<Path> classpath = spec.classpath.files();
            Optional<Observations> record = Observer.current().map(Observation::record);
            Messages.Order order = new Messages.Order(
                    classpath.stream().map(Path::toString).toList(),
                    keyOf(classpath),
                    keyOf(loader),
                    Messages.encode(job),
                    workingDir.toString(),
                    record.isPresent());
            Messages.Answer answer = inWorker(spec, order, loader, line -> CodeFailure.run(printed, line));
            record.ifPresent(own -> {
                own.addAll(Report.parse(workingDir, answer.observed()));
                Program.JVM_VARIABLES.forEach(own::variable);
            });
            Messages.Outcome outcome = answer.outcome();
            if (outcome instanceof Messages.Threw threw) {
                logger.debug(threw.trace());
                throw new BuildException(
                        threw.forUser() ? threw.message() : tool + " failed: " + threw.message() + advice(threw));
            }
            return (R) Messages.decode(((Messages.Returned) outcome).result(), loader);
        } catch (NotSerializableException e) {
            throw new BuildException(
                    "the job for " + tool + " holds a " + e.getMessage() + ", which cannot be sent to a worker\n"
                            + "Read the settings into local variables first, and let the job use only those.",
                    e);
        } catch (IOException | ClassNotFoundException e) {
            throw new BuildException("kit lost contact with the worker for " + tool + ": " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BuildException(tool + " was interrupted", e);
        }
    }

    private static String advice(Messages.Threw threw) {
        return threw.message().startsWith(UnsupportedClassVersionError.class.getName())
                ? "\nChoose an earlier version of it, or a later JDK."
                : threw.trace().isEmpty() ? "" : "\nWith -v, kit shows the stack trace.";
    }

    private Messages.Answer inWorker(
            WorkerSpec spec, Messages.Order order, ClassLoader loader, Consumer<String> printed)
            throws IOException, InterruptedException, ClassNotFoundException {
        WorkerCommand command = WorkerCommand.of(spec, workingDir);
        idle.endKinds(other -> !other.environment().equals(command.environment()));
        Files.createDirectories(dir);
        Optional<ChildJvm> warm = idle.take(command, spec.name.get());
        ChildJvm worker = warm.isPresent() ? warm.get() : command.start(idle.newJvmDir());
        boolean reusable = false;
        try {
            Messages.Answer answer = new JobExchange(worker, new JobCode(loader), printed).run(spec.name.get(), order);
            reusable = !(answer.outcome() instanceof Messages.Threw threw && threw.fatal())
                    && order.classpath().stream().map(Path::of).allMatch(OpenFiles::mayStayOpen);
            return answer;
        } finally {
            if (reusable) {
                idle.keep(command, worker);
            } else {
                worker.close();
            }
        }
    }

    /** A directory's content can change unseen, so a classpath with one is loaded anew for each job. */
    private static String keyOf(List<Path> classpath) {
        Hasher hasher = new Hasher();
        for (Path entry : classpath) {
            FileStat stat = FileStat.of(entry);
            if (stat != null && stat.isDirectory()) {
                return "";
            }
            hasher.add(entry.toString()).add(String.valueOf(stat));
        }
        return hasher.finish().hex();
    }

    private synchronized long keyOf(ClassLoader loader) {
        return codeKeys.computeIfAbsent(loader, unused -> ++lastCodeKey);
    }

    /** Ends the idle workers, except one for each distinct command. */
    public void rest() {
        idle.trim(1);
    }

    @Override
    public void close() {
        idle.endKinds(any -> true);
    }
}
