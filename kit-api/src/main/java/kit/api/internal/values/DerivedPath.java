package kit.api.internal.values;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import kit.api.PathProvider;
import kit.api.Provider;
import kit.api.internal.Producer;
import org.jspecify.annotations.Nullable;

/** Gives a provider of a path the methods of a {@link PathProvider}. */
final class DerivedPath extends Value<Path> implements PathProvider {
    private final Value<Path> path;

    DerivedPath(Value<Path> path) {
        this.path = path;
    }

    static PathProvider below(Value<Path> base, Provider<String> relative) {
        return new DerivedPath(new Zipped<Path, String, Path>(
                base, Value.of(relative), (dir, name) -> dir.resolve(name).normalize(), false));
    }

    @Override
    public PathProvider resolve(String relative) {
        return below(this, Values.fixed(relative));
    }

    @Override
    public PathProvider resolve(Provider<String> relative) {
        return below(this, relative);
    }

    @Override
    public @Nullable Path getOrNull() {
        return path.getOrNull();
    }

    @Override
    public void visitProducers(Consumer<Producer> visitor) {
        path.visitProducers(visitor);
    }

    @Override
    public boolean awaitsTask() {
        return path.awaitsTask();
    }

    @Override
    public Absence whyAbsent() {
        return path.whyAbsent();
    }

    @Override
    public List<Object> definition() {
        return List.of(path);
    }
}
