package kit.compiler;

import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The lowest layer: the JDK and kit's public packages. It hides kit's libraries, so a build may bring its own. */
public final class ApiClassLoader extends BuildClassLoader {
    /** The packages that builds can use. */
    public static final List<String> PUBLIC = List.of(
            "kit.api",
            "kit.tasks",
            "kit.jvm",
            "kit.quality",
            "kit.maven",
            "kit.ship",
            "kit.generate",
            "kit.stability",
            "kit.jdk",
            "kit.net",
            "kit.findings",
            "kit.compose",
            "kit.jvm.reports",
            "kit.jvm.distribution");

    private static final Set<String> ALSO_LOADED = Set.of("org.jspecify.annotations", "kit.compiler.guard");

    static {
        registerAsParallelCapable();
    }

    private final ClassLoader kit = ApiClassLoader.class.getClassLoader();

    private final Class<?> guards;

    /** Woven build classes call {@code guards}, so this loader finds that class too. */
    public ApiClassLoader(Class<?> guards) {
        super("kit-api", new URL[0], ClassLoader.getPlatformClassLoader());
        this.guards = guards;
    }

    /** Whether the package is in kit's API jars and not part of the API. */
    static boolean hides(String packageName) {
        return !isPublic(packageName) && PUBLIC.stream().anyMatch(open -> packageName.startsWith(open + "."));
    }

    static boolean isPublic(String packageName) {
        return PUBLIC.contains(packageName);
    }

    static String packageOf(String className) {
        return className.substring(0, Math.max(0, className.lastIndexOf('.')));
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (name.equals(guards.getName())) {
            return guards;
        }
        String packageName = packageOf(name);
        if (PUBLIC.contains(packageName) || ALSO_LOADED.contains(packageName)) {
            return kit.loadClass(name);
        }
        throw new ClassNotFoundException(name);
    }

    @Override
    public String codeHash() {
        return "";
    }

    @Override
    String apiHash(Function<byte[], String> apiOf) {
        return "";
    }

    @Override
    public List<Path> jars() {
        return List.of();
    }

    @Override
    public Map<String, byte[]> classes() {
        return Map.of();
    }
}
