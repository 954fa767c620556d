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
import java.util.stream.Collectors;
import kit.api.InputChanges;

/**
 * Compiles the edited files, then those that the resulting API changes can affect, and so on until nothing changes.
 * {@link ApiChanges} has the rules for which files those are.
 */
final class IncrementalCompile {
    private static final int MOST_ROUNDS = 6;
    private static final String DECLARATIONS = "annotation processors may read the declarations that changed";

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

    InProcessCompile.Done run(Edits edits) throws IOException, MustCompileAll {
        checkTrackable(edits);
        ApiChanges changes = analysis.updateUpstream(edits.classpath(), request.classpath());
        Set<Path> current = Set.copyOf(request.sources());
        for (Path gone : analysis.sources().stream()
                .filter(source -> !current.contains(source))
                .toList()) {
            SourceFacts facts = analysis.remove(gone);
            changes.packageMayBeGone(facts.packageName());
            for (String name : facts.classes()) {
                changes.add(name, pending.summaryOf(name), null);
                pending.remove(name);
            }
        }
        Set<Path> batch = analysis.affectedBy(changes, pending);
        edits.sources().stream()
                .map(InputChanges.Change::file)
                .filter(current::contains)
                .forEach(batch::add);
        // The analysis may come from a checkout where a source outside the project had another path.
        current.stream().filter(source -> !analysis.sources().contains(source)).forEach(batch::add);
        for (int round = 0; !batch.isEmpty(); round++) {
            Set<Path> affected = analysis.affectedBy(apply(batch, compile(batch)), pending);
            affected.removeAll(batch);
            // If the files still affect each other after several rounds, compile them all together.
            batch = round < MOST_ROUNDS || affected.isEmpty() ? affected : new HashSet<>(current);
        }
        analysis.checkNoPackageIsAClass();
        return new InProcessCompile.Done(compiled.size(), String.join("", messages));
    }

    private void checkTrackable(Edits edits) throws MustCompileAll {
        for (InputChanges.Change change : edits.classpath()) {
            if (processed
                    || isChecked()
                    || !change.path().endsWith(".class")
                    || change.file().endsWith("module-info.class")) {
                throw new MustCompileAll(change.path() + " changed on its classpath");
            }
        }
        for (InputChanges.Change change : edits.sources()) {
            if (change.file().endsWith("module-info.java")) {
                throw new MustCompileAll("module-info.java changed");
            }
            if (isChecked() && change.file().endsWith("package-info.java")) {
                throw new MustCompileAll("the checks of a whole package may depend on its package-info.java");
            }
            if (processed && change.kind() != InputChanges.Kind.CHANGED) {
                throw new MustCompileAll("annotation processors may read the sources that were added or removed");
            }
        }
    }

    /** Compiles the batch, which grows by whatever must be compiled with it. */
    private Javac.Result compile(Set<Path> batch) throws IOException, MustCompileAll {
        while (true) {
            batch.addAll(analysis.companionsOf(batch));
            Javac.Result result;
            try {
                result = javac.compileSome(
                        request.sources().stream().filter(batch::contains).toList(), pending, visibleBeside(batch));
            } catch (CompileFailure e) {
                if (processed && !e.isLocal) {
                    throw new MustCompileAll(DECLARATIONS);
                }
                // A plug-in's check may treat a class file differently from its source, so only a full compile can
                // confirm its error.
                if (e.isFinding && batch.addAll(request.sources())) {
                    continue;
                }
                // The error may come from the old class of a file that depends on these. And for Java 8 a package
                // without classes exists if javac has seen a source in or below it.
                if (e.isLocal || !batch.addAll(e.missesPackage ? request.sources() : analysis.dependentsOf(batch))) {
                    throw e;
                }
                continue;
            }
            if (!result.facts().keySet().containsAll(batch)) {
                throw new MustCompileAll("kit could not analyze the sources");
            }
            if (processed) {
                checkOnlyBodiesChanged(batch, result);
            }
            boolean grown = isChecked() && batch.addAll(checkedAgain(batch, result));
            if (!batch.addAll(analysis.missingFrom(result.facts())) && !grown) {
                return result;
            }
        }
    }

    private boolean isChecked() {
        return request.options().given().startChecker();
    }

    /**
     * The sources that a plug-in must check again: the dependents of those whose declarations changed. A check may read
     * any part of a declaration, such as an annotation that javac itself ignores.
     */
    private Set<Path> checkedAgain(Set<Path> batch, Javac.Result result) {
        Set<Path> redeclared = batch.stream()
                .filter(source -> !analysis.hasOutline(
                        source, requireNonNull(result.facts().get(source)).outline()))
                .collect(Collectors.toSet());
        return analysis.dependentsOf(redeclared);
    }

    private void checkOnlyBodiesChanged(Set<Path> batch, Javac.Result result) throws IOException, MustCompileAll {
        Map<String, Path> owners = analysis.owners();
        for (Path source : batch) {
            SourceFacts facts = requireNonNull(result.facts().get(source));
            if (!analysis.hasOutline(source, facts.outline())) {
                throw new MustCompileAll(DECLARATIONS);
            }
            for (String name : facts.companions()) {
                if (!owners.containsKey(name) && pending.bytesOf(name) != null) {
                    throw new MustCompileAll(source.getFileName() + " must be compiled with the generated " + name);
                }
            }
        }
    }

    private Predicate<String> visibleBeside(Set<Path> batch) {
        Map<String, Path> owners = analysis.owners();
        // A class without a source was generated by a processor, or belongs to another task that shares the directory.
        return name -> owners.containsKey(name) ? !batch.contains(owners.get(name)) : processed;
    }

    private ApiChanges apply(Set<Path> batch, Javac.Result result) throws IOException {
        ApiChanges changes = new ApiChanges();
        Set<String> names = new HashSet<>(result.classes().keySet());
        for (Path source : batch) {
            SourceFacts before = analysis.remove(source);
            names.addAll(before.classes());
            if (!before.packageName()
                    .equals(requireNonNull(result.facts().get(source)).packageName())) {
                changes.packageMayBeGone(before.packageName());
            }
        }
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
        analysis.add(result);
        compiled.addAll(batch);
        messages.add(result.messages());
        return changes;
    }
}
