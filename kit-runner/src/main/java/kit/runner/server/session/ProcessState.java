package kit.runner.server.session;

import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import kit.api.platform.Platform;
import kit.runner.client.wire.Request;

/** The JVM's global state. A build gets its client's values, and closing restores the previous ones. */
public final class ProcessState implements AutoCloseable {
    private final Properties properties = System.getProperties();
    private final PrintStream out = System.out;
    private final PrintStream err = System.err;
    private final InputStream in = System.in;
    private final Locale locale = Locale.getDefault();

    /** Gives the process the client's environment and system properties. */
    public void adopt(Request request) {
        Properties own = new Properties();
        own.putAll(properties);
        own.putAll(request.systemProperties());
        System.setProperties(own);
        try {
            replace(field(System.getenv().getClass(), "m").get(System.getenv()), request.environment());
            if (Platform.WINDOWS) {
                replace(
                        field(Class.forName("java.lang.ProcessEnvironment"), "theCaseInsensitiveEnvironment")
                                .get(null),
                        request.environment());
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JDK keeps its environment in an unknown way", e);
        }
    }

    private static Field field(Class<?> type, String name) throws NoSuchFieldException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    /** The JDK has no way to set the environment, so this edits the map behind {@code System.getenv}. */
    @SuppressWarnings("unchecked")
    private static void replace(Object map, Map<String, String> variables) {
        Map<String, String> environment = (Map<String, String>) map;
        if (environment.equals(variables)) {
            // Other threads may be reading it.
            return;
        }
        environment.clear();
        variables.forEach((name, value) -> {
            if (!name.isEmpty() && name.indexOf('=') < 0) {
                environment.put(name, value);
            }
        });
    }

    @Override
    public void close() {
        System.setProperties(properties);
        System.setOut(out);
        System.setErr(err);
        System.setIn(in);
        Locale.setDefault(locale);
        TimeZone.setDefault(null);
    }
}
