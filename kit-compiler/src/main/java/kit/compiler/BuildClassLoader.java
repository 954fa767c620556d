package kit.compiler;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * One layer of a build's classes: kit's API, then convention jars, then {@code build-logic/}, then a Build.java. Each
 * build gets new layers above the API, and so fresh static fields.
 */
public abstract class BuildClassLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    BuildClassLoader(String name, URL[] urls, ClassLoader parent) {
        super(name, urls, parent);
    }

    /** Changes when the code of this layer or one below it does. */
    public abstract String codeHash();

    /** Changes when a source that is compiled against this layer may give other classes. */
    abstract String apiHash(Function<byte[], String> apiOf);

    /** The convention jars that this layer sees. */
    public abstract List<Path> jars();

    /** What each of {@link #jars} is a copy of, in the same order. */
    public List<UsedJar> usedJars() {
        return List.of();
    }

    /** The classes compiled from build sources that this layer sees. */
    public abstract Map<String, byte[]> classes();

    /** The names of the classes that this layer itself compiled from sources. */
    public Set<String> ownClasses() {
        return Set.of();
    }

    /** An index for each layer of build sources that this layer sees, its own first. */
    public List<CodeIndex> indexes() {
        return getParent() instanceof BuildClassLoader below ? below.indexes() : List.of();
    }
}
