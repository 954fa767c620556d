package kit.jvm.testing;

import com.google.common.hash.HashCode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a test task knows of its earlier runs. It lies in the task's local state, where {@link HistoryFile} stores it.
 *
 * @param basis the inputs that all classes' results depend on
 * @param millis how long each top-level class took
 * @param failed the top-level classes that failed when they last ran
 * @param passed the top-level classes that need not run while their dependencies have the {@code hashes}
 * @param output the names of the files with what each class printed, nested ones too
 */
record TestHistory(
        Basis basis,
        Map<String, Long> millis,
        Set<String> failed,
        Map<String, Passed> passed,
        Map<Dependency, HashCode> hashes,
        Map<String, Printed> output) {
    static final TestHistory NONE = new TestHistory(
            new Basis("", "", Optional.of("there is no record of an earlier run")),
            Map.of(),
            Set.of(),
            Map.of(),
            Map.of(),
            Map.of());

    /**
     * The inputs that every test class depends on.
     *
     * @param settings a hash of the JVM's version and the task's settings and declared inputs
     * @param libraries a hash of the classpath, without the content of the project's own entries
     * @param obstacle why no class may be left out, to complete "because ..."
     */
    record Basis(String settings, String libraries, Optional<String> obstacle) {}

    /** A class in which no test failed. A helper has no tests. */
    record Passed(Set<Dependency> dependencies, List<TestCase> tests) {}

    /** The files of one class's standard output and standard error. */
    record Printed(String out, String err) {}
}
