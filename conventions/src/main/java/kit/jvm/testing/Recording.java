package kit.jvm.testing;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import kit.jvm.agent.Observed;
import kit.jvm.agent.Report;

/** What one JVM's agent recorded, with the files at their places on this machine. */
final class Recording {
    private final Path root;
    private final Predicate<String> ignoredVariables;
    private final ListMultimap<String, Dependency> files = ArrayListMultimap.create();
    private final List<Dependency> missingDirs = new ArrayList<>();
    private final Map<String, Set<Dependency>> byClass = new HashMap<>();
    private List<List<Dependency>> things = List.of();
    private Report report;
    private Optional<String> failure = Optional.of("a test JVM sent no record of what its tests read");

    Recording(Path root, Predicate<String> ignoredVariables) {
        this.root = root;
        this.ignoredVariables = ignoredVariables;
        report = Report.parse(root, "");
    }

    void take(Event.Observation event) {
        if (event instanceof Event.Read read) {
            report = Report.parse(root, read.report());
            report.observed().stream()
                    .filter(Observed::isFile)
                    .forEach(file -> files.put(file.what, Dependency.on(file)));
        } else if (event instanceof Event.MissingDir dir) {
            missingDirs.add(new Dependency(
                    Dependency.Kind.PROBE, Report.fileOf(root, dir.name()).toString()));
        } else if (event instanceof Event.Things all) {
            things = all.names().stream().map(this::dependenciesOn).toList();
        } else if (event instanceof Event.Used used) {
            Set<Dependency> all = new LinkedHashSet<>();
            used.things().stream().forEach(number -> all.addAll(things.get(number)));
            byClass.put(used.className(), all);
        } else if (event instanceof Event.Unobserved unobserved) {
            failure = Optional.of("kit's agent failed in a test JVM: " + unobserved.cause());
        } else {
            failure = Optional.empty();
        }
    }

    /** The dependencies for one name that the agent reported. A file that the tests themselves made gives none. */
    private List<Dependency> dependenciesOn(String thing) {
        String name = thing.substring(thing.indexOf(' ') + 1);
        return switch (thing.substring(0, thing.indexOf(' '))) {
            case "file" -> files.get(Report.fileOf(root, name).toString());
            case "variable" ->
                ignoredVariables.test(name) ? List.of() : List.of(new Dependency(Dependency.Kind.VARIABLE, name));
            case "start" -> List.of(new Dependency(Dependency.Kind.START, name));
            default -> List.of(new Dependency(Dependency.Kind.RESOURCE, name));
        };
    }

    /** Notes that the JVM ran on a server, on copies of the files that were made after this time. */
    void ranOnCopies(long millis) {
        report = report.ofOriginals(millis);
    }

    /** Why the recording is incomplete, to complete "because ...". */
    Optional<String> failure() {
        return failure;
    }

    List<Dependency> missingDirs() {
        return missingDirs;
    }

    Collection<Dependency> files() {
        return files.values();
    }

    /** All that the JVM read, for the task's own record. */
    Report report() {
        return report;
    }

    /** The dependencies of each top-level class that the JVM is responsible for, with or without tests. */
    Map<String, Set<Dependency>> byClass() {
        return byClass;
    }
}
