package kit.tests.harness;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Gets published files for a test. A build of kit's own resolves them, so it replaces the sandbox's Build.java. */
public final class Published {
    private Published() {}

    /** The paths of the libraries with all that they need. */
    public static List<String> libraries(Sandbox kit, List<String> coordinates) {
        return coordinates.isEmpty() ? List.of() : fetch(kit, coordinates, "");
    }

    /** Writes the files of a jar, such as a library's sources, to the places that the function names. */
    public static void unpack(Sandbox kit, String coordinates, Function<String, Optional<String>> place)
            throws IOException {
        try (ZipFile jar = new ZipFile(
                fetch(kit, List.of(coordinates), ", d -> d.exclude(\"*:*\")").get(0))) {
            for (ZipEntry entry :
                    jar.stream().filter(entry -> !entry.isDirectory()).toList()) {
                Optional<String> path = place.apply(entry.getName());
                if (path.isPresent()) {
                    kit.write(path.get(), jar.getInputStream(entry).readAllBytes());
                }
            }
        }
    }

    private static List<String> fetch(Sandbox kit, List<String> coordinates, String exclusion) {
        kit.build("Files.write(project.file(\"fetched.txt\"), project.dependencyScope(\"fetched\")"
                        + coordinates.stream()
                                .map(one -> ".add(\"" + one + "\"" + exclusion + ")")
                                .collect(Collectors.joining())
                        + ".libraries().get().stream().map(library -> library.file().toString()).toList());")
                .kit("projects")
                .exits(0);
        return kit.read("fetched.txt").lines().toList();
    }
}
