package names;

import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** Shortens people's names. */
@NullMarked
public final class Names {
    private Names() {}

    /** The first letter, or nothing if the name is unknown. */
    public static String initial(@Nullable String name) {
        return name == null || name.isEmpty() ? "" : name.substring(0, 1);
    }
}
