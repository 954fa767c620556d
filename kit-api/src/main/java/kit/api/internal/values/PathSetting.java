package kit.api.internal.values;

import java.nio.file.Path;
import kit.api.PathProperty;
import kit.api.PathProvider;
import kit.api.Provider;
import org.jspecify.annotations.Nullable;

/** A property whose value is always an absolute, normal path. */
public final class PathSetting extends Setting<Path> implements PathProperty {
    private record Resolved(Path given, Path absolute) {}

    private @Nullable Resolved last;

    @Override
    @Nullable
    Path complete(@Nullable Value<Path> base) {
        Path path = super.complete(base);
        if (path == null) {
            return null;
        }
        // The path is read several times per build; reusing one Path object reuses its cached string and hash code.
        Resolved known = last;
        if (known == null || !known.given().equals(path)) {
            known = new Resolved(path, history().owner().dir().resolve(path).normalize());
            last = known;
        }
        return known.absolute();
    }

    @Override
    public void set(String path) {
        set(Path.of(path));
    }

    @Override
    public PathProperty defaultTo(String path) {
        return defaultTo(Path.of(path));
    }

    @Override
    public PathProperty defaultTo(Path path) {
        return defaultTo(Values.fixed(path));
    }

    @Override
    public PathProperty defaultTo(Provider<? extends Path> provider) {
        super.defaultTo(provider);
        return this;
    }

    @Override
    public PathProvider resolve(String relative) {
        return resolve(Values.fixed(relative));
    }

    @Override
    public PathProvider resolve(Provider<String> relative) {
        return DerivedPath.below(this, relative);
    }
}
