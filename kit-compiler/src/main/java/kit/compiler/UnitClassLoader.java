package kit.compiler;

import java.net.URL;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import kit.api.internal.Origin;

/** The layer for one compiled unit. Its name holds the sources' directory, by which a stack frame names its file. */
final class UnitClassLoader extends BuildClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final CompiledUnit unit;
    private final BuildClassLoader below;
    private final String codeHash;

    UnitClassLoader(String directory, CompiledUnit unit, BuildClassLoader below) {
        super(Origin.SOURCE_LOADER + directory, new URL[0], below);
        this.unit = unit;
        this.below = below;
        codeHash = new Digests().add(below.codeHash()).add(unit.codeHash()).hex();
    }

    /** Its own classes come first, as they did for the compiler. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!unit.classes().containsKey(name)) {
            return below.loadClass(name);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            byte[] bytes = unit.toLoad(name);
            return loaded == null ? defineClass(name, bytes, 0, bytes.length) : loaded;
        }
    }

    @Override
    public String codeHash() {
        return codeHash;
    }

    @Override
    String apiHash(Function<byte[], String> apiOf) {
        return new Digests().add(below.apiHash(apiOf)).add(unit.apiHash(apiOf)).hex();
    }

    @Override
    public List<Path> jars() {
        return below.jars();
    }

    @Override
    public Map<String, byte[]> classes() {
        Map<String, byte[]> all = new HashMap<>(below.classes());
        all.putAll(unit.classes());
        return all;
    }

    @Override
    public Set<String> ownClasses() {
        return unit.classes().keySet();
    }

    @Override
    public List<UsedJar> usedJars() {
        return below.usedJars();
    }

    @Override
    public List<CodeIndex> indexes() {
        return Stream.concat(Stream.of(unit.index()), below.indexes().stream()).toList();
    }
}
