package kit.jvm.compile;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.InputChanges;
import org.jspecify.annotations.Nullable;

/**
 * What is kept between compiles: the facts of each source, and the API of each class on the classpath that they use.
 *
 * <p>Its file holds the sources, each its path from the root project and its facts, and then those classes, each its name and
 * summary. It needs no version or checksum: kit compiles from scratch if it or this file has changed.
 */
final class Analysis {
    private final Map<Path, SourceFacts> facts;
    private final Map<String, ClassSummary> upstream;

    Analysis(Map<Path, SourceFacts> facts, Map<String, ClassSummary> upstream) {
        this.facts = facts;
        this.upstream = upstream;
    }

    static @Nullable Analysis read(Path file, Path base) throws IOException {
        if (!Files.isRegularFile(file)) {
            return null;
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file)));
        Analysis analysis = new Analysis(new HashMap<>(), new HashMap<>());
        for (int left = in.readInt(); left > 0; left--) {
            analysis.facts.put(base.resolve(in.readUTF()).normalize(), SourceFacts.read(in));
        }
        for (int left = in.readInt(); left > 0; left--) {
            analysis.upstream.put(in.readUTF(), ClassSummary.read(in));
        }
        return analysis;
    }

    void write(Path file, Path base) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 16);
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(facts.size());
        for (Map.Entry<Path, SourceFacts> entry : new TreeMap<>(facts).entrySet()) {
            out.writeUTF(
                    (entry.getKey().startsWith(base) ? base.relativize(entry.getKey()) : entry.getKey()).toString());
            entry.getValue().write(out);
        }
        out.writeInt(upstream.size());
        for (Map.Entry<String, ClassSummary> entry : new TreeMap<>(upstream).entrySet()) {
            out.writeUTF(entry.getKey());
            entry.getValue().write(out);
        }
        Files.write(file, bytes.toByteArray());
    }

    Set<Path> sources() {
        return facts.keySet();
    }

    SourceFacts remove(Path source) {
        return Objects.requireNonNullElse(facts.remove(source), SourceFacts.NONE);
    }

    void putAll(Map<Path, SourceFacts> more) {
        facts.putAll(more);
    }

    boolean hasOutline(Path source, long outline) {
        return factsOf(source).outline() == outline;
    }

    private SourceFacts factsOf(Path source) {
        return facts.getOrDefault(source, SourceFacts.NONE);
    }

    /** The source of each class. */
    Map<String, Path> owners() {
        Map<String, Path> owners = new HashMap<>();
        facts.forEach((source, found) -> found.classes().forEach(name -> owners.put(name, source)));
        return owners;
    }

    /** Takes the classes on the classpath that a compile used, with their files. */
    void summarizeUpstream(Map<String, Path> used) throws IOException {
        for (Map.Entry<String, Path> entry : used.entrySet()) {
            if (!upstream.containsKey(entry.getKey())) {
                putUpstream(entry.getKey(), entry.getValue());
            }
        }
    }

    private @Nullable ClassSummary putUpstream(String name, @Nullable Path file) throws IOException {
        ClassSummary summary = file == null ? null : ClassSummary.of(Files.readAllBytes(file));
        if (summary == null) {
            upstream.remove(name);
        } else {
            upstream.put(name, summary);
        }
        return summary;
    }

    ApiChanges updateUpstream(List<InputChanges.Change> changed, List<Path> classpath) throws IOException {
        ApiChanges changes = new ApiChanges();
        for (InputChanges.Change change : changed) {
            String name = change.path()
                    .substring(0, change.path().length() - ".class".length())
                    .replace('/', '.');
            ClassSummary before = upstream.get(name);
            Path file = classpath.stream()
                    .map(dir -> dir.resolve(change.path()))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElse(null);
            if (before != null) {
                changes.add(name, before, putUpstream(name, file));
            } else {
                // No file uses it. One that mentions its name may have passed it over, or may now find it.
                changes.cameOrWent(name, file == null);
            }
        }
        return changes;
    }

    Set<Path> affectedBy(ApiChanges changes) {
        return where(changes::affect);
    }

    private Set<Path> where(Predicate<SourceFacts> condition) {
        Set<Path> found = new HashSet<>();
        facts.forEach((source, known) -> {
            if (condition.test(known)) {
                found.add(source);
            }
        });
        return found;
    }

    /** All that use these sources' classes, however indirectly. */
    Set<Path> dependentsOf(Set<Path> sources) {
        Set<Path> all = new HashSet<>(sources);
        for (Set<Path> next = sources; !next.isEmpty(); ) {
            List<String> classes = next.stream()
                    .flatMap(source -> factsOf(source).classes().stream())
                    .toList();
            next = where(known -> classes.stream().anyMatch(known::mayUse));
            next.removeIf(source -> !all.add(source));
        }
        return all;
    }

    /** The sources that these were compiled beside for the sake of {@link SourceFacts#companions}, and theirs. */
    Set<Path> companionsOf(Set<Path> sources) {
        return reached(sources, owners(), source -> factsOf(source).companions());
    }

    /** The other sources that the classes named by these lead to, step by step. One is among them if another leads back. */
    private static Set<Path> reached(Set<Path> start, Map<String, Path> owners, Function<Path, List<String>> named) {
        Set<Path> found = new HashSet<>();
        Deque<Path> open = new ArrayDeque<>(start);
        while (!open.isEmpty()) {
            Path from = open.poll();
            named.apply(from).stream()
                    .map(owners::get)
                    .filter(source -> source != null && !source.equals(from) && found.add(source))
                    .forEach(open::add);
        }
        return found;
    }

    /**
     * The sources that should have been compiled with these: new companions, those that declare the same class, and those
     * whose constants and theirs are made from each other, since only javac can tell whether those are constants at all.
     */
    Set<Path> missingFrom(Map<Path, SourceFacts> compiled) {
        Map<String, Path> owners = owners();
        Set<Path> missing = compiled.values().stream()
                .flatMap(found -> Stream.concat(found.companions().stream(), found.classes().stream()))
                .map(owners::get)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(HashSet::new));
        for (Path source : compiled.keySet()) {
            Set<Path> feeding = reached(
                    Set.of(source),
                    owners,
                    file -> compiled.getOrDefault(file, factsOf(file)).constantsFrom());
            if (feeding.contains(source)) {
                missing.addAll(feeding);
            }
        }
        missing.removeAll(compiled.keySet());
        return missing;
    }
}
