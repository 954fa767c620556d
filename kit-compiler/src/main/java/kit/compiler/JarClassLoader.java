package kit.compiler;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.api.internal.Repeatability;
import org.jspecify.annotations.Nullable;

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

    /** Defines the class as the superclass would, but woven if the thread's work must be repeatable. */
    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        String resource = name.replace('.', '/') + ".class";
        // The superclass then has the jars open, so opening them again is cheap.
        if (!Repeatability.isRequired() || findResource(resource) == null) {
            return super.findClass(name);
        }
        for (int i = 0; i < copies.size(); i++) {
            try (JarFile jar = new JarFile(copies.get(i).toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
                if (jar.getEntry(resource) != null) {
                    byte[] bytes = RepeatabilityWeaver.weave(name, JarStore.read(jar, jar.getEntry(resource)));
                    return define(name, bytes, jar.getManifest(), getURLs()[i]);
                }
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
        Repeatability.broken("uses the class " + name + " from a jar that only a manifest names");
        throw new ClassNotFoundException(name);
    }

    private Class<?> define(String name, byte[] bytes, @Nullable Manifest manifest, URL jar) {
        String packageName = ApiClassLoader.packageOf(name);
        if (manifest != null && !packageName.isEmpty() && getDefinedPackage(packageName) == null) {
            definePackage(packageName, manifest, jar);
        }
        return defineClass(name, bytes, 0, bytes.length, new CodeSource(jar, (CodeSigner[]) null));
    }

    @Override
    public String codeHash() {
        return codeHash;
    }

    @Override
    String apiHash(Function<byte[], String> apiOf) {
        Digests api = new Digests().add(below.apiHash(apiOf));
        used.forEach(jar -> api.add(jar.contentHash()));
        return api.hex();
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
