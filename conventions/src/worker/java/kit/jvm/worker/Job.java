package kit.jvm.worker;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What this JVM is to run, as {@code kit.jvm.testing.JobFile} writes it: a frame for each name, with its values. */
final class Job {
    private final Map<String, List<String>> values = new HashMap<>();

    Job(Path file) throws IOException {
        for (Frame frame : Frame.readAll(new FileInputStream(file.toFile()))) {
            values.put(frame.kind(), frame.texts());
        }
    }

    String text(String key) {
        return list(key).get(0);
    }

    int number(String key) {
        return Integer.parseInt(text(key));
    }

    boolean flag(String key) {
        return Boolean.parseBoolean(text(key));
    }

    List<String> list(String key) {
        return Objects.requireNonNull(values.get(key), key);
    }

    /** As absolute paths. */
    List<String> paths(String key) {
        return list(key).stream()
                .map(path -> Paths.get(path).toAbsolutePath().normalize().toString())
                .collect(Collectors.toList());
    }

    /** A job for a remote execution server has no parent process. */
    boolean isRemote() {
        return list("parent").isEmpty();
    }

    /** The top-level classes that this JVM was offered, in order, each with all the classes that it contains. */
    Map<String, List<String>> nests() {
        Map<String, List<String>> nests = new LinkedHashMap<>();
        for (String name : list("chosen")) {
            nests.put(name, new ArrayList<>());
        }
        for (String name : list("classes")) {
            nests.getOrDefault(Observer.topLevel(name), new ArrayList<>()).add(name);
        }
        return nests;
    }

    /** How long the offered classes took before, where that is known. */
    Map<String, Long> millis() {
        Map<String, Long> millis = new HashMap<>();
        for (int i = 0; i < list("chosen").size(); i++) {
            if (!list("millis").get(i).isEmpty()) {
                millis.put(list("chosen").get(i), Long.valueOf(list("millis").get(i)));
            }
        }
        return millis;
    }
}
