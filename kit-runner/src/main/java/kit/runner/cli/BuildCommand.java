package kit.runner.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.format.WorkflowText;
import kit.api.internal.Origin;
import kit.runner.cli.report.JobSummary;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.UsageException;
import kit.runner.client.wire.Connection;
import kit.runner.client.wire.Request;
import kit.runner.engine.console.Annotations;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.engine.model.ProjectModel;
import kit.runner.resolve.Locking;
import kit.runner.resolve.Resolver;
import kit.runner.server.session.Session;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that needs the build configured. */
abstract class BuildCommand extends HelpOption {
    @CommandLine.Option(
            names = "-P",
            paramLabel = "NAME=VALUE",
            mapFallbackValue = "",
            description = "Set a project property.")
    Map<String, String> properties = new HashMap<>();

    @CommandLine.Option(
            names = "-D",
            paramLabel = "NAME=VALUE",
            mapFallbackValue = "",
            description = "Set a system property.")
    Map<String, String> systemProperties = new HashMap<>();

    @CommandLine.Option(
            names = {"-q", "--quiet"},
            description = "Show only the tasks' output, warnings and failures.")
    boolean quiet;

    @CommandLine.Option(
            names = {"-v", "--verbose"},
            description = "Also show why each task ran or did not.")
    boolean verbose;

    @CommandLine.Option(names = "--stacktrace", description = "Show the stack trace of each failure.")
    boolean stacktrace;

    @CommandLine.Option(names = "--no-daemon", description = "Use a process of its own, and leave none running.")
    boolean noDaemon;

    @CommandLine.Option(names = "--offline", description = "Use only the libraries that are already downloaded.")
    boolean offline;

    @CommandLine.Option(
            names = "--refresh",
            description = "Ask the repositories again about version ranges and snapshots.")
    boolean refresh;

    @CommandLine.Option(
            names = "--write-lock",
            description = "Resolve every dependency scope first, and write kit.lock.")
    boolean writeLock;

    @CommandLine.Option(
            names = "--accept-changed-sums",
            description = "With --write-lock: accept other bytes for a release that kit.lock already has.")
    boolean acceptChangedSums;

    @CommandLine.Option(
            names = "--locked",
            description = "Fail unless there is a kit.lock, and it covers all that is resolved.")
    boolean locked;

    /** A configured build, and the project that the user is in. */
    record Context(
            Invocation invocation, Session session, ProjectModel current, Console console, FailureText failures) {}

    /** Returns the exit code. An exception from this method means that no task could run. */
    abstract int run(Context context) throws IOException;

    /** Called last, however the command ended, unless the project belongs to another build. */
    void finish(Invocation invocation, @Nullable Session session) throws IOException {}

    final Console.Level level() {
        return quiet ? Console.Level.QUIET : verbose ? Console.Level.VERBOSE : Console.Level.NORMAL;
    }

    final Console console(Invocation invocation) {
        return new Console(
                invocation.terminal(),
                level(),
                Annotations.of(
                        invocation.request().environment(),
                        invocation.workspace().root()));
    }

    final Session.Options options(Invocation invocation) {
        Map<String, String> all = new HashMap<>(properties);
        Annotations.of(
                        invocation.request().environment(),
                        invocation.workspace().root())
                .ifPresent(unused -> all.put(WorkflowText.ON_GITHUB, "true"));
        return new Session.Options(all, systemProperties, new Resolver.Options(offline, refresh, locking()));
    }

    /** The command's session, which has not started. */
    Session open(Invocation invocation, Console console, FailureText failures) {
        return new Session(invocation.workspace(), options(invocation), console, failures);
    }

    int execute(Invocation invocation) {
        Console console = console(invocation);
        FailureText failures = new FailureText(invocation.workspace().root(), stacktrace);
        invocation.shortcuts().forgetModel();

        if (writeLock ? locked : acceptChangedSums) {
            return fail(
                    console,
                    failures,
                    new UsageException(
                            writeLock
                                    ? "--locked never writes kit.lock, so it cannot go with --write-lock."
                                    : "--accept-changed-sums goes with --write-lock."));
        }
        Session session;
        try {
            session = open(invocation, console, failures).start();
        } catch (IOException | RuntimeException e) {
            return finishing(console, fail(console, failures, e), () -> finish(invocation, null));
        }
        return execute(invocation, session, session.console(), failures);
    }

    private int execute(Invocation invocation, Session session, Console console, FailureText failures) {
        int code;
        IdeRefresh ideRefresh;
        try (session) {
            code = inSession(invocation, session, console, failures);
            for (Throwable failure : session.build().close()) {
                console.error(failures.describe(failure, "", Origin.UNKNOWN));
                code = code == ExitCode.SUCCESS ? ExitCode.TASK_FAILED : code;
            }
            if (code == Connection.ELSEWHERE) {
                return code;
            }
            ideRefresh = code == ExitCode.SUCCESS || code == ExitCode.TASK_FAILED ? ideRefreshAfter(session) : null;
            code = finishing(console, code, () -> finish(invocation, session));
        } catch (IOException | UsageException e) {
            return fail(console, failures, e);
        }
        if (ideRefresh != null && !invocation.workspace().isRetired()) {
            ideRefresh.run(invocation, options(invocation), console, failures);
        }
        return code;
    }

    private Locking.Mode locking() {
        if (writeLock) {
            return acceptChangedSums ? Locking.Mode.OVERWRITE : Locking.Mode.WRITE;
        }
        return locked ? Locking.Mode.CHECK : Locking.Mode.CHECK_IF_PRESENT;
    }

    /** Null if the IDE's files need no refresh after this command. */
    @Nullable
    IdeRefresh ideRefreshAfter(Session session) throws IOException {
        return IdeRefresh.dueAfter(session, false);
    }

    private int inSession(Invocation invocation, Session session, Console console, FailureText failures) {
        Path buildDir = Path.of(invocation.request().buildDir());
        boolean onTrial = !buildDir.equals(invocation.workspace().root());
        try {
            if (onTrial) {
                console.hold();
            }
            session.build().configure();
            if (session.build().projectIn(buildDir) == null) {
                return Connection.ELSEWHERE;
            }
            onTrial = false;
            console.release();
            ProjectModel current = currentProject(session, invocation.request());
            session.resolver().requireLock();
            if (writeLock && !wroteLock(session, console, failures)) {
                return ExitCode.TASK_FAILED;
            }
            return run(new Context(invocation, session, current, console, failures));
        } catch (IOException | RuntimeException | Error e) {
            console.release();
            if (e instanceof OutOfMemoryError) {
                invocation.workspace().retire();
            }
            int code = fail(console, failures, e);
            if (onTrial && session.build().projectIn(buildDir) == null) {
                console.error("  That is the enclosing build, in "
                        + invocation.workspace().root() + ". If this one is no part of it,\n"
                        + "  put kit.root=true in " + buildDir.resolve(PropertiesFile.NAME) + ".");
            }
            return code;
        }
    }

    /** The project that the user is in. */
    static ProjectModel currentProject(Session session, Request request) {
        return Stream.iterate(Path.of(request.place()), Objects::nonNull, Path::getParent)
                .map(session.build()::projectIn)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }

    private static boolean wroteLock(Session session, Console console, FailureText failures) throws IOException {
        try {
            session.resolver().writeLock();
            return true;
        } catch (BuildException e) {
            console.failure(failures.describe(e, "", Origin.UNKNOWN), e, false);
            return false;
        }
    }

    /** Writes a command's reports. */
    interface Finish {
        void run() throws IOException;
    }

    /** Returns the exit code, which is a failure's if the reports could not be written. */
    static int finishing(Console console, int code, Finish finish) {
        try {
            finish.run();
            return code;
        } catch (IOException | UncheckedIOException | BuildException e) {
            console.error(
                    "A report could not be written: " + FailureText.unwrapped(e).getMessage());
            return code == ExitCode.SUCCESS ? ExitCode.TASK_FAILED : code;
        }
    }

    static int fail(Console console, FailureText failures, Throwable failure) {
        console.flushAll();
        String text = failures.describe(failure, "", Origin.UNKNOWN);
        console.failure(text, failure, false);
        new JobSummary("Failed before any task could run", List.of(), List.of(text))
                .appendFor(System.getenv(), console);
        return ExitCode.NOTHING_RAN;
    }
}
