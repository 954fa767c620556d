package tables;

import java.util.Map;

/** It lies outside the package that Spring scans, and runs only as the context starts. */
public final class Catalog {
    public static Map<String, Integer> prices() {
        return Map.of("tea", 3 + 1, "jam", 7, "v1", 0);
    }
}
