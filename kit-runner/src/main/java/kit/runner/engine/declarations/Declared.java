package kit.runner.engine.declarations;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import kit.api.FileSource;
import kit.api.PathProperty;
import kit.api.Provider;
import kit.api.TaskSource;
import kit.api.internal.History;
import kit.api.internal.Origin;
import kit.api.internal.Producer;
import kit.api.internal.Wired;
import kit.api.internal.files.FileNode;
import kit.api.internal.files.PathNode;
import kit.api.internal.values.Setting;
import kit.api.internal.values.Value;
import kit.api.internal.values.Values;
import org.jspecify.annotations.Nullable;

/**
 * One input or output of a task.
 *
 * @param holder the member's content: a provider, a file source, a plain value, or null
 * @param declaredAt the line of an ad hoc declaration
 */
public record Declared(
        String name, MemberAnnotation marking, @Nullable Object holder, Path base, Origin declaredAt) {
    /** The name for messages. A copy spec's internal members are shown as {@code from}, or as the spec itself. */
    public String shownName() {
        return shown(name);
    }

    public static String shown(String name) {
        return !name.contains("leaves.")
                ? name
                : name.replaceFirst("(^spec\\.|(?<=\\.))leaves\\.\\d+\\.sources$", "from")
                        .replaceFirst("\\.leaves\\.\\d+\\.\\w+$", "");
    }

    public Role role() {
        return marking.role();
    }

    /** The line that last set it. */
    public Origin origin() {
        return holder instanceof History.Keeper keeper
                ? keeper.history().lastOrigin().or(declaredAt)
                : declaredAt;
    }

    /** Computes the value. A property is frozen, so it cannot change afterwards. */
    public @Nullable Object settle() {
        return holder instanceof Setting<?> setting ? setting.freeze() : peek();
    }

    /** Computes the current value, without freezing a property. */
    public @Nullable Object peek() {
        return holder instanceof Provider<?> provider && !(holder instanceof FileSource)
                ? provider.getOrNull()
                : holder;
    }

    /** The absolute path, for a member that holds one. */
    public @Nullable Path path() {
        return peek() instanceof Path path
                ? (holder instanceof PathProperty ? path : base.resolve(path).normalize())
                : null;
    }

    /** Whether the value is an object with annotated members, which only {@code @Nested} would honour. */
    public boolean needsNesting() {
        return BeanType.needsNesting(settle());
    }

    public boolean awaitsTask() {
        return holder instanceof Value<?> value && value.awaitsTask();
    }

    /**
     * Whether the value is available before any task has run. False if computing it throws; the task reports that
     * failure when it runs.
     */
    public boolean isKnown() {
        try {
            return !awaitsTask() && (peek() != null || marking.optional());
        } catch (RuntimeException e) {
            return false;
        }
    }

    /** The files, for a member that holds files or paths. */
    public FileNode files() {
        if (holder instanceof FileSource source) {
            return FileNode.of(source);
        }
        return new PathNode(
                holder instanceof Provider<?> provider ? provider : Values.fixed(holder == null ? List.of() : holder),
                base,
                false);
    }

    /** Visits the tasks that produce the value. */
    public void visitProducers(Consumer<Producer> visitor) {
        if (role().isWrittenPath() && holder instanceof Setting<?> setting) {
            setting.visitUpstream(visitor);
        } else if (holder instanceof TaskSource source && (role().isInput() || role().isWrittenPath())) {
            Wired.of(source).visitProducers(visitor);
        }
    }
}
