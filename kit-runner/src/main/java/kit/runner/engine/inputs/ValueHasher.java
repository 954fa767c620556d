package kit.runner.engine.inputs;

import kit.api.Convention;
import kit.api.Task;
import kit.api.internal.Inspectable;
import kit.api.internal.Origin;
import kit.api.internal.values.Value;
import kit.runner.engine.declarations.Captured;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;
import org.jspecify.annotations.Nullable;

/**
 * Hashes an {@code @Input} value exactly: two values get one hash only if no task could tell them apart. It takes
 * scalars, enums, containers, providers and records. Objects that hold code go to the {@link StateHasher}, and any other
 * type is refused.
 */
final class ValueHasher implements Containers.Elements {
    private static final int DEEPEST = 60;

    /** A value that is not allowed as an input. The message describes it, as in "a java.lang.Thread". */
    static final class Unsupported extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unsupported(String description) {
            super(description);
        }
    }

    private final StateHasher state;
    private int depth;

    ValueHasher(StateHasher state) {
        this.state = state;
    }

    /** Throws {@link Unsupported}, or {@link Untrackable} for code in the value. */
    Hash of(@Nullable Object value) {
        return alone(value);
    }

    @Override
    public void add(Hasher out, @Nullable Object value) {
        if (value == null) {
            out.add("null");
        } else if (!Scalars.add(out, value)) {
            if (depth == DEEPEST) {
                throw new Unsupported(
                        "a " + value.getClass().getName() + " that contains itself or is nested too deeply");
            }
            depth++;
            try {
                addComposite(out, value);
            } finally {
                depth--;
            }
        }
    }

    private void addComposite(Hasher out, Object value) {
        Class<?> type = value.getClass();
        if (value instanceof Captured captured) {
            out.add(state.of(captured.object()));
        } else if (Containers.isContainer(value) && (type.isArray() || Scalars.isJdk(type))) {
            Containers.add(out, value, this);
        } else if (value instanceof Value<?> provider && !(value instanceof Inspectable)) {
            add(out.add("provider"), provider.getOrNull());
        } else if (type.isRecord() && !Scalars.isJdk(type)) {
            out.add(state.ofCodeOf(type));
            Fields.ofInstances(type).forEach(field -> add(out, Fields.read(field, value)));
        } else if (value instanceof Enum<?>
                || value instanceof Class<?>
                || value instanceof Convention
                || type.isHidden()
                || Containers.isContainer(value)
                || (!(value instanceof Task) && !Scalars.isJdk(type) && Origin.isUsers(type.getName()))) {
            out.add(state.ofExactly(value));
        } else {
            throw new Unsupported("a " + type.getName());
        }
    }
}
