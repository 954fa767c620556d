package app;

import java.nio.file.*;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    @Test
    void page() throws Exception {
        Path snapshot = Path.of("snapshots/page.txt");
        if (!Files.exists(snapshot)) {
            Files.writeString(snapshot, "");
        }
        Marks.check(Files.readString(snapshot));
    }
}
