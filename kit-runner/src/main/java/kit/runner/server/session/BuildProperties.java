package kit.runner.server.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.api.Logger;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.StateDirectory;

/** Gathers properties from everywhere but the projects' own files, which each project consults after these. */
final class BuildProperties {
    private static final String SYSTEM_PROPERTY = "systemProp.";

    private final Map<String, String> overriding = new HashMap<>();
    private final Map<String, String> ofRoot;

    /** Also sets the build's system properties. Those on the command line, or given to {@code java}, come first. */
    BuildProperties(Path root, Session.Options options, Logger logger) {
        List<String> doubts = new ArrayList<>();
        Map<String, String> home = PropertiesFile.in(StateDirectory.home(), doubts);
        doubts.forEach(logger::warn);
        ofRoot = new HashMap<>(PropertiesFile.in(root.toFile()));
        ofRoot.putAll(home);
        withPrefix(ofRoot, SYSTEM_PROPERTY).forEach((name, value) -> {
            if (System.getProperty(name) == null || isSetByJvm(name)) {
                System.setProperty(name, value);
            }
        });
        options.systemProperties().forEach(System::setProperty);

        Map<String, String> system = new HashMap<>();
        System.getProperties().forEach((name, value) -> system.put(name.toString(), value.toString()));
        overriding.putAll(home);
        overriding.putAll(withPrefix(System.getenv(), "KIT_PROJECT_"));
        overriding.putAll(withPrefix(system, "kit.project."));
        overriding.putAll(options.properties());
        ofRoot.putAll(overriding);
    }

    private static boolean isSetByJvm(String name) {
        return Stream.of("java.", "user.", "os.", "file.", "sun.").anyMatch(name::startsWith);
    }

    private static Map<String, String> withPrefix(Map<String, String> all, String prefix) {
        Map<String, String> found = new HashMap<>();
        all.forEach((name, value) -> {
            if (name.startsWith(prefix) && name.length() > prefix.length()) {
                found.put(name.substring(prefix.length()), value);
            }
        });
        return found;
    }

    Map<String, String> overriding() {
        return overriding;
    }

    /** The root project's properties, where kit looks for its own settings. */
    Map<String, String> ofRoot() {
        return ofRoot;
    }
}
