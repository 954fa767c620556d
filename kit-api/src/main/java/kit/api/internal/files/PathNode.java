package kit.api.internal.files;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import kit.api.PathProperty;
import kit.api.Provider;
import kit.api.internal.Producer;
import kit.api.internal.values.Value;
import kit.api.tree.Root;
import org.jspecify.annotations.Nullable;

/** The paths that a provider gives: one, or a collection of them. */
public final class PathNode implements FileNode {
    private final Value<?> value;
    private final Path base;
    private final boolean required;

    /** If they are not {@code required}, an absent provider gives no paths; otherwise it is an error. */
    public PathNode(Provider<?> provider, Path base, boolean required) {
        this.value = Value.of(provider);
        this.base = base;
        this.required = required;
    }

    @Override
    public void visitProducers(Consumer<Producer> visitor) {
        value.visitProducers(visitor);
    }

    @Override
    public void collect(Purpose purpose, Consumer<Root> roots) {
        Object found = purpose == Purpose.PLANNING ? plainValue() : required ? value.get() : value.getOrNull();
        if (found != null) {
            for (Object path : found instanceof Collection<?> many ? many : List.of(found)) {
                roots.accept(Root.of(
                        value instanceof PathProperty
                                ? (Path) path
                                : base.resolve((Path) path).normalize()));
            }
        }
    }

    private @Nullable Object plainValue() {
        try {
            return value.hasPendingProducer() ? null : value.getOrNull();
        } catch (RuntimeException e) {
            return null; // The provider may work after earlier tasks have run; if not, its reader fails then.
        }
    }
}
