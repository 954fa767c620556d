package kit.runner.server.shortcut;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import kit.runner.engine.execute.CheckedTask;
import org.jspecify.annotations.Nullable;

/** What one command can use of the work that was done ahead. It holds the project's lock. */
public final class Shortcut implements Closeable {
    /** The plain path. */
    public static final Shortcut NONE = new Shortcut(null, false, Optional.empty(), () -> {});

    private final boolean sameRecords;
    private final @Nullable RunTable table;
    private final Optional<PreparedModel> model;
    private final Closeable lock;
    private @Nullable Map<String, CheckedTask> unchanged;

    /** The table's reads have just been found to hold. With {@code sameRecords}, no task has run since it was made. */
    Shortcut(@Nullable RunTable table, boolean sameRecords, Optional<PreparedModel> model, Closeable lock) {
        this.sameRecords = sameRecords;
        this.table = table;
        this.model = model;
        this.lock = lock;
    }

    /** Present if no task has anything to do, so that the command needs no model. */
    public Optional<Outcomes> outcomes() {
        RunTable known = table;
        return known == null || !sameRecords
                ? Optional.empty()
                : known.outcomes()
                        .filter(unused -> sweep(known).size() == known.tasks().size());
    }

    public Optional<PreparedModel> model() {
        return model;
    }

    /** The tasks that need no check. Call it once the command has its plan. */
    public Map<String, CheckedTask> unchangedTasks() {
        // A model that was made just now may have read files that changed after the table was looked up.
        return table != null && (model.isPresent() || table.reads().hold()) ? sweep(table) : Map.of();
    }

    private Map<String, CheckedTask> sweep(RunTable known) {
        if (unchanged == null) {
            unchanged = known.unchangedTasks();
        }
        return unchanged;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
