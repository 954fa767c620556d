package kit.jvm.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;

/** What this JVM is to run: a properties file, in which a list has the keys {@code name.0}, {@code name.1} and so on. */
final class Job {
    private final Properties values = new Properties();

    Job(Path file) throws IOException {
        try (Reader in = Files.newBufferedReader(file, UTF_8)) {
            values.load(in);
        }
    }

    String text(String key) {
        return Objects.requireNonNull(values.getProperty(key), key);
    }

    int number(String key) {
        return Integer.parseInt(text(key));
    }

    boolean flag(String key) {
        return Boolean.parseBoolean(text(key));
    }

    List<String> list(String key) {
        List<String> list = new ArrayList<>();
        while (values.containsKey(key + "." + list.size())) {
            list.add(text(key + "." + list.size()));
        }
        return list;
    }
}
