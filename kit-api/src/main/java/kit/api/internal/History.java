package kit.api.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines that changed a setting or a file collection, in order. */
public final class History {
    /** One call, such as {@code set} or {@code from}. */
    public record Change(String method, Origin origin) {}

    private final Owner owner = Scope.current().owner();
    private final List<Change> changes = new ArrayList<>(0);
    private @Nullable String label;

    /** Records a change at the caller's line. Throws if the owner is locked. */
    public Origin record(String method) {
        owner.beforeChange(label == null ? "a setting" : label);
        Origin origin = Origin.here();
        changes.add(new Change(method, origin));
        return origin;
    }

    public Owner owner() {
        return owner;
    }

    public List<Change> changes() {
        return changes;
    }

    public Origin lastOrigin() {
        return changes.isEmpty()
                ? Origin.UNKNOWN
                : changes.get(changes.size() - 1).origin();
    }

    /** Sets the name for messages, such as {@code Release.version}. Only the first call has an effect. */
    public void label(String name) {
        if (label == null) {
            label = name;
        }
    }

    public boolean isLabelled() {
        return label != null;
    }

    public String labelOr(String fallback) {
        return label == null ? fallback : label;
    }

    /** Something with a history. */
    public interface Keeper {
        History history();
    }
}
