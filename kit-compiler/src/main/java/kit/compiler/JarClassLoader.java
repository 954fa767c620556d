package kit.compiler;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.api.internal.Repeatability;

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
        URL found = Repeatability.isRequired() ? findResource(name.replace('.', '/') + ".class") : null;
        if (found == null) {
            return super.findClass(name);
        }
        try {
            JarURLConnection jar = (JarURLConnection) found.openConnection();
            jar.setUseCaches(false);
            try (InputStream in = jar.getInputStream()) {
                String packageName = ApiClassLoader.packageOf(name);
                Manifest manifest = jar.getManifest();
                if (manifest != null && !packageName.isEmpty() && getDefinedPackage(packageName) == null) {
                    definePackage(packageName, manifest, jar.getJarFileURL());
                }
                byte[] bytes = RepeatabilityWeaver.weave(name, in.readAllBytes());
                CodeSource source =
                        new CodeSource(jar.getJarFileURL(), jar.getJarEntry().getCodeSigners());
                return defineClass(name, bytes, 0, bytes.length, source);
            }
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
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
