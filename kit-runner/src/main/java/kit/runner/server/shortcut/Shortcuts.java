package kit.runner.server.shortcut;

import com.google.common.collect.Maps;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import kit.api.Logger;
import kit.api.Outcome;
import kit.api.platform.Deleter;
import kit.api.platform.FileStat;
import kit.runner.client.wire.Request;
import kit.runner.engine.execute.CheckedTask;
import kit.runner.engine.execute.TaskReport;
import kit.runner.server.session.Workspace;
import kit.runner.server.shortcut.Background.OnCommand;
import org.jspecify.annotations.Nullable;

/** Keeps the tables of the last few requests, and the model for the very last. One build, or the background, uses it at a time. */
public final class Shortcuts {
    private static final int MOST_TABLES = 4;

    /** Until then the files that the build wrote are too new for their stamps to count. */
    private static final Duration FOR_FILES_TO_SETTLE = Duration.ofMillis(30);

    /** After a run with nothing to do, the next one may follow at once and need no model either. */
    private static final Duration FOR_ANOTHER_RUN = Duration.ofMillis(200);

    /** Variables that shells change with every command. They count only for a build that asks for them by name. */
    private static final Set<String> OF_THE_SHELL = Set.of("_", "OLDPWD", "ATUIN_HISTORY_ID");

    private final Workspace workspace;
    private final Background background;
    private final boolean resident;

    /** Empty for a request that could not be prepared. */
    private final Map<Request, Optional<RunTable>> tables = new LinkedHashMap<>();

    private @Nullable Prepared prepared;
    private @Nullable Boolean showsChanges;

    private record Prepared(Request request, PreparedModel model) {}

    /** A process that is not {@code resident} has no time between builds. */
    public Shortcuts(Workspace workspace, boolean resident) {
        this.workspace = workspace;
        this.resident = resident;
        background = new Background(workspace);
    }

    public boolean isResident() {
        return resident;
    }

    public Background background() {
        return background;
    }

    static boolean isSame(Request one, Request other) {
        return keyOf(one).equals(keyOf(other));
    }

    private static Request keyOf(Request request) {
        return new Request(
                request.arguments(),
                request.workingDir(),
                request.place(),
                request.buildDir(),
                Map.copyOf(Maps.filterKeys(request.environment(), name -> !OF_THE_SHELL.contains(name))),
                request.systemProperties());
    }

    private @Nullable RunTable tableOf(Request key) {
        return tables.getOrDefault(key, Optional.empty()).orElse(null);
    }

    private Optional<PreparedModel> modelOf(Request key) {
        return Optional.ofNullable(prepared)
                .filter(found -> found.request().equals(key)
                        && workspace.isWaitingFor(found.model().session()))
                .map(Prepared::model);
    }

    /** What is ready for the request, and still true. */
    public Shortcut lookUp(Request request, Logger logger) throws IOException {
        Request key = tables.isEmpty() ? request : keyOf(request);
        RunTable table = tableOf(key);
        if (table == null) {
            return Shortcut.NONE;
        }
        Closeable lock = workspace.lock(logger);
        boolean holds = false;
        try {
            holds = table.reads().hold();
            return holds
                    ? new Shortcut(table, table.historyRevision() == workspace.historyRevision(), modelOf(key), lock)
                    : Shortcut.NONE;
        } finally {
            if (!holds) {
                tables.remove(key);
                lock.close();
            }
        }
    }

    /** Lets go of the prepared model, since the command is about to use it or to make another. */
    public void forgetModel() {
        prepared = null;
    }

    /** How a run ended, which is the best guess at how the next one will. */
    public enum Ending {
        SHORT_PATH,
        NOTHING_TO_DO,
        DID_WORK;

        public static Ending of(List<TaskReport> reports) {
            Set<Outcome> work = EnumSet.of(Outcome.EXECUTED, Outcome.FROM_CACHE, Outcome.FAILED);
            return reports.stream().map(TaskReport::outcome).anyMatch(work::contains) ? DID_WORK : NOTHING_TO_DO;
        }
    }

    /**
     * Asks for the request's table and next model to be made after this command.
     *
     * @param explain if present, the table is made before the command ends, and this is told what keeps it from the short path
     */
    public void prepareFor(Request request, RunScript script, Ending ending, Optional<Consumer<String>> explain) {
        if (!resident) {
            return;
        }
        if (!showsChanges()) {
            explain.ifPresent(tell -> tell.accept("the times of its files and directories do not show every change"));
            return;
        }
        Request key = keyOf(request);
        if (ending != Ending.SHORT_PATH) {
            boolean promising = !tables.containsKey(key)
                    || tables.get(key)
                            .filter(table -> table.outcomes().isPresent() || table.improvable())
                            .isPresent();
            OnCommand onCommand = ending == Ending.NOTHING_TO_DO && promising ? OnCommand.AWAIT : OnCommand.CANCEL;
            background.add(new Background.Step(
                    FOR_FILES_TO_SETTLE,
                    explain.isPresent() ? OnCommand.NEVER : onCommand,
                    cancelled -> makeTable(key, script, cancelled, explain)));
        }
        if (modelOf(key).isEmpty()) {
            boolean edits = ending == Ending.DID_WORK;
            background.add(new Background.Step(
                    edits ? Duration.ZERO : FOR_ANOTHER_RUN,
                    edits ? OnCommand.AWAIT : OnCommand.CANCEL,
                    cancelled -> makeModel(key, script, cancelled)));
        }
    }

    private void makeTable(
            Request key, RunScript script, BooleanSupplier cancelled, Optional<Consumer<String>> explain) {
        RunTable old = Optional.ofNullable(tableOf(key))
                .filter(table -> table.reads().hold())
                .orElse(null);
        Map<String, CheckedTask> unchanged = old == null ? Map.of() : old.unchangedTasks();
        if (old != null
                && explain.isEmpty()
                && !old.improvable()
                && unchanged.size() == old.tasks().size()
                && old.historyRevision() == workspace.historyRevision()) {
            return;
        }
        Preparation preparation = new Preparation(workspace, key, script, cancelled);
        Optional<RunTable> table = preparation.table(old == null ? Reads.NONE : old.reads(), unchanged);
        if (table.isPresent() || !cancelled.getAsBoolean()) {
            tables.remove(key);
            tables.put(key, table);
            explain.ifPresent(preparation.obstacle()::ifPresent);
        }
        if (tables.size() > MOST_TABLES) {
            tables.remove(tables.keySet().iterator().next());
        }
    }

    private void makeModel(Request key, RunScript script, BooleanSupplier cancelled) {
        RunTable table = tableOf(key);
        if (table != null && table.reads().hold()) {
            prepared = new Preparation(workspace, key, script, cancelled)
                    .model(table.reads())
                    .map(model -> new Prepared(key, model))
                    .orElse(null);
        }
    }

    /** Whether an edit changes a file's times, and a new file those of its directory. Some mounts fail at the latter. */
    private boolean showsChanges() {
        if (showsChanges == null) {
            Path dir = workspace
                    .stateDir()
                    .resolve("probe-" + ProcessHandle.current().pid());
            try {
                Files.setLastModifiedTime(Files.createDirectory(dir), FileTime.fromMillis(0));
                FileTime before = Files.getLastModifiedTime(dir);
                Files.createFile(dir.resolve("file"));
                showsChanges = FileStat.SHOWS_EVERY_EDIT
                        && !Files.getLastModifiedTime(dir).equals(before);
            } catch (IOException e) {
                return false;
            } finally {
                Deleter.deleteIfPossible(dir);
            }
        }
        return showsChanges;
    }
}
