package kit.runner.engine.files;

import java.util.Map;
import kit.runner.client.settings.Quantity;

/** How much one archive may expand to. */
record ArchiveLimits(long bytes, long entries) {
    static final String MAX_SIZE = "kit.archive.maxSize";
    static final String MAX_ENTRIES = "kit.archive.maxEntries";

    static ArchiveLimits from(Map<String, String> properties) {
        return new ArchiveLimits(
                Quantity.of(properties, MAX_SIZE, 2L << 30), Quantity.of(properties, MAX_ENTRIES, 200_000));
    }
}
