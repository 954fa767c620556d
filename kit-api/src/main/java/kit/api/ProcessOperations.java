package kit.api;

import java.nio.file.Path;
import java.util.Optional;
import kit.stability.Incubating;
import org.jspecify.annotations.Nullable;

/**
 * Runs programs from a task action, and waits for them. A timeout or Ctrl-C kills them and their child processes.
 *
 * <pre>{@code
 * String commit = project.exec(e -> e.commandLine("git", "rev-parse", "HEAD").captureOutput.set(true)).output();
 * }</pre>
 */
public interface ProcessOperations {
    /**
     * Runs a program.
     *
     * @throws BuildException if the program cannot be started, or its exit code is not in {@code expectedExitCodes}
     */
    ExecResult exec(Action<? super ExecSpec> spec);

    /**
     * Runs a Java class in a new JVM.
     *
     * @throws BuildException if there is no class to run, or the exit code is not in {@code expectedExitCodes}
     */
    ExecResult javaexec(Action<? super JavaExecSpec> spec);

    /**
     * Runs a job in a worker, and returns its result. A worker is a JVM that stays warm between builds and ends with kit. Its
     * working directory is the root project's. The job sees the tool's classes first, and then those of its own class loader.
     * What it reads is observed, as for the task's own actions.
     *
     * <pre>{@code
     * Path file = source.get();
     * String html = project().inWorker(w -> w.classpath.from(tool), () -> Markdown.render(file));
     * }</pre>
     *
     * @throws BuildException if the job throws, holds something that cannot be serialized, or ends the JVM
     * @since 0.2.0
     */
    <R extends @Nullable Object> R inWorker(Action<? super WorkerSpec> spec, WorkerJob<R> job);

    /**
     * The directory of a JDK of this version, such as 21. kit looks among those that the property {@code kit.jdks} lists, its own,
     * those that variables name, and the usual places. With {@code kit.jdk.download=true} it fetches a missing one, so call this
     * in a provider or an action.
     *
     * @throws BuildException if there is no such JDK
     * @since 0.3.0
     */
    @Incubating
    Path jdkHome(int version);

    /**
     * Access to the remote execution servers, for the task whose action is running. It is empty outside an action,
     * without {@code kit.remote.url}, with {@code --offline}, and once all servers have failed.
     *
     * @since 0.2.0
     */
    Optional<RemoteExecution> remoteExecution();
}
