package kit.runner.cli;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import kit.api.internal.Origin;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.resolve.Locking;
import kit.runner.resolve.Resolver;
import kit.runner.server.session.Session;
import kit.runner.tooling.ide.IdeExport;
import kit.runner.tooling.ide.IdeState;
import org.jspecify.annotations.Nullable;

/** After a command, writes the IDE's files again if the build has changed since they were written. */
record IdeRefresh(Set<IdeExport.Target> targets, IdeState seen) {
    /** Null if nothing is to be done. Call it at the end of a session whose build is configured. */
    static @Nullable IdeRefresh dueAfter(Session session, boolean buildWasEdited) throws IOException {
        Set<IdeExport.Target> targets = IdeState.followed(session);
        if (targets.isEmpty()) {
            return null;
        }
        IdeState state = new IdeState(session);
        return state.isSaved() && !buildWasEdited ? null : new IdeRefresh(targets, state);
    }

    /**
     * The export realizes tasks that the command did not need, so it gets a session of its own, whose output is not
     * shown. A failure is only a warning, and is not repeated until the build changes again.
     */
    void run(Invocation invocation, Session.Options options, Console console, FailureText failures) {
        Console silent = new Console(invocation.terminal(), Console.Level.QUIET);
        silent.hold();
        Set<String> problems = new LinkedHashSet<>();
        Consumer<RuntimeException> note = failure -> problems.add(failures.describe(failure, "", Origin.UNKNOWN));
        Session.Options plain = new Session.Options(
                options.properties(),
                options.systemProperties(),
                new Resolver.Options(options.resolving().offline(), false, Locking.Mode.CHECK_IF_PRESENT));
        try (Session session = new Session(invocation.workspace(), plain, silent, failures)) {
            IdeState written = seen;
            try {
                session.build().configure();
                if (new IdeExport(session, invocation.kitJar(), console, note).write(targets, true)) {
                    console.info("Refreshed the IDE's projects.");
                }
                written = new IdeState(session);
            } finally {
                // Saved only now, so that a refresh that is killed midway is repeated.
                seen.save();
                written.save();
                session.build()
                        .close()
                        .forEach(failure -> problems.add(failures.describe(failure, "", Origin.UNKNOWN)));
            }
        } catch (IOException | RuntimeException e) {
            problems.add(failures.describe(e, "", Origin.UNKNOWN));
        }
        if (!problems.isEmpty()) {
            console.warn("the IDE's projects are incomplete or out of date. Run kit ide when this is mended:\n"
                    + problems.iterator().next());
        }
    }
}
