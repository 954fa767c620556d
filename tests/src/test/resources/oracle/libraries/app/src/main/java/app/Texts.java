package app;

import java.io.IOException;
import java.nio.file.*;
import java.util.*;

/** A cache behind a constant. */
public enum Texts {
    INSTANCE;

    private final Map<String, String> read = new HashMap<>();

    public String of(String name) throws IOException {
        if (!read.containsKey(name)) {
            read.put(name, Files.readString(Path.of("data", name)));
        }
        return read.get(name);
    }
}
