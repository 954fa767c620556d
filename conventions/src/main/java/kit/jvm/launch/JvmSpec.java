package kit.jvm.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.jdk.Jdk;

/**
 * The settings of a test JVM.
 *
 * @param options the user's, with the system properties
 * @param environment the whole of it
 * @param projectEntries the directories and jars among the classpath that the build itself makes
 * @param coverageAgent JaCoCo's jar
 * @param modes how the JVM is set up
 */
public record JvmSpec(
        Jdk jdk,
        List<String> options,
        Map<String, String> environment,
        Path workingDir,
        List<Path> classpath,
        List<Path> projectEntries,
        Optional<Path> coverageAgent,
        Set<Mode> modes) {
    /** A way of setting a JVM up. */
    public enum Mode {
        /** It records what the tests read. */
        OBSERVED,
        /** The project's modules are on the module path. */
        MODULAR,
        /** It may be a spare JVM, and may use a class-data archive. It excludes {@link #MODULAR}. */
        FAST_START
    }

    /** The classpath without the project's entries. */
    public List<Path> libraries() {
        Set<Path> own = Set.copyOf(projectEntries);
        return classpath.stream().filter(entry -> !own.contains(entry)).toList();
    }
}
