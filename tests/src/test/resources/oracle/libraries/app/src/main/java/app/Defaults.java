package app;

import java.util.Map;

final class Defaults {
    static Map<String, String> load() {
        return Map.of("first", "v1", "second", "v1");
    }
}
