package kit.jvm.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import kit.api.Library;
import org.apache.maven.artifact.versioning.ComparableVersion;

/** Works out which launcher and engines a classpath lacks for its JUnit and TestNG tests. */
public final class JUnitPlatform {
    /** For JUnit 4 and TestNG, which name no platform. The 1.x versions are the last that run on Java 8. */
    private static final String DEFAULT_PLATFORM = "1.14.5";

    private static final String LAUNCHER = "org.junit.platform:junit-platform-launcher";
    private static final String JUPITER = "org.junit.jupiter:junit-jupiter-engine";
    private static final String VINTAGE = "org.junit.vintage:junit-vintage-engine";
    private static final String TESTNG = "org.testng:testng";
    private static final String TESTNG_ENGINE = "org.junit.support:testng-engine";
    private static final String TESTNG_ENGINE_VERSION = "1.1.0";
    private static final String OLDEST_TESTNG = "6.14.3";

    private JUnitPlatform() {}

    /** The coordinates of the launcher and the engines to add, in the versions of the libraries that are there. */
    public static List<String> missingFrom(List<Library> libraries) {
        Map<String, String> versions = new HashMap<>();
        libraries.forEach(library -> versions.put(
                library.coordinates().module(), library.coordinates().version()));
        String declared = versions.getOrDefault(
                "org.junit.platform:junit-platform-engine", versions.get("org.junit.platform:junit-platform-commons"));
        boolean junit4 = versions.containsKey("junit:junit");
        // The engine fails with an older TestNG, even if that is only some library's dependency and has no tests.
        String testng = versions.getOrDefault(TESTNG, "0");
        boolean runsTestng = versions.containsKey(TESTNG)
                && new ComparableVersion(testng).compareTo(new ComparableVersion(OLDEST_TESTNG)) >= 0;
        if (declared == null && !junit4 && !versions.containsKey(TESTNG)) {
            return List.of();
        }
        String platform = declared == null ? DEFAULT_PLATFORM : declared;
        Map<String, String> needed = new TreeMap<>(Map.of(LAUNCHER, platform));
        String jupiter = versions.get("org.junit.jupiter:junit-jupiter-api");
        if (jupiter != null) {
            needed.put(JUPITER, jupiter);
        }
        if (junit4) {
            // Platform 1.x went with JUnit 5.x. Since 6, all parts have one number.
            needed.put(VINTAGE, platform.replaceFirst("^1\\.", "5."));
        }
        needed.keySet().removeAll(versions.keySet());
        if (runsTestng && !versions.containsKey(TESTNG_ENGINE)) {
            needed.put(TESTNG_ENGINE, TESTNG_ENGINE_VERSION);
            // Otherwise the engine would bring the oldest TestNG's libraries.
            needed.put(TESTNG, testng);
        }
        return needed.entrySet().stream()
                .map(entry -> entry.getKey() + ":" + entry.getValue())
                .toList();
    }

    /** The classpath with what it lacks. JUnit before 4.12, which the platform cannot drive, gives way to a later one. */
    public static List<Path> completed(List<Path> classpath, List<Library> present, List<Library> launcher) {
        Map<String, Library> byModule = new HashMap<>();
        present.forEach(library -> byModule.put(library.coordinates().module(), library));
        List<Path> all = new ArrayList<>(classpath);
        for (Library library : launcher) {
            Library own = byModule.get(library.coordinates().module());
            if (own == null) {
                all.add(library.file());
            } else if (own.coordinates().toString().matches("junit:junit:(3\\..*|4\\.(\\d|10|11)(\\D.*)?)")) {
                all.replaceAll(file -> file.equals(own.file()) ? library.file() : file);
            }
        }
        return all;
    }
}
