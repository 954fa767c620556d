package kit.api.internal;

import java.util.List;

/**
 * A kit object that can list its observable state. When an action captures such an object, the list counts as an input.
 * kit's other objects cannot be tracked.
 */
public interface Inspectable {
    /** The values that decide how this object behaves. */
    List<?> state();
}
