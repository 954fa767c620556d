package kit.compiler;

import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;

/** The layer for the jars of one {@code @Uses}. It reads woven copies, so the originals are free to change. */
final class JarClassLoader extends BuildClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final BuildClassLoader below;
    private final List<UsedJar> used;
    private final List<Path> copies;
    private final String codeHash;

    JarClassLoader(List<UsedJar> used, List<Path> copies, String codeHash, BuildClassLoader below) {
        super(
                Origin.JAR_LOADER + used.get(0).label(),
                copies.stream()
                        .map(copy -> CodeFailure.call(() -> copy.toUri().toURL()))
                        .toArray(URL[]::new),
                below);
        this.below = below;
        this.used = used;
        this.copies = copies;
        this.codeHash = codeHash;
    }

    @Override
    public String codeHash() {
        return codeHash;
    }

    @Override
    public List<Path> jars() {
        return Stream.concat(below.jars().stream(), copies.stream()).toList();
    }

    @Override
    public List<UsedJar> usedJars() {
        return Stream.concat(below.usedJars().stream(), used.stream()).toList();
    }

    @Override
    public Map<String, byte[]> classes() {
        return below.classes();
    }
}
