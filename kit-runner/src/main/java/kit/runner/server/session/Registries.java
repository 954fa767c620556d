package kit.runner.server.session;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.management.ManagementFactory;
import java.nio.file.FileSystem;
import java.nio.file.spi.FileSystemProvider;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.LogManager;
import javax.management.JMException;
import javax.management.ObjectName;
import kit.jvm.agent.Memory;
import kit.runner.engine.observe.ObserverAgent;
import org.jspecify.annotations.Nullable;

/**
 * Undoes what a build registered with the JDK: drivers, providers, handlers and defaults. Many have no public API for
 * that, so this sets the JDK's static fields. It does not initialize a part of the JDK that no code has used.
 */
final class Registries {
    /** Static fields that are saved before the build and restored after it, including the elements of a collection. */
    private static final List<String> STARTED_EARLY = List.of(
            "java.lang.Thread.defaultUncaughtExceptionHandler",
            "java.net.URL.factory",
            "java.net.URL.handlers",
            "java.net.URLConnection.factory",
            "java.net.URLConnection.defaultCaching",
            "java.net.URLConnection.defaultUseCaches",
            "java.net.ProxySelector.theProxySelector",
            "java.security.Security.props",
            "sun.security.jca.Providers.providerList");

    /** Static fields that are null, false or empty until a program sets them. They are cleared after the build. */
    private static final List<String> STARTED_BY_USE = List.of(
            "java.net.Authenticator.theAuthenticator",
            "java.net.CookieHandler.cookieHandler",
            "java.net.ResponseCache.theResponseCache",
            "javax.net.ssl.SSLContext.defaultContext",
            "javax.net.ssl.HttpsURLConnection.defaultSSLSocketFactory",
            "java.sql.DriverManager.registeredDrivers",
            "java.sql.DriverManager.driversInitialized");

    /** Registries whose registrations cannot be undone. */
    private static final List<String> LASTING = List.of("javax.imageio.spi.IIORegistry");

    private static final String HOSTNAME_VERIFIER = "javax.net.ssl.HttpsURLConnection.defaultHostnameVerifier";

    private static final Supplier<Optional<Memory>> MEMORY = Suppliers.memoize(Registries::openMemory);

    private final Map<String, @Nullable Object> values = new HashMap<>();
    private final Map<String, Object> elements = new HashMap<>();
    private boolean known = true;

    /** Notes the state before the build. */
    Registries() {
        try {
            for (String name : MEMORY.get().isPresent() ? STARTED_EARLY : List.<String>of()) {
                Class.forName(classOf(name));
                note(name, slot(name).get(null));
            }
        } catch (ReflectiveOperationException e) {
            known = false;
        }
    }

    private static Optional<Memory> openMemory() {
        Optional<Instrumentation> instrumentation = ObserverAgent.instrumentation();
        try {
            return instrumentation.isEmpty() ? Optional.empty() : Optional.of(new Memory(instrumentation.get()));
        } catch (ReflectiveOperationException e) {
            return Optional.empty();
        }
    }

    private void note(String name, @Nullable Object value) {
        values.put(name, value);
        if (value instanceof Map<?, ?> map) {
            elements.put(name, new HashMap<>(map));
        }
    }

    /** Returns false if the process could not be restored to its initial state. */
    boolean putBack() {
        if (MEMORY.get().isEmpty()) {
            return true;
        }
        try {
            for (Map.Entry<String, @Nullable Object> before : values.entrySet()) {
                restore(before.getKey(), before.getValue());
            }
            for (String name : STARTED_BY_USE) {
                if (isStarted(classOf(name))) {
                    unset(slot(name));
                }
            }
            resetServices();
            return known && !hasForeignVerifier() && !isAnyStarted();
        } catch (ReflectiveOperationException | IOException | JMException | RuntimeException e) {
            return false;
        }
    }

    @SuppressWarnings({"unchecked", "ReferenceEquality"}) // The saved elements were copied from this same map.
    private void restore(String name, @Nullable Object before) throws ReflectiveOperationException {
        if (slot(name).get(null) != before) {
            slot(name).set(before);
        }
        if (before instanceof Map<?, ?> map && elements.get(name) instanceof Map<?, ?> copy && !copy.equals(map)) {
            map.keySet().retainAll(copy.keySet());
            ((Map<Object, Object>) map).putAll(copy);
        }
    }

    private static void unset(Memory.Slot slot) throws ReflectiveOperationException {
        Object value = slot.get(null);
        if (value instanceof Collection<?> registered) {
            registered.clear();
        } else if (value != null) {
            slot.set(value instanceof Boolean ? false : null);
        }
    }

    private static void resetServices() throws ReflectiveOperationException, IOException, JMException {
        // Reset the logging configuration. Its console handler also holds the standard error of the build that first
        // logged.
        if (isStarted("java.util.logging.LogManager")) {
            LogManager.getLogManager().readConfiguration();
        }
        String factory = "java.lang.management.ManagementFactory";
        if (isStarted(factory) && slot(factory + ".platformMBeanServer").get(null) != null) {
            for (ObjectName name : ManagementFactory.getPlatformMBeanServer().queryNames(null, null)) {
                if (!name.getDomain().matches("(java|jdk|com\\.sun)\\..*|JMImplementation")) {
                    ManagementFactory.getPlatformMBeanServer().unregisterMBean(name);
                }
            }
        }
        // A second attempt to open one of these by its URI would fail.
        String zip = "jdk.nio.zipfs.ZipFileSystemProvider";
        for (FileSystemProvider provider :
                isStarted(zip) ? FileSystemProvider.installedProviders() : List.<FileSystemProvider>of()) {
            if (provider.getClass().getName().equals(zip)) {
                for (Object open :
                        List.copyOf(((Map<?, ?>) slot(zip + ".filesystems").get(provider)).values())) {
                    ((FileSystem) open).close();
                }
            }
        }
    }

    private static boolean hasForeignVerifier() throws ReflectiveOperationException {
        return isStarted(classOf(HOSTNAME_VERIFIER))
                && slot(HOSTNAME_VERIFIER).get(null).getClass().getClassLoader() != null;
    }

    private static boolean isAnyStarted() throws ReflectiveOperationException {
        for (String name : LASTING) {
            if (isStarted(name)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isStarted(String className) throws ReflectiveOperationException {
        try {
            return MEMORY.get().orElseThrow().isInitialized(load(className));
        } catch (ClassNotFoundException e) {
            // The runtime was linked without that module.
            return false;
        }
    }

    private static Memory.Slot slot(String name) throws ReflectiveOperationException {
        return MEMORY.get()
                .orElseThrow()
                .slotOf(load(classOf(name)).getDeclaredField(name.substring(name.lastIndexOf('.') + 1)));
    }

    private static Class<?> load(String className) throws ClassNotFoundException {
        return Class.forName(className, false, ClassLoader.getPlatformClassLoader());
    }

    private static String classOf(String field) {
        return field.substring(0, field.lastIndexOf('.'));
    }
}
