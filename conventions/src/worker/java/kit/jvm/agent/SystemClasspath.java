package kit.jvm.agent;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces the search path of the system class loader. A test JVM starts with only the libraries on it, so that it can use
 * a class-data archive and can start before the project is compiled.
 */
final class SystemClasspath {
    private SystemClasspath() {}

    /** The jars that agents added stay at the end. It knows the class loader of Java 17 to 25. */
    static void replace(Instrumentation instrumentation, List<String> entries) throws Exception {
        Modules.open(instrumentation, "jdk.internal.loader");
        Object searchPath = read(
                Class.forName("jdk.internal.loader.BuiltinClassLoader"), "ucp", ClassLoader.getSystemClassLoader());
        Class<?> type = searchPath.getClass();
        Map<String, URL> urls = new LinkedHashMap<>();
        for (String entry : entries) {
            URL url = new URL(new File(entry).getCanonicalFile().toURI().toASCIIString());
            urls.put(url.toURI().getPath(), url);
        }
        for (URL url : (URL[]) type.getMethod("getURLs").invoke(searchPath)) {
            urls.putIfAbsent(url.toURI().getPath(), url);
        }
        Method add = type.getMethod("addURL", URL.class);
        List<Collection<?>> state = Arrays.asList(
                (Collection<?>) read(type, "path", searchPath),
                (Collection<?>) read(type, "unopenedUrls", searchPath),
                (Collection<?>) read(type, "loaders", searchPath),
                ((Map<?, ?>) read(type, "lmap", searchPath)).keySet());
        for (Collection<?> part : state) {
            part.clear();
        }
        for (URL url : urls.values()) {
            add.invoke(searchPath, url);
        }
        System.setProperty("java.class.path", String.join(File.pathSeparator, entries));
    }

    private static Object read(Class<?> type, String name, Object target) throws ReflectiveOperationException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(target);
    }
}
