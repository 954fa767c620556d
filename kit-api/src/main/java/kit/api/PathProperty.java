package kit.api;

import java.nio.file.Path;
import kit.api.internal.values.PathSetting;

/** A setting that holds a file or directory. A relative path is taken from the directory of its owner's project. */
public interface PathProperty extends Property<Path>, PathProvider {
    /** A property with no path. */
    static PathProperty empty() {
        return new PathSetting();
    }

    /** Sets the path. */
    void set(String path);

    /** Gives the path to use while none is set. */
    PathProperty defaultTo(String path);

    @Override
    PathProperty defaultTo(Path path);

    @Override
    PathProperty defaultTo(Provider<? extends Path> provider);
}
