package kit.runner.engine.jdk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.Project;
import kit.api.platform.Platform;
import kit.jdk.Jdk;
import kit.runner.client.settings.Quantity;
import kit.runner.client.settings.StateDirectory;

/** Finds JDKs by their version, for one build. */
public final class JdkSearch {
    /** The property that lists more JDKs, or directories of JDKs, with commas between. */
    static final String MORE = "kit.jdks";

    private record Wanted(int feature, String listed) {}

    private final Map<Wanted, Path> known = new HashMap<>();

    /** The first JDK of this version: among the listed ones, kit's own, those that variables name, the usual places, and the downloaded ones. */
    public synchronized Path find(int feature, Project project) {
        return known.computeIfAbsent(
                new Wanted(feature, project.property(MORE).getOrElse("")), unused -> search(feature, project));
    }

    private static Path search(int feature, Project project) {
        JdkDownload download =
                new JdkDownload(StateDirectory.home().toPath().resolve("jdks"), AdoptiumSystem.current());
        List<Path> places = places(project);
        places.addAll(download.installed());
        Map<Integer, Path> found = new TreeMap<>();
        for (Path place : places) {
            for (Path home : homesAt(place)) {
                int version = Files.isRegularFile(new Jdk(home).tool("javac")) ? new Jdk(home).feature() : 0;
                if (version == feature) {
                    return home;
                }
                if (version > 0) {
                    found.putIfAbsent(version, home);
                }
            }
        }
        Map<String, String> settings =
                Map.of(JdkDownload.WANTED, project.property(JdkDownload.WANTED).getOrElse("false"));
        if (Quantity.flag(settings, JdkDownload.WANTED, false)) {
            return download.fetch(
                    feature,
                    project.property(JdkDownload.URL).getOrElse(JdkDownload.ADOPTIUM),
                    project.repositories()::http,
                    project.logger());
        }
        throw new BuildException("'jdk' is " + feature + ", and no such JDK is installed where kit looks\n"
                + found.entrySet().stream()
                        .map(jdk -> "  JDK " + jdk.getKey() + " is in " + jdk.getValue() + "\n")
                        .collect(Collectors.joining())
                + "Install it, name its directory in the property " + MORE + ", or let kit fetch it with "
                + JdkDownload.WANTED
                + "=true.\nTo compile for an older Java, set 'release' instead.");
    }

    private static List<Path> places(Project project) {
        List<Path> places = new ArrayList<>();
        Arrays.stream(project.property(MORE).getOrElse("").split(",", -1))
                .filter(path -> !path.isBlank())
                .forEach(path -> places.add(project.root().file(path.strip())));
        places.add(Jdk.running().home());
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
        Stream<Path> dirs = new Jdk(place).feature() > 0
                ? Stream.of(place)
                : Arrays.stream(names).sorted(Comparator.reverseOrder()).map(place::resolve);
        return dirs.map(JdkDownload::homeIn).toList();
    }
}
