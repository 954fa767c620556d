package kit.runner.engine.execute;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import kit.api.BuildException;
import kit.api.FileCollection;
import kit.api.InputChanges;
import kit.api.PathProvider;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.inputs.TaskInputState;
import kit.runner.engine.outputs.OutputCleaner;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.history.TaskRecord;
import org.jspecify.annotations.Nullable;

/** The {@link InputChanges} of one execution. It notes which inputs the task asks about. */
final class Changes implements InputChanges {
    /** The run that an incremental one builds on, and the inputs that changed since. */
    private record Base(Map<String, Fingerprint> inputs, Set<String> changed) {}

    private final ValidTask task;
    private final TaskInputState inputs;
    private final OutputCleaner cleaner;
    private final Set<String> askedBefore;
    private final Set<String> asked = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Base base;

    private Changes(
            ValidTask task,
            TaskInputState inputs,
            OutputCleaner cleaner,
            Set<String> askedBefore,
            @Nullable Base base) {
        this.task = task;
        this.inputs = inputs;
        this.cleaner = cleaner;
        this.askedBefore = askedBefore;
        this.base = base;
    }

    /**
     * The execution is incremental if only files changed, and only in inputs whose changes the task asked about last
     * time (in any input, if it asked about none).
     */
    static Changes of(ValidTask task, TaskInputState inputs, Optional<Set<String>> changed, OutputCleaner cleaner) {
        TaskRecord.Success last = task.files().lastSuccess();
        if (last == null) {
            return new Changes(task, inputs, cleaner, Set.of(), null);
        }
        boolean incremental = changed.isPresent()
                && task.wantsChanges()
                && (last.asked().isEmpty() || last.asked().containsAll(changed.get()))
                && changed.get().stream().allMatch(name -> differsInFilesOnly(task, name, inputs, last))
                && last.localState().equals(task.localState());
        return new Changes(
                task, inputs, cleaner, last.asked(), incremental ? new Base(last.inputs(), changed.get()) : null);
    }

    /** The changes for a second attempt, in which every file is new. */
    Changes fromScratch() {
        return new Changes(task, inputs, cleaner, asked(), null);
    }

    private static boolean differsInFilesOnly(
            ValidTask task, String name, TaskInputState inputs, TaskRecord.Success last) {
        Fingerprint now = inputs.fingerprints().get(name);
        Fingerprint before = last.inputs().get(name);
        boolean files = task.declarations().where(Role::isInputFiles).stream()
                .anyMatch(input -> input.name().equals(name));
        if (!files || now == null || before == null) {
            return false;
        }
        // A list of changed files cannot express a new order of the roots.
        List<String> kept = now.roots().stream()
                .filter(Set.copyOf(before.roots())::contains)
                .toList();
        return kept.equals(
                before.roots().stream().filter(Set.copyOf(kept)::contains).toList());
    }

    /** Whether the task ran incrementally but did not ask about an input that changed. */
    boolean wereMissed() {
        Base known = base;
        return known != null && !asked.containsAll(known.changed());
    }

    /**
     * The inputs whose changes the task asked about, for its record. If it asked about none, as a full run may, the
     * earlier set is kept.
     */
    Set<String> asked() {
        return asked.isEmpty() ? askedBefore : Set.copyOf(asked);
    }

    @Override
    public boolean isIncremental() {
        return base != null;
    }

    @Override
    public void startOver() {
        if (base != null) {
            cleaner.removePrevious(written -> true);
            base = null;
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
        Declared member = task.declarations().where(Role::isInputFiles).stream()
                .filter(declared -> declared.holder() == input)
                .findFirst()
                .orElseThrow(
                        () -> new BuildException(
                                "changes.of(...) was given something that is no input of this task\n"
                                        + "Pass the field itself, marked @InputFiles, @InputDirectory, @InputFile or @Classpath."));
        asked.add(member.name());
        Base known = base;
        Fingerprint before =
                known == null ? Fingerprint.NONE : known.inputs().getOrDefault(member.name(), Fingerprint.NONE);
        List<Change> changes = new ArrayList<>();
        for (Fingerprint.Difference found :
                requireNonNull(inputs.fingerprints().get(member.name())).since(before)) {
            Path file = task.files().context().places().path(found.root()).resolve(found.path());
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
