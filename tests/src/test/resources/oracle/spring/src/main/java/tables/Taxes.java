package tables;

import java.io.IOException;
import java.nio.file.*;

/** It runs only when a bean first needs it. */
public final class Taxes {
    public static String label() throws IOException {
        return "v1 " + Files.readString(Path.of("data/tax.txt")).strip();
    }

    public static int percent() {
        return 20 + 5;
    }
}
