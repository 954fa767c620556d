package kit.api.internal;

import java.util.List;

/**
 * One of kit's own objects that can list what a task could learn from it. When an action captures such an object, the
 * list counts as an input. kit's other objects cannot be tracked.
 */
public interface Inspectable {
    /** The values that decide how this object behaves. */
    List<?> state();
}
