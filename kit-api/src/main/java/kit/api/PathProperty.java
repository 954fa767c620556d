package kit.api;

import java.nio.file.Path;
import kit.api.internal.values.PathSetting;

/**
 * A setting that holds a file or directory. A relative path resolves against the directory of the project whose script,
 * convention or task created the property.
 */
public interface PathProperty extends Property<Path>, PathProvider {
    /** A property with no path. */
    static PathProperty empty() {
        return new PathSetting();
    }

    /** Sets the path. */
    void set(String path);

    /** Sets the default, which applies while no path is set. */
    PathProperty defaultTo(String path);

    @Override
    PathProperty defaultTo(Path path);

    @Override
    PathProperty defaultTo(Provider<? extends Path> provider);
}
