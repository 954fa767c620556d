package kit.api.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Condition;
import kit.api.FileCollection;
import kit.api.SharedService;
import kit.api.Task;
import org.jspecify.annotations.Nullable;

/** The settings made through the fluent methods of a {@link Task}, each with the build line that made it. */
public final class TaskDefinition {
    /** A declared edge to the tasks that the target carries. */
    public record Link(Relation relation, Wired target, Origin origin) {}

    /** An action; its name is empty if it has none. */
    public record Step(String name, Action<? super Task> action, Origin origin) {}

    /** An {@code onlyIf} or {@code upToDateWhen} condition. */
    public record Guard(String reason, Condition<? super Task> condition, Origin origin) {}

    private final List<Link> links = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final List<Guard> guards = new ArrayList<>();
    private final List<SharedService<?>> services = new ArrayList<>();
    private final List<FileCollection> destroyed = new ArrayList<>();
    private String description = "";
    private String group = "";
    private boolean enabled = true;
    private @Nullable Duration timeout;
    private @Nullable String untrackedReason;

    public void relate(Relation relation, Wired target) {
        links.add(new Link(relation, target, Origin.here()));
    }

    public List<Link> links() {
        return links;
    }

    public void addAction(boolean first, String name, Action<? super Task> action) {
        if (!name.isEmpty() && indexOf(name) >= 0) {
            throw new BuildException(
                    "the task already has an action named '" + name + "'\nChoose another name, or use replaceAction.");
        }
        steps.add(first ? 0 : steps.size(), new Step(name, action, Origin.here()));
    }

    public void replaceAction(String name, Action<? super Task> action) {
        int index = name.isEmpty() ? -1 : indexOf(name);
        if (index < 0) {
            List<String> names =
                    steps.stream().map(Step::name).filter(n -> !n.isEmpty()).toList();
            throw new BuildException("the task has no action named '" + name + "'\n"
                    + (names.isEmpty()
                            ? "Name one with doLast(name, action)."
                            : "It has: " + String.join(", ", names)));
        }
        steps.set(index, new Step(name, action, Origin.here()));
    }

    private int indexOf(String name) {
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    public List<Step> steps() {
        return steps;
    }

    public void onlyIf(String reason, Condition<? super Task> condition) {
        guards.add(new Guard(reason, condition, Origin.here()));
    }

    public List<Guard> guards() {
        return guards;
    }

    public void usesService(SharedService<?> service) {
        services.add(service);
    }

    public List<SharedService<?>> services() {
        return services;
    }

    public void destroys(FileCollection paths) {
        destroyed.add(paths);
    }

    public List<FileCollection> destroyed() {
        return destroyed;
    }

    public void description(String text) {
        description = text;
    }

    public String description() {
        return description;
    }

    public void group(String name) {
        group = name;
    }

    public String group() {
        return group;
    }

    public void enabled(boolean value) {
        enabled = value;
    }

    public boolean enabled() {
        return enabled;
    }

    public void timeout(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new BuildException("a timeout must be longer than zero, and this one is " + limit);
        }
        timeout = limit;
    }

    public @Nullable Duration timeout() {
        return timeout;
    }

    public void doNotTrackState(String reason) {
        untrackedReason = reason;
    }

    public @Nullable String untrackedReason() {
        return untrackedReason;
    }
}
