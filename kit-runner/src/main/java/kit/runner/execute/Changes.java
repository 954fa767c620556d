package kit.runner.execute;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import kit.api.BuildException;
import kit.api.FileCollection;
import kit.api.InputChanges;
import kit.api.PathProvider;
import kit.runner.declare.Declared;
import kit.runner.declare.Role;
import kit.runner.history.Fingerprint;
import kit.runner.history.TaskRecord;
import org.jspecify.annotations.Nullable;

/** The {@link InputChanges} of one execution. It notes which inputs the task asks about. */
final class Changes implements InputChanges {
    private final Work work;
    private Map<String, Fingerprint> earlier;
    private boolean incremental;
    private final Set<String> asked = ConcurrentHashMap.newKeySet();

    private Changes(Work work, TaskRecord.@Nullable Success base) {
        this.work = work;
        incremental = base != null;
        earlier = base == null ? Map.of() : base.inputs();
    }

    static Changes fromScratch(Work work) {
        return new Changes(work, null);
    }

    /** Incremental if nothing but files changed, in inputs that the task is not known to pass over. */
    static Changes of(Work work) {
        TaskRecord.Success base = work.previousSuccess();
        Set<String> changed = work.changedInputs;
        boolean incremental = base != null
                && changed != null
                && work.wantsChanges()
                && (base.asked().isEmpty() || base.asked().containsAll(changed))
                && changed.stream().allMatch(name -> differsInFilesOnly(work, name, base))
                && base.localState().equals(Execution.localStateOf(work));
        return new Changes(work, incremental ? base : null);
    }

    private static boolean differsInFilesOnly(Work work, String name, TaskRecord.Success base) {
        Fingerprint now = work.inputs.get(name);
        Fingerprint before = base.inputs().get(name);
        Declared member = work.declarations().where(Role::isInputFiles).stream()
                .filter(input -> input.name().equals(name))
                .findFirst()
                .orElse(null);
        if (member == null || now == null || before == null) {
            return false;
        }
        // No list of changed files can tell of a new order.
        List<String> kept = now.roots().stream()
                .filter(Set.copyOf(before.roots())::contains)
                .toList();
        return kept.equals(
                before.roots().stream().filter(Set.copyOf(kept)::contains).toList());
    }

    /** Whether the task built on its old outputs without looking at something that changed. */
    boolean wereMissed() {
        return incremental && !asked.containsAll(requireNonNull(work.changedInputs));
    }

    /** What to remember for next time. A run from scratch may have had no need to ask. */
    Set<String> asked(Set<String> lastTime) {
        return asked.isEmpty() ? lastTime : Set.copyOf(asked);
    }

    @Override
    public boolean isIncremental() {
        return incremental;
    }

    @Override
    public void startOver() {
        if (incremental) {
            new OutputCleaner(work).removePrevious(written -> true);
            incremental = false;
            earlier = Map.of();
        }
    }

    @Override
    public List<Change> of(FileCollection input) {
        return changesIn(input);
    }

    @Override
    public List<Change> of(PathProvider input) {
        return changesIn(input);
    }

    @SuppressWarnings("ReferenceEquality")
    private List<Change> changesIn(Object input) {
        Declared member = work.declarations().where(Role::isInputFiles).stream()
                .filter(declared -> declared.holder() == input)
                .findFirst()
                .orElseThrow(
                        () -> new BuildException(
                                "changes.of(...) was given something that is no input of this task\n"
                                        + "Pass the field itself, marked @InputFiles, @InputDirectory, @InputFile or @Classpath."));
        asked.add(member.name());
        List<Change> changes = new ArrayList<>();
        for (Fingerprint.Difference found : requireNonNull(work.inputs.get(member.name()))
                .since(earlier.getOrDefault(member.name(), Fingerprint.NONE))) {
            Path file = work.run.places().path(found.root()).resolve(found.path());
            changes.add(new Change(
                    found.kind(),
                    file,
                    found.path().isEmpty() ? file.getFileName().toString() : found.path()));
        }
        // Removals come first, so that a file which moved between two roots is not removed after it was made.
        changes.sort(Comparator.comparing(change -> change.kind() != Kind.REMOVED));
        return changes;
    }
}
