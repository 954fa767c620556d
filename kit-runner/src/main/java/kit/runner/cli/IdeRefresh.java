package kit.runner.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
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
 * @param behind false if all that is due is to show the warnings of the last refresh
 * @param awaited whether the command waits for that
 */
record IdeRefresh(Set<IdeExport.Target> targets, IdeState seen, boolean behind, boolean awaited) {
    private static final String FAILED =
            "the IDE's projects are incomplete or out of date. Run kit ide when this is mended:\n";

    /** Null if nothing is to be done. Call it at the end of a session whose build is configured. */
    static @Nullable IdeRefresh dueAfter(Session session, boolean buildWasEdited) throws IOException {
        Set<IdeExport.Target> targets = IdeState.followed(session);
        if (targets.isEmpty()) {
            return null;
        }
        IdeState state = new IdeState(session);
        boolean behind = buildWasEdited || !state.isSaved();
        return behind || state.hasWarnings()
                ? new IdeRefresh(targets, state, behind, buildWasEdited || !session.allowsShortcuts())
                : null;
    }

    void run(Invocation invocation, Session.Options options, Console console, FailureText failures) {
        try {
            // Once the build has changed, the last failure may be mended. If not, this refresh meets it again.
            seen.takeWarnings().stream()
                    .filter(warning -> !behind || !warning.startsWith(FAILED))
                    .forEach(console::warn);
        } catch (IOException e) {
            console.warn(FAILED + failures.describe(e, "", Origin.UNKNOWN));
        }
        if (!behind) {
            return;
        }
        if (awaited || !invocation.shortcuts().isResident()) {
            if (refresh(invocation, options, console::warn, failures, () -> false)) {
                console.info("Refreshed the IDE's projects.");
            }
            return;
        }
        Consumer<BooleanSupplier> work = cancelled -> {
            List<String> warnings = new ArrayList<>();
            refresh(invocation, options, warnings::add, failures, cancelled);
            try {
                seen.keep(warnings);
            } catch (IOException e) {
                // The state could not be saved either, so the next command starts another refresh.
                warnings.forEach(System.err::println);
            }
        };
        invocation
                .shortcuts()
                .background()
                .add(new Background.Step(Duration.ZERO, Background.OnCommand.INTERRUPT, work));
    }

    /**
     * The export realizes tasks that the command did not need, so it gets a session of its own, whose output is not
     * shown. A failure is only a warning, and is not repeated until the build changes again. Returns whether a file changed.
     */
    private boolean refresh(
            Invocation invocation,
            Session.Options options,
            Consumer<String> warnings,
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
        boolean changed = false;
        try (Session session = new Session(invocation.workspace(), plain, silent, failures).start()) {
            IdeState written = seen;
            try {
                session.build().configure();
                changed = new IdeExport(session, invocation.kitJar(), warnings, note).write(targets, true);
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
            warnings.accept(FAILED + problems.iterator().next());
        }
        return changed;
    }
}
