package app;

import java.util.Map;

/** A singleton that is filled on first use. */
public final class Settings {
    private static Map<String, String> values;

    public static String get(String name) {
        if (values == null) {
            values = Defaults.load();
        }
        return values.get(name);
    }
}
