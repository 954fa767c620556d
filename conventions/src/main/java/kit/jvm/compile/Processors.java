package kit.jvm.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The annotation processors on a path, and whether they are known to read only declarations. */
record Processors(boolean onPath, Set<String> names, Set<String> undeclared) {
    private static final String SERVICES = "META-INF/services/javax.annotation.processing.Processor";

    /** A processor that lists itself here promises to use only the standard API, which shows no method bodies. */
    private static final String INCREMENTAL = "META-INF/gradle/incremental.annotation.processors";

    static Processors on(List<Path> path) throws IOException {
        Set<String> names = new LinkedHashSet<>();
        Set<String> declared = new HashSet<>();
        for (Path entry : path) {
            names.addAll(classesIn(entry, SERVICES));
            declared.addAll(classesIn(entry, INCREMENTAL));
        }
        Set<String> undeclared = new LinkedHashSet<>(names);
        undeclared.removeAll(declared);
        return new Processors(!path.isEmpty(), names, undeclared);
    }

    private static List<String> classesIn(Path entry, String list) throws IOException {
        String text = "";
        if (Files.isRegularFile(entry.resolve(list))) {
            text = Files.readString(entry.resolve(list));
        } else if (Files.isRegularFile(entry) && entry.toString().endsWith(".jar")) {
            try (ZipFile jar = new ZipFile(entry.toFile())) {
                ZipEntry found = jar.getEntry(list);
                text = found == null ? "" : new String(jar.getInputStream(found).readAllBytes(), UTF_8);
            }
        }
        return text.lines()
                .map(line -> line.replaceFirst("[#,].*", "").strip())
                .filter(name -> !name.isEmpty())
                .toList();
    }

    boolean any() {
        return !names.isEmpty();
    }

    Optional<String> obstacle() {
        return undeclared.stream()
                .findFirst()
                .map(name -> "the annotation processor " + name + " is not known to be safe for compiling in part");
    }

    /** When only bodies changed, what was generated stands. Lombok must run even so: it changes the class that it reads. */
    List<String> optionsForBodies() {
        String lombok =
                names.stream().filter(name -> name.startsWith("lombok.")).collect(Collectors.joining(","));
        return lombok.isEmpty() ? List.of("-proc:none") : List.of("-processor", lombok);
    }
}
