package kit.runner.engine.execute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.api.internal.TaskDefinition;
import kit.api.tree.Root;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.inputs.TaskInputState;
import kit.runner.engine.outputs.Output;
import kit.runner.engine.outputs.StaleFiles;
import kit.runner.storage.history.DiscoveredInput;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.history.TaskRecord;
import kit.runner.storage.history.WrittenFiles;
import kit.runner.storage.snapshot.Listing;
import kit.runner.storage.snapshot.PortablePaths;
import kit.runner.storage.snapshot.Snapshots;

/** Compares a task with its record. If nothing differs the task is up to date; otherwise the differences are its reasons. */
final class UpToDateCheck {
    private static final int FILES_NAMED = 5;

    /** What the build cache may do for a task that is out of date. */
    enum CacheUse {
        LOAD_AND_STORE,
        STORE,
        /** The inputs do not decide the result. */
        NONE
    }

    /** @param changedInputs the names of the inputs that changed, if nothing else did */
    record OutOfDate(List<Reason> reasons, CacheUse cacheUse, Optional<Set<String>> changedInputs) {}

    private final RunContext run;
    private final ValidTask task;
    private final TaskInputState inputs;
    private final List<Reason> reasons = new ArrayList<>(0);

    private UpToDateCheck(RunContext run, ValidTask task, TaskInputState inputs) {
        this.run = run;
        this.task = task;
        this.inputs = inputs;
    }

    /** Empty if the task is up to date. Its output values are then restored, and its outputs given to its consumers. */
    static Optional<OutOfDate> check(RunContext run, ValidTask task, TaskInputState inputs) {
        UpToDateCheck check = new UpToDateCheck(run, task, inputs);
        return check.forced().or(check::compare);
    }

    /**
     * The result under {@code --verify} for a trackable task: it must execute, and may store to the cache but not load
     * from it.
     */
    static OutOfDate toVerify() {
        return because(Reason.Kind.VERIFY, "", CacheUse.STORE).orElseThrow();
    }

    /** Present if the task must execute whatever its record says. */
    private Optional<OutOfDate> forced() {
        String untracked = task.model().definition().untrackedReason();
        if (untracked != null) {
            return because(Reason.Kind.UNTRACKED, untracked, CacheUse.NONE);
        }
        if (!task.hasOutputs()) {
            return because(Reason.Kind.NO_OUTPUTS, "", CacheUse.NONE);
        }
        if (!inputs.untrackable().isEmpty()) {
            return because(Reason.Kind.UNTRACKABLE, inputs.untrackable().get(0), CacheUse.NONE);
        }
        if (run.options().rerun().test(task.model().path()) && !run.options().verify()) {
            return because(Reason.Kind.RERUN, "", CacheUse.STORE);
        }
        for (TaskDefinition.Guard guard : task.model().adHoc().upToDateConditions()) {
            if (!task.scope().holds(guard)) {
                return because(Reason.Kind.CONDITION, guard.reason(), CacheUse.NONE);
            }
        }
        return Optional.empty();
    }

    private static Optional<OutOfDate> because(Reason.Kind kind, String subject, CacheUse cacheUse) {
        return Optional.of(new OutOfDate(List.of(new Reason(kind, subject)), cacheUse, Optional.empty()));
    }

    private Optional<OutOfDate> compare() {
        TaskRecord record = task.files().record();
        TaskRecord.Success success = task.files().lastSuccess();
        if (record != null && record.failedWith().filter(this::areTheInputs).isPresent()) {
            return because(Reason.Kind.FAILED, "", CacheUse.STORE);
        }
        if (record == null || success == null) {
            return because(
                    record == null ? Reason.Kind.FIRST_RUN : Reason.Kind.UNFINISHED, "", CacheUse.LOAD_AND_STORE);
        }
        if (success.inputs().containsKey(TaskInputState.PARTIAL)
                && !task.model().adHoc().acceptsPartial()) {
            return because(Reason.Kind.PARTIAL, "", CacheUse.LOAD_AND_STORE);
        }
        Set<String> changed = compareInputs(success);
        int inputReasons = reasons.size();
        Fingerprint discovered = success.discovered();
        if (!discovered.trees().isEmpty()) {
            compareFiles("discovered inputs", task.discovered(run, discovered.roots()), discovered);
        }
        boolean onlyInputs = reasons.size() == inputReasons;
        // Skip comparing the outputs if the task is already known to run from scratch.
        if (reasons.isEmpty() || task.wantsChanges()) {
            Optional<Reason> damage = compareOutputs(record);
            damage.ifPresent(reasons::add);
            onlyInputs &= damage.isEmpty();
        }
        // Restore the values last, and only if the actions will not run: they could not set a restored value.
        if (reasons.isEmpty() && !run.options().verify() && !new OutputValues(run, task).restore(success.values())) {
            return because(Reason.Kind.UNFINISHED, "", CacheUse.LOAD_AND_STORE);
        }
        if (!reasons.isEmpty()) {
            return Optional.of(new OutOfDate(
                    reasons.stream().distinct().toList(),
                    CacheUse.LOAD_AND_STORE,
                    onlyInputs ? Optional.of(changed) : Optional.empty()));
        }
        StaleFiles.removeFromDirectories(task.files());
        task.files().publish(record.outputs());
        return Optional.empty();
    }

    private boolean areTheInputs(Map<String, Fingerprint> recorded) {
        return inputs.fingerprints().entrySet().stream()
                .allMatch(now -> Optional.ofNullable(recorded.get(now.getKey()))
                        .filter(before -> before.hash().equals(now.getValue().hash()))
                        .isPresent());
    }

    private Set<String> compareInputs(TaskRecord.Success success) {
        Map<String, Fingerprint> current = inputs.fingerprints();
        Set<String> changed = new LinkedHashSet<>();
        current.forEach((name, now) -> {
            Fingerprint before = success.inputs().get(name);
            if (before == null || !before.hash().equals(now.hash())) {
                changed.add(name);
            }
        });
        if (!changed.isEmpty() || current.size() != success.inputs().size()) {
            success.inputs().keySet().stream()
                    .filter(name -> !current.containsKey(name) && !name.equals(TaskInputState.PARTIAL))
                    .forEach(changed::add);
        }
        for (String name : changed) {
            if (name.endsWith(TaskInputState.CODE)) {
                String owner = name.substring(0, name.length() - TaskInputState.CODE.length())
                        .strip();
                reasons.add(new Reason(Reason.Kind.CODE_CHANGED, owner.isEmpty() ? "the task" : owner));
            } else if (name.equals(TaskInputState.TOOL)) {
                reasons.add(Reason.of(Reason.Kind.TOOL_CHANGED));
            } else if (name.equals(TaskInputState.UNOBSERVED)) {
                reasons.add(Reason.of(Reason.Kind.OBSERVING_CHANGED));
            } else if (name.equals(TaskInputState.LOCATION)) {
                reasons.add(Reason.of(Reason.Kind.MOVED));
            } else {
                explain(
                        name,
                        current.getOrDefault(name, Fingerprint.NONE),
                        success.inputs().getOrDefault(name, Fingerprint.NONE));
            }
        }
        return changed;
    }

    private void compareFiles(String name, Fingerprint now, Fingerprint before) {
        if (!now.hash().equals(before.hash())) {
            explain(name, now, before);
        }
    }

    /** Adds at least one reason. */
    private void explain(String name, Fingerprint now, Fingerprint before) {
        List<Fingerprint.Difference> differences = now.since(before);
        if (differences.isEmpty()) {
            reasons.add(new Reason(Reason.Kind.VALUE_CHANGED, Declared.shown(name)));
        }
        for (Fingerprint.Difference difference : differences.subList(0, Math.min(FILES_NAMED, differences.size()))) {
            Reason.Kind kind = switch (difference.kind()) {
                case ADDED -> Reason.Kind.FILE_ADDED;
                case CHANGED -> Reason.Kind.FILE_CHANGED;
                case REMOVED -> Reason.Kind.FILE_REMOVED;
            };
            DiscoveredInput root = DiscoveredInput.parse(difference.root());
            reasons.add(
                    switch (root.kind()) {
                        case VARIABLE -> new Reason(Reason.Kind.VARIABLE_CHANGED, root.name());
                        case PROGRAM -> new Reason(Reason.Kind.PROGRAM_CHANGED, root.name());
                        default -> new Reason(kind, PortablePaths.join(root.name(), difference.path()));
                    });
        }
        if (differences.size() > FILES_NAMED) {
            reasons.add(new Reason(Reason.Kind.MORE_FILES, String.valueOf(differences.size() - FILES_NAMED)));
        }
    }

    /** The first difference between the outputs and the record. */
    private Optional<Reason> compareOutputs(TaskRecord record) {
        List<Output> outputs = task.files().outputs();
        for (int i = 0; i < Math.max(outputs.size(), record.outputs().size()); i++) {
            Output output = i < outputs.size() ? outputs.get(i) : null;
            WrittenFiles written =
                    i < record.outputs().size() ? record.outputs().get(i) : null;
            if (output == null
                    || written == null
                    || !written.name().equals(output.name())
                    || !run.places().isName(written.root(), output.path())) {
                String name = output == null ? requireNonNull(written).name() : output.name();
                return Optional.of(new Reason(Reason.Kind.OUTPUT_MOVED, name));
            }
            Optional<Reason> difference = compareOutput(output, written);
            if (difference.isPresent()) {
                return difference;
            }
        }
        return Optional.empty();
    }

    private Optional<Reason> compareOutput(Output output, WrittenFiles written) {
        Snapshots snapshots = run.snapshots();
        if (written.files().entries().isEmpty()) {
            Reason.Kind kind = output.directory() ? Reason.Kind.OUTPUT_REMOVED : Reason.Kind.OUTPUT_CHANGED;
            return output.directory() == (snapshots.stat(output.path()) != null)
                    ? Optional.empty()
                    : Optional.of(new Reason(kind, written.root()));
        }
        if (output.directory()
                && output.inBuildDir()
                && snapshots
                        .written(Root.of(output.path()))
                        .hash()
                        .equals(written.files().hash())) {
            return Optional.empty();
        }
        for (Listing.Entry entry : written.files().entries()) {
            Listing.Entry now = snapshots.look(output.path(), entry.path());
            if (!entry.sameContent(now)) {
                return Optional.of(new Reason(
                        now == null ? Reason.Kind.OUTPUT_REMOVED : Reason.Kind.OUTPUT_CHANGED,
                        PortablePaths.join(written.root(), entry.path())));
            }
        }
        return Optional.empty();
    }
}
