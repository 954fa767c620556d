package kit.runner.storage.remote;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import kit.api.internal.CodeFailure;

/** Loads gRPC's jars, and with them those of kit's classes that use gRPC. The process keeps one for each set of jars. */
public final class GrpcLoader extends URLClassLoader {
    /** The loader's name, by which stack frames show that a thread is the client's. */
    public static final String NAME = "kit-remote";

    /** The generated messages need the version of protobuf that made them. */
    public static final List<String> LIBRARIES = List.of(
            "io.grpc:grpc-netty-shaded:1.85.1",
            "io.grpc:grpc-protobuf-lite:1.85.1",
            "com.google.protobuf:protobuf-javalite:4.36.2");

    private static final String PACKAGE = "kit.runner.storage.remote.grpc.";
    private static final Map<List<Path>, GrpcLoader> LOADED = new ConcurrentHashMap<>();

    static {
        registerAsParallelCapable();
    }

    private GrpcLoader(List<Path> jars) {
        super(NAME, new URL[0], GrpcLoader.class.getClassLoader());
        addURL(GrpcLoader.class.getProtectionDomain().getCodeSource().getLocation());
        jars.forEach(jar -> addURL(CodeFailure.call(() -> jar.toUri().toURL())));
    }

    static RemoteServers connect(List<Path> jars, RemoteSettings settings, Consumer<String> warning)
            throws ReflectiveOperationException {
        return (RemoteServers) LOADED.computeIfAbsent(jars, GrpcLoader::new)
                .loadClass(PACKAGE + "GrpcServers")
                .getConstructor(RemoteSettings.class, Consumer.class)
                .newInstance(settings, warning);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(PACKAGE)) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded == null ? findClass(name) : loaded;
        }
    }
}
