package kit.runner.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kit.api.platform.CommandLines;
import kit.api.platform.Platform;
import kit.runner.client.settings.StateDirectory;
import kit.runner.client.settings.UsageException;
import kit.runner.client.wire.Request;

/** The client's environment, as the build is to see it. */
final class Environment {
    private Environment() {}

    /** Whether the locale knows only ASCII, as in a container that sets none. */
    static boolean isAsciiLocale() {
        String encoding = System.getProperty("sun.jnu.encoding", "");
        return encoding.equals("ANSI_X3.4-1968") || encoding.equals("US-ASCII");
    }

    /** Fails if the JVM has replaced characters that it could not decode, since kit cannot recover them. */
    static void requireReadable(List<String> arguments) {
        String text = System.getProperty("user.dir") + " " + arguments + " " + System.getenv("KIT_HOME");
        boolean lost = text.indexOf('\uFFFD') >= 0
                || (text.indexOf('?') >= 0 && !new File(System.getProperty("user.dir")).exists());
        if (lost) {
            throw new UsageException("The directory's name or an argument has characters that this locale ("
                    + System.getProperty("sun.jnu.encoding")
                    + ") cannot represent.\n  Use a UTF-8 locale, such as LC_ALL=C.UTF-8.");
        }
    }

    /** Windows gives a JVM its arguments in the system's code page, so no JVM could be told of a path outside it. */
    static void requirePassable(File dir) {
        if (Platform.WINDOWS && !CommandLines.charset().newEncoder().canEncode(dir.getPath())) {
            throw new UsageException(
                    "Java cannot be started in " + dir + ", since the system's code page (" + CommandLines.charset()
                            + ") lacks some of its characters.\n  Use another directory, or turn on \"Use Unicode UTF-8\" in Windows's region settings.");
        }
    }

    /** Makes a relative KIT_HOME absolute, since the build has a different working directory than the client. */
    static Map<String, String> variables() throws IOException {
        Map<String, String> variables = asStarted();
        String home = variables.get(StateDirectory.HOME_VARIABLE);
        if (home != null && !home.isEmpty() && !new File(home).isAbsolute()) {
            variables = new HashMap<>(variables);
            variables.put(StateDirectory.HOME_VARIABLE, StateDirectory.home().getPath());
        }
        return variables;
    }

    private static Map<String, String> asStarted() throws IOException {
        File raw = isAsciiLocale() ? Platform.rawEnvironment() : null;
        if (raw == null) {
            return System.getenv();
        }
        Map<String, String> variables = new HashMap<>();
        try (InputStream in = new FileInputStream(raw)) {
            for (String variable : new String(in.readAllBytes(), UTF_8).split("\0", -1)) {
                int equals = variable.indexOf('=');
                if (equals > 0) {
                    variables.put(variable.substring(0, equals), variable.substring(equals + 1));
                }
            }
        }
        return variables;
    }

    /** The system properties to pass to the build: all except those that describe the client process itself. */
    static Map<String, String> systemProperties() {
        Map<String, String> properties = new HashMap<>();
        for (String name : System.getProperties().stringPropertyNames()) {
            if (!name.endsWith(".encoding")
                    && !name.startsWith("sun.java.")
                    && !name.equals("user.dir")
                    && !name.equals("java.class.path")) {
                properties.put(name, System.getProperty(name));
            }
        }
        properties.put(Request.KIT_JAR, Unpacker.kitJar().getPath());
        return properties;
    }
}
