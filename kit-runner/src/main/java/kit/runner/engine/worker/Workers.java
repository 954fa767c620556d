package kit.runner.engine.worker;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.NotSerializableException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Logger;
import kit.api.WorkerJob;
import kit.api.WorkerSpec;
import kit.api.internal.CodeFailure;
import kit.api.platform.Deleter;
import kit.api.platform.FileStat;
import kit.api.platform.OpenFiles;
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
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);
    private static final int MOST_KINDS = 3;

    private final Path dir;
    private final Path workingDir;

    /** The most recently used first. */
    private final Deque<WorkerProcess> idle = new ArrayDeque<>();

    private final Map<ClassLoader, Long> codeKeys = new WeakHashMap<>();
    private long lastCodeKey;

    /** The workers keep their files below {@code dir}, and work in the root project's directory. */
    public Workers(Path dir, Path workingDir) {
        this.dir = dir;
        this.workingDir = workingDir;
    }

    /** Runs the job, as {@link kit.api.ProcessOperations#inWorker} says. */
    @SuppressWarnings({"unchecked", "NullAway"}) // It is what the job returned.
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
        WorkerProcess worker = take(WorkerCommand.of(spec, workingDir), spec.name.get());
        boolean reusable = false;
        try {
            Messages.Answer answer = worker.run(spec.name.get(), order, new JobCode(loader), printed);
            reusable = !(answer.outcome() instanceof Messages.Threw threw && threw.fatal())
                    && order.classpath().stream().map(Path::of).allMatch(OpenFiles::mayStayOpen);
            return answer;
        } finally {
            if (reusable) {
                giveBack(worker);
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

    private synchronized WorkerProcess take(WorkerCommand command, String tool) throws IOException {
        closeWhere(
                worker -> !worker.isUsable() || !worker.command().environment().equals(command.environment()));
        Optional<WorkerProcess> found = idle.stream()
                .filter(worker -> worker.command().equals(command))
                .min(Comparator.comparing(worker -> !worker.hasRun(tool)));
        if (found.isPresent()) {
            idle.remove(found.get());
            return found.get();
        }
        Set<WorkerCommand> kept = Stream.concat(
                        Stream.of(command), idle.stream().map(WorkerProcess::command))
                .distinct()
                .limit(MOST_KINDS)
                .collect(Collectors.toSet());
        closeWhere(worker -> !kept.contains(worker.command()));
        return new WorkerProcess(command, dir);
    }

    private synchronized void giveBack(WorkerProcess worker) {
        idle.addFirst(worker);
    }

    private void closeWhere(Predicate<WorkerProcess> condition) {
        List<WorkerProcess> chosen = idle.stream().filter(condition).toList();
        idle.removeAll(chosen);
        chosen.forEach(WorkerProcess::close);
    }

    /** Keeps one worker of each kind, which ends by itself when kit's process does. Also deletes what killed workers left. */
    public synchronized void rest() {
        Set<WorkerCommand> seen = new HashSet<>();
        closeWhere(worker -> !seen.add(worker.command()));
        long oldest = Instant.now().minus(ABANDONED_AFTER).toEpochMilli();
        for (File file : requireNonNullElse(dir.toFile().listFiles(), new File[0])) {
            if (file.lastModified() < oldest) {
                Deleter.deleteTree(file.toPath());
            }
        }
    }

    @Override
    public synchronized void close() {
        closeWhere(worker -> true);
    }
}
