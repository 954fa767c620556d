package kit.runner.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import kit.api.Logger;
import kit.api.internal.Origin;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.resolve.Locking;
import kit.runner.resolve.Resolver;
import kit.runner.server.session.Session;
import kit.runner.server.shortcut.Background;
import kit.runner.tooling.ide.IdeExport;
import kit.runner.tooling.ide.IdeState;
import org.jspecify.annotations.Nullable;

/**
 * After a command, writes the IDE's files again if the build has changed since they were written.
 *
 * @param awaited whether the command waits for that
 */
record IdeRefresh(Set<IdeExport.Target> targets, IdeState seen, boolean awaited) {
    /** Null if nothing is to be done. Call it at the end of a session whose build is configured. */
    static @Nullable IdeRefresh dueAfter(Session session, boolean buildWasEdited) throws IOException {
        Set<IdeExport.Target> targets = IdeState.followed(session);
        if (targets.isEmpty()) {
            return null;
        }
        IdeState state = new IdeState(session);
        return state.isSaved() && !buildWasEdited
                ? null
                : new IdeRefresh(targets, state, buildWasEdited || !session.allowsShortcuts());
    }

    void run(Invocation invocation, Session.Options options, Console console, FailureText failures) {
        if (awaited || !invocation.shortcuts().isResident()) {
            refresh(invocation, options, console, failures, () -> false);
            return;
        }
        Background background = invocation.shortcuts().background();
        background.add(new Background.Step(
                Duration.ZERO,
                Background.OnCommand.INTERRUPT,
                cancelled -> refresh(invocation, options, background.logger(), failures, cancelled)));
    }

    /**
     * The export realizes tasks that the command did not need, so it gets a session of its own, whose output is not
     * shown. A failure is only a warning, and is not repeated until the build changes again.
     */
    private void refresh(
            Invocation invocation,
            Session.Options options,
            Logger logger,
            FailureText failures,
            BooleanSupplier cancelled) {
        Console silent = new Console(invocation.terminal(), Console.Level.QUIET);
        silent.hold();
        Set<String> problems = new LinkedHashSet<>();
        Consumer<RuntimeException> note = failure -> problems.add(failures.describe(failure, "", Origin.UNKNOWN));
        Session.Options plain = new Session.Options(
                options.properties(),
                options.systemProperties(),
                new Resolver.Options(options.resolving().offline(), false, Locking.Mode.CHECK_IF_PRESENT));
        boolean abandoned = false;
        try (Session session = new Session(invocation.workspace(), plain, silent, failures).start()) {
            IdeState written = seen;
            try {
                session.build().configure();
                if (new IdeExport(session, invocation.kitJar(), logger, note).write(targets, true)) {
                    logger.info("Refreshed the IDE's projects.");
                }
                written = new IdeState(session);
            } finally {
                // Saved only now, so that a refresh that is killed or cancelled midway is repeated.
                abandoned = cancelled.getAsBoolean();
                if (!abandoned) {
                    seen.save();
                    written.save();
                }
                session.build()
                        .close()
                        .forEach(failure -> problems.add(failures.describe(failure, "", Origin.UNKNOWN)));
            }
        } catch (IOException | RuntimeException e) {
            abandoned = cancelled.getAsBoolean();
            problems.add(failures.describe(e, "", Origin.UNKNOWN));
        }
        if (!problems.isEmpty() && !abandoned) {
            logger.warn("the IDE's projects are incomplete or out of date. Run kit ide when this is mended:\n"
                    + problems.iterator().next());
        }
    }
}
