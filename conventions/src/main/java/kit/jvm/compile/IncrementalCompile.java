package kit.jvm.compile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import kit.api.InputChanges;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the edited files, then those that the resulting API changes can affect, and so on until nothing changes.
 * A file is affected by a class that it uses if the class's header changed, or a member whose name it mentions; by any
 * change to a class that it inherits from; and by a class of a name that it mentions coming or going.
 */
final class IncrementalCompile {
    private static final int MOST_ROUNDS = 6;

    private final CompileRequest request;
    private final Javac javac;
    private final Analysis analysis;
    private final boolean processed;
    private final Pending pending;
    private final Set<Path> compiled = new HashSet<>();
    private final Set<String> messages = new LinkedHashSet<>();

    /** Updates the analysis as it goes. If the sources are {@code processed}, only method bodies may change. */
    IncrementalCompile(CompileRequest request, Javac javac, Analysis analysis, boolean processed) {
        this.request = request;
        this.javac = javac;
        this.analysis = analysis;
        this.processed = processed;
        pending = new Pending(request.destination());
    }

    Pending pending() {
        return pending;
    }

    String messages() {
        return String.join("", messages);
    }

    int compiled() {
        return compiled.size();
    }

    /** Null if it is done; otherwise why everything must be compiled. */
    @Nullable
    String run(Edits edits) throws IOException {
        String obstacle = obstacleIn(edits);
        if (obstacle != null) {
            return obstacle;
        }
        ApiChanges changes = analysis.updateUpstream(edits.classpath(), request.classpath());
        Set<Path> current = Set.copyOf(request.sources());
        for (Path gone : analysis.sources().stream()
                .filter(source -> !current.contains(source))
                .toList()) {
            for (String name : analysis.remove(gone).classes()) {
                changes.add(name, pending.summaryOf(name), null);
                pending.remove(name);
            }
        }
        Set<Path> batch = analysis.affectedBy(changes);
        edits.sources().stream()
                .map(InputChanges.Change::file)
                .filter(current::contains)
                .forEach(batch::add);
        // The analysis may come from a checkout where a source outside the project had another path.
        current.stream().filter(source -> !analysis.sources().contains(source)).forEach(batch::add);
        for (int round = 0; !batch.isEmpty(); round++) {
            Javac.Result result = compile(batch);
            if (result == null) {
                return "annotation processors may read the declarations that changed";
            }
            Set<Path> affected = analysis.affectedBy(apply(batch, result));
            affected.removeAll(batch);
            // Files that keep changing each other settle only when they are compiled together.
            batch = round < MOST_ROUNDS || affected.isEmpty() ? affected : new HashSet<>(current);
        }
        return null;
    }

    private @Nullable String obstacleIn(Edits edits) {
        for (InputChanges.Change change : edits.classpath()) {
            if (processed || !change.path().endsWith(".class") || change.file().endsWith("module-info.class")) {
                return change.path() + " changed on its classpath";
            }
        }
        for (InputChanges.Change change : edits.sources()) {
            if (change.file().endsWith("module-info.java")) {
                return "module-info.java changed";
            }
            if (processed && change.kind() != InputChanges.Kind.CHANGED) {
                return "annotation processors may read the sources that came or went";
            }
        }
        return null;
    }

    /** Compiles the batch, which grows by whatever must be compiled with it. Null if that cannot be done in part. */
    private Javac.@Nullable Result compile(Set<Path> batch) throws IOException {
        while (true) {
            batch.addAll(analysis.companionsOf(batch));

            Javac.Result result;
            try {
                result = javac.compileSome(
                        request.sources().stream().filter(batch::contains).toList(), pending, visibleBeside(batch));
            } catch (CompileFailure e) {
                // The error may come from the old class of a file that depends on these.
                if (e.inSyntax || (!processed && !batch.addAll(analysis.dependentsOf(batch)))) {
                    throw e;
                }
                if (processed) {
                    return null;
                }
                continue;
            }
            if (processed
                    && batch.stream()
                            .anyMatch(source -> !analysis.hasOutline(
                                    source,
                                    requireNonNull(result.facts().get(source)).outline()))) {
                return null;
            }
            if (!batch.addAll(analysis.missingFrom(result.facts()))) {
                return result;
            }
        }
    }

    private Predicate<String> visibleBeside(Set<Path> batch) {
        Map<String, Path> owners = analysis.owners();
        // A class of no source is a processor's, or else belongs to another task that shares the directory.
        return name -> owners.containsKey(name) ? !batch.contains(owners.get(name)) : processed;
    }

    private ApiChanges apply(Set<Path> batch, Javac.Result result) throws IOException {
        ApiChanges changes = new ApiChanges();
        Set<String> names = new HashSet<>(result.classes().keySet());
        batch.forEach(source -> names.addAll(analysis.remove(source).classes()));
        for (String name : names) {
            byte[] bytes = result.classes().get(name);
            byte[] old = pending.bytesOf(name);
            if (!Arrays.equals(old, bytes)) {
                changes.add(name, ClassSummary.of(old), ClassSummary.of(bytes));
                if (bytes == null) {
                    pending.remove(name);
                } else {
                    pending.put(name, bytes);
                }
            }
        }
        analysis.putAll(result.facts());
        analysis.summarizeUpstream(result.upstream());
        compiled.addAll(batch);
        messages.add(result.messages());
        return changes;
    }
}
