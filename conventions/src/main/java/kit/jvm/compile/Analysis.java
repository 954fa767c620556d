package kit.jvm.compile;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import com.google.common.graph.Traverser;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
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
import kit.api.format.CountedLists;
import kit.api.format.RecordLog;
import org.jspecify.annotations.Nullable;

/**
 * What is kept between compiles: the facts of each source, and what javac loaded from the classpath.
 *
 * <p>Its file holds a format number; the sources, each its path from the root project and its facts; the classes loaded
 * from directories, each its name, summary and references; and the classes that those loaded from jars mention. It needs no
 * checksum: kit compiles from scratch if the file has changed.
 */
final class Analysis {
    /** Negative, because the first format had none and began with a count. */
    private static final int FORMAT = -2;

    /** A class in a directory on the classpath, and the classes that its API mentions. */
    private record Upstream(ClassSummary summary, NameSet references) {
        /** One that javac loaded and found that no source can name. Any change to it counts as one of its header. */
        static final Upstream HIDDEN = new Upstream(new ClassSummary(0, Map.of()), NameSet.of(List.of()));
    }

    private final Map<Path, SourceFacts> facts = new HashMap<>();
    private final Map<String, Upstream> upstream = new HashMap<>();
    private NameSet mentionedByJars = NameSet.of(List.of());

    /** Null if there is no such file, or it has another format. */
    static @Nullable Analysis read(Path file, Path base) throws IOException {
        if (!Files.isRegularFile(file)) {
            return null;
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file)));
        if (in.readInt() != FORMAT) {
            return null;
        }
        Analysis analysis = new Analysis();
        CountedLists.readEach(
                in, () -> analysis.facts.put(base.resolve(in.readUTF()).normalize(), SourceFacts.read(in)));
        analysis.upstream.putAll(CountedLists.readMap(in, () -> new Upstream(ClassSummary.read(in), NameSet.read(in))));
        analysis.mentionedByJars = NameSet.read(in);
        return analysis;
    }

    void write(Path file, Path base) throws IOException {
        Files.write(file, RecordLog.encode(out -> {
            out.writeInt(FORMAT);
            CountedLists.write(out, new TreeMap<>(facts).entrySet(), entry -> {
                Path source = entry.getKey();
                out.writeUTF((source.startsWith(base) ? base.relativize(source) : source).toString());
                entry.getValue().write(out);
            });
            CountedLists.writeMap(out, new TreeMap<>(upstream), known -> {
                known.summary().write(out);
                known.references().write(out);
            });
            mentionedByJars.write(out);
        }));
    }

    Set<Path> sources() {
        return facts.keySet();
    }

    SourceFacts remove(Path source) {
        return Objects.requireNonNullElse(facts.remove(source), SourceFacts.NONE);
    }

    /** Merges in the facts from one run of javac. */
    void add(Javac.Result result) {
        facts.putAll(result.facts());
        result.loaded().fromDirectories().forEach((name, classFile) -> {
            if (!upstream.containsKey(name)) {
                putUpstream(name, classFile);
            }
        });
        mentionedByJars = mentionedByJars.with(result.loaded().mentionedByJars());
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

    private @Nullable ClassSummary putUpstream(String name, byte @Nullable [] classFile) {
        ClassSummary summary = ClassSummary.of(classFile);
        if (classFile == null) {
            upstream.remove(name);
        } else if (summary == null) {
            upstream.put(name, Upstream.HIDDEN);
        } else {
            upstream.put(name, new Upstream(summary, NameSet.of(ApiReferences.of(classFile))));
        }
        return summary;
    }

    ApiChanges updateUpstream(List<InputChanges.Change> changed, List<Path> classpath) throws IOException {
        ApiChanges changes = new ApiChanges();
        for (InputChanges.Change change : changed) {
            String name = change.path()
                    .substring(0, change.path().length() - ".class".length())
                    .replace('/', '.');
            Upstream before = upstream.get(name);
            Path file = classpath.stream()
                    .map(dir -> dir.resolve(change.path()))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElse(null);
            if (before != null) {
                changes.add(name, before.summary(), putUpstream(name, file == null ? null : Files.readAllBytes(file)));
            } else if (change.kind() != InputChanges.Kind.CHANGED) {
                // javac never loaded this class, so only its existence can matter: a source that mentions its name may
                // now
                // resolve differently.
                changes.addedOrRemoved(name, file == null);
            }
        }
        return changes;
    }

    /**
     * The sources that the changes can affect. If a header changed, this task's class files are read from {@code
     * classes}.
     */
    Set<Path> affectedBy(ApiChanges changes, Pending classes) throws IOException, MustCompileAll {
        if (!changes.outdated().isEmpty()) {
            changes.addExposing(leadingTo(changes.outdated(), classes));
        }
        for (String name : changes.classes()) {
            if (mentionedByJars.has(name)) {
                throw new MustCompileAll("a jar on its classpath refers to " + name + ", which may have changed");
            }
        }
        return where(changes::affect);
    }

    /** The classes whose APIs mention one of the targets, however indirectly. */
    private Set<String> leadingTo(Set<String> targets, Pending classes) throws IOException {
        Multimap<Integer, String> mentionedBy = ArrayListMultimap.create();
        upstream.forEach((name, known) -> known.references().codes().forEach(code -> mentionedBy.put(code, name)));
        for (String name : owners().keySet()) {
            byte[] classFile = classes.bytesOf(name);
            if (classFile != null) {
                ApiReferences.of(classFile).forEach(mentioned -> mentionedBy.put(mentioned.hashCode(), name));
            }
        }
        Set<String> found = new HashSet<>();
        Traverser.<String>forGraph(name -> mentionedBy.get(name.hashCode()))
                .breadthFirst(targets)
                .forEach(found::add);
        return found;
    }

    /** javac finds a package and a class of one name only if it compiles both. */
    void checkNoPackageIsAClass() throws MustCompileAll {
        Set<String> classes = owners().keySet();
        for (String name : facts.values().stream().map(SourceFacts::packageName).collect(Collectors.toSet())) {
            for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
                if (classes.contains(name.substring(0, end))) {
                    throw new MustCompileAll(name.substring(0, end) + " is both a class and a package");
                }
            }
        }
    }

    private Set<Path> where(Predicate<SourceFacts> condition) {
        return new HashSet<>(Maps.filterValues(facts, condition::test).keySet());
    }

    /** The sources that use these sources' classes, however indirectly. */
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

    /** The sources of these sources' {@link SourceFacts#companions}, however indirect. */
    Set<Path> companionsOf(Set<Path> sources) {
        return reached(sources, owners(), source -> factsOf(source).companions());
    }

    /**
     * The sources reachable from {@code start} through the classes that each one names. A source in {@code start} is in
     * the result only if it is on a cycle.
     */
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
     * The sources that should have been compiled with these: new companions, those that declare the same class, and
     * those whose constants form a cycle with constants of these, since only javac can tell whether such fields are
     * constants at all.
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
