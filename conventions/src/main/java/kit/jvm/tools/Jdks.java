package kit.jvm.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.Project;
import kit.api.platform.Platform;

/** Finds installed JDKs, and tells their versions. */
public final class Jdks {
    /** The property that lists more JDKs, or directories of JDKs, with commas between. */
    static final String MORE = "kit.jdks";

    private Jdks() {}

    /** The JDK that kit runs on. */
    public static Path running() {
        return Path.of(System.getProperty("java.home"));
    }

    /**
     * Text that tells this JDK from others, such as 17.0.9. If the directory names no released version, it is the place
     * and time of its files instead, so that no other JDK's results are taken for its own.
     */
    public static String versionOf(Path home) throws IOException {
        String version = released(home, "JAVA_VERSION");
        String build = released(home, "JAVA_RUNTIME_VERSION");
        if (!version.isEmpty()) {
            return build.startsWith(version + "-") ? build : version;
        }
        Path java = tool(home, "java");
        return Files.exists(java) ? java.toRealPath() + " of " + Files.getLastModifiedTime(java) : home.toString();
    }

    /** Some builds have no {@code release} file, and name their version only in the manifest of one of their jars. */
    private static String declaredVersion(Path home) throws IOException {
        String version = released(home, "JAVA_VERSION");
        Optional<Path> own = version.isEmpty() ? ownJar(home) : Optional.empty();
        if (own.isEmpty()) {
            return version;
        }
        try (JarFile jar = new JarFile(own.get().toFile(), false)) {
            return Optional.ofNullable(jar.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue(Attributes.Name.IMPLEMENTATION_VERSION))
                    .orElse("");
        }
    }

    private static Optional<Path> ownJar(Path home) {
        return Optional.of(home.resolve("lib/jrt-fs.jar"))
                .filter(Files::isRegularFile)
                .or(() -> Platform.classesOfJava8(home));
    }

    /** A value of the JDK's {@code release} file; empty if there is none. */
    private static String released(Path home, String key) throws IOException {
        Path release = home.resolve("release");
        return !Files.isRegularFile(release)
                ? ""
                : Files.readAllLines(release, ISO_8859_1).stream()
                        .filter(line -> line.startsWith(key + "="))
                        .map(line -> line.substring(key.length() + 1)
                                .replace("\"", "")
                                .strip())
                        .findFirst()
                        .orElse("");
    }

    /** Such as 17, or 8 for 1.8.0; 0 if the directory does not say. */
    public static int featureOf(Path home) throws IOException {
        Matcher number = Pattern.compile("(?:1\\.)?(\\d+)").matcher(declaredVersion(home));
        return number.lookingAt() ? Integer.parseInt(number.group(1)) : 0;
    }

    /** False only if the runtime lists its modules, and this one is not among them. */
    public static boolean hasModule(Path home, String module) throws IOException {
        String modules = released(home, "MODULES");
        return modules.isEmpty() || List.of(modules.split(" ", -1)).contains(module);
    }

    /** The path that a program such as javac has in this JDK. */
    public static Path tool(Path home, String name) {
        return Platform.jdkTool(home, name);
    }

    /** The first JDK of this version: among the listed ones, kit's own, those that variables name, and the usual places. */
    public static Path find(int feature, Project project) throws IOException {
        Map<Integer, Path> found = new TreeMap<>();
        for (Path place : places(project)) {
            for (Path home : homesAt(place)) {
                int version = Files.isRegularFile(tool(home, "javac")) ? featureOf(home) : 0;
                if (version == feature) {
                    return home;
                }
                if (version > 0) {
                    found.putIfAbsent(version, home);
                }
            }
        }
        throw new BuildException("'jdk' is " + feature + ", and no such JDK is installed where kit looks\n"
                + found.entrySet().stream()
                        .map(jdk -> "  JDK " + jdk.getKey() + " is in " + jdk.getValue() + "\n")
                        .collect(Collectors.joining())
                + "Install it, or name its directory in the property " + MORE
                + ". To compile for an older Java, set 'release' instead.");
    }

    private static List<Path> places(Project project) {
        List<Path> places = new ArrayList<>();
        Arrays.stream(project.property(MORE).getOrElse("").split(",", -1))
                .filter(path -> !path.isBlank())
                .forEach(path -> places.add(project.root().file(path.strip())));
        places.add(running());
        new TreeMap<>(System.getenv()).forEach((name, value) -> {
            if (name.startsWith("JAVA_HOME") && !value.isBlank()) {
                places.add(Path.of(value.replace("\"", "")));
            }
        });
        Path user = Path.of(System.getProperty("user.home"));
        Stream.of(
                        ".jdks",
                        ".sdkman/candidates/java",
                        ".asdf/installs/java",
                        ".local/share/mise/installs/java",
                        ".gradle/jdks",
                        "Library/Java/JavaVirtualMachines")
                .map(user::resolve)
                .forEach(places::add);
        places.addAll(Platform.jdkDirectories());
        return places;
    }

    private static List<Path> homesAt(Path place) {
        String[] names = Objects.requireNonNullElse(place.toFile().list(), new String[0]);
        Stream<Path> dirs =
                Files.exists(place.resolve("release")) || ownJar(place).isPresent()
                        ? Stream.of(place)
                        : Arrays.stream(names).sorted(Comparator.reverseOrder()).map(place::resolve);
        return dirs.map(dir -> Files.isDirectory(dir.resolve("Contents/Home")) ? dir.resolve("Contents/Home") : dir)
                .toList();
    }
}
