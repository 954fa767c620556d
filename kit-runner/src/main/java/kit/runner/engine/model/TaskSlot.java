package kit.runner.engine.model;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kit.api.Action;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.api.internal.Inspectable;
import kit.api.internal.Origin;
import kit.api.internal.Producer;
import kit.api.internal.files.FileNode;
import kit.api.internal.values.Value;
import kit.api.tree.Root;
import org.jspecify.annotations.Nullable;

/**
 * A task's entry in its container, which is also its {@link TaskProvider}. It is kept small, since most tasks are
 * never constructed.
 */
public final class TaskSlot<T extends Task> extends Value<T>
        implements TaskProvider<T>, FileNode, Producer, Inspectable {

    private final TaskRegistry registry;
    private final String name;
    private @Nullable String path;
    private @Nullable Class<? extends Task> type;
    private Origin origin = Origin.UNKNOWN;
    private @Nullable TaskRule registerRule;
    private List<TaskRule> rules = List.of();
    private boolean madeByRule;
    private volatile @Nullable TaskModel model;
    private @Nullable Throwable failure;

    TaskSlot(TaskRegistry registry, String name) {
        this.registry = registry;
        this.name = name;
    }

    void define(Class<? extends Task> taskType, @Nullable Action<?> action) {
        type = taskType;
        madeByRule = project().build().isInRule();
        registerRule = action == null ? null : TaskRule.of(project(), false, slot -> true, action);
        origin = registerRule == null ? Origin.here() : registerRule.hook().origin();
    }

    boolean isRegistered() {
        return type != null;
    }

    public Class<? extends Task> type() {
        return requireNonNull(type);
    }

    /** The line that registered it. */
    public Origin origin() {
        return origin;
    }

    /** Whether a task rule registered it. Such a task exists only in the builds that ask for it. */
    public boolean isMadeByRule() {
        return madeByRule;
    }

    public ProjectModel project() {
        return registry.project();
    }

    public @Nullable TaskModel modelIfRealized() {
        return model;
    }

    /**
     * Constructs and configures the task, unless that was done or is under way. If it failed, every later call throws
     * the same failure, so a caller that catches it cannot let a half-configured task run.
     */
    public TaskModel realize() {
        TaskModel known = model;
        if (known != null && known.isConfigured()) {
            return known;
        }
        synchronized (project().build()) {
            if (failure != null) {
                Throwables.throwIfUnchecked(failure);
            }
            known = model;
            if (known == null) {
                registry.requireRegistered(this, Origin.UNKNOWN);
                known = new TaskModel(this);
                model = known;
                registry.realized(known);
                try {
                    known.construct();
                } catch (RuntimeException | Error e) {
                    failure = e;
                    throw e;
                }
            }
            return known;
        }
    }

    /** The earliest configuration action, late or ordinary, whose sequence number is above the given one. */
    @Nullable
    TaskRule ruleAfter(int sequence, boolean late) {
        TaskRule best = !late && registerRule != null && registerRule.sequence() > sequence ? registerRule : null;
        return earliest(earliest(best, rules, sequence, late), registry.rules(), sequence, late);
    }

    private @Nullable TaskRule earliest(
            @Nullable TaskRule best, List<TaskRule> candidates, int sequence, boolean late) {
        for (int i = 0; i < candidates.size(); i++) {
            TaskRule rule = candidates.get(i);
            if (best != null && rule.sequence() > best.sequence()) {
                break;
            }
            if (rule.sequence() > sequence
                    && rule.late() == late
                    && rule.filter().test(this)) {
                return rule;
            }
        }
        return best;
    }

    @Override
    public TaskProvider<T> configure(Action<? super T> action) {
        return add(false, action);
    }

    @Override
    public TaskProvider<T> whenConfigured(Action<? super T> action) {
        return add(true, action);
    }

    private TaskProvider<T> add(boolean late, Action<? super T> action) {
        project().build().requireUnlocked("task " + path());
        if (rules.isEmpty()) {
            rules = new ArrayList<>(2);
        }
        rules.add(TaskRule.of(project(), late, slot -> true, action));
        TaskModel known = model;
        if (known != null) {
            known.catchUp();
        }
        return this;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String path() {
        if (path == null) {
            path = project().pathOf(name);
        }
        return path;
    }

    @Override
    @SuppressWarnings("unchecked") // The container checked the type when it gave out this handle.
    public T getOrNull() {
        return (T) realize().task();
    }

    @Override
    public Absence whyAbsent() {
        throw new IllegalStateException("a registered task is never absent");
    }

    @Override
    public void visitProducers(Consumer<Producer> visitor) {
        visitor.accept(this);
    }

    @Override
    public void collect(Purpose purpose, Consumer<Root> roots) {
        if (purpose == Purpose.READING) {
            realize().outputRoots().forEach(roots);
        }
    }

    @Override
    public boolean hasEnded() {
        TaskModel known = model;
        return known != null && known.state().outcome().isPresent();
    }

    @Override
    public boolean isRunning() {
        TaskModel known = model;
        return known != null && known.state().isRunning();
    }

    @Override
    public String toString() {
        return path();
    }

    @Override
    public List<?> state() {
        return List.of(path());
    }
}
