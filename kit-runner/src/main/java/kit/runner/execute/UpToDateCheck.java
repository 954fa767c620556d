package kit.runner.execute;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import kit.api.Outcome;
import kit.api.internal.TaskDefinition;
import kit.api.internal.files.Root;
import kit.runner.declare.Declared;
import kit.runner.history.Fingerprint;
import kit.runner.history.TaskRecord;
import kit.runner.history.Written;
import kit.runner.snapshot.Listing;
import kit.runner.snapshot.Places;
import kit.runner.snapshot.Snapshots;
import org.jspecify.annotations.Nullable;

/** Compares the task with its record. If nothing differs it is done; otherwise the differences are its reasons. */
final class UpToDateCheck implements Step {
    private static final int FILES_NAMED = 5;

    @Override
    public @Nullable Outcome apply(Work work) {
        work.changedInputs = null;
        work.forced = isForced(work);
        if (work.forced) {
            return null;
        }
        TaskRecord record = work.previous();
        TaskRecord.Success success = work.previousSuccess();
        if (record == null || success == null) {
            work.because(record == null ? Reason.Kind.FIRST_RUN : Reason.Kind.UNFINISHED, "");
            return null;
        }
        Set<String> changed = compareInputs(work, success);
        int explained = work.reasons.size();
        if (!success.discovered().trees().isEmpty()) {
            compareFiles(
                    work,
                    "discovered inputs",
                    InputFingerprints.ofDiscovered(work, success.discovered().roots()),
                    success.discovered());
        }
        // Once it is certain that the outputs will be made afresh, their state no longer matters.
        if (work.reasons.isEmpty() || work.wantsChanges()) {
            compareOutputs(work, record);
        }
        if (work.reasons.isEmpty() && !OutputValues.restore(work, success.values())) {
            work.because(Reason.Kind.UNFINISHED, "");
        }
        if (!work.reasons.isEmpty()) {
            work.changedInputs = work.reasons.size() == explained ? changed : null;
            return null;
        }
        new OutputCleaner(work).removeStale();
        OutputRecorder.publish(work, record.outputs());
        return Outcome.UP_TO_DATE;
    }

    private static boolean isForced(Work work) {
        String untracked = work.model.definition().untrackedReason();
        if (untracked != null) {
            work.because(Reason.Kind.UNTRACKED, untracked);
        } else if (!work.hasOutputs()) {
            work.because(Reason.Kind.NO_OUTPUTS, "");
        } else if (work.run.options().rerun()) {
            work.because(Reason.Kind.RERUN, "");
        } else {
            for (TaskDefinition.Guard guard : work.model.adHoc().upToDateConditions()) {
                if (work.reasons.isEmpty() && !work.holds(guard)) {
                    work.because(Reason.Kind.CONDITION, guard.reason());
                }
            }
        }
        return !work.reasons.isEmpty();
    }

    private static Set<String> compareInputs(Work work, TaskRecord.Success success) {
        Set<String> changed = new LinkedHashSet<>();
        work.inputs.forEach((name, now) -> {
            Fingerprint before = success.inputs().get(name);
            if (before == null || !before.hash().equals(now.hash())) {
                changed.add(name);
            }
        });
        if (!changed.isEmpty() || work.inputs.size() != success.inputs().size()) {
            success.inputs().keySet().stream()
                    .filter(name -> !work.inputs.containsKey(name))
                    .forEach(changed::add);
        }
        for (String name : changed) {
            if (name.endsWith(InputFingerprints.CODE)) {
                String owner = name.substring(0, name.length() - InputFingerprints.CODE.length())
                        .strip();
                work.because(Reason.Kind.CODE_CHANGED, owner.isEmpty() ? "the task" : owner);
            } else if (name.equals(InputFingerprints.TOOL) || name.equals(InputFingerprints.LOCATION)) {
                work.because(name.equals(InputFingerprints.TOOL) ? Reason.Kind.TOOL_CHANGED : Reason.Kind.MOVED, "");
            } else {
                compareFiles(
                        work,
                        name,
                        work.inputs.getOrDefault(name, Fingerprint.NONE),
                        success.inputs().getOrDefault(name, Fingerprint.NONE));
            }
        }
        return changed;
    }

    private static void compareFiles(Work work, String name, Fingerprint now, Fingerprint before) {
        if (now.hash().equals(before.hash())) {
            return;
        }
        List<Fingerprint.Difference> differences = now.since(before);
        if (differences.isEmpty()) {
            work.because(Reason.Kind.VALUE_CHANGED, Declared.shown(name));
        }
        for (Fingerprint.Difference difference : differences.subList(0, Math.min(FILES_NAMED, differences.size()))) {
            Reason.Kind kind = switch (difference.kind()) {
                case ADDED -> Reason.Kind.FILE_ADDED;
                case CHANGED -> Reason.Kind.FILE_CHANGED;
                case REMOVED -> Reason.Kind.FILE_REMOVED;
            };
            work.because(kind, Places.join(difference.root(), difference.path()));
        }
        if (differences.size() > FILES_NAMED) {
            work.because(Reason.Kind.MORE_FILES, String.valueOf(differences.size() - FILES_NAMED));
        }
    }

    private static void compareOutputs(Work work, TaskRecord record) {
        for (int i = 0; i < Math.max(work.outputs.size(), record.outputs().size()); i++) {
            Work.Output output = i < work.outputs.size() ? work.outputs.get(i) : null;
            Written written = i < record.outputs().size() ? record.outputs().get(i) : null;
            if (output == null
                    || written == null
                    || !written.name().equals(output.name())
                    || !work.run.places().isName(written.root(), output.path())) {
                work.because(
                        Reason.Kind.OUTPUT_MOVED,
                        output == null ? requireNonNull(written).name() : output.name());
                return;
            }
            compareOutput(work, output, written);
        }
    }

    private static void compareOutput(Work work, Work.Output output, Written written) {
        Snapshots snapshots = work.run.snapshots();
        if (written.files().entries().isEmpty()) {
            if (output.directory() != Files.exists(output.path())) {
                work.because(
                        output.directory() ? Reason.Kind.OUTPUT_REMOVED : Reason.Kind.OUTPUT_CHANGED, written.root());
            }
            return;
        }
        if (output.directory()
                && output.inBuildDir()
                && snapshots
                        .written(Root.of(output.path()))
                        .hash()
                        .equals(written.files().hash())) {
            return;
        }
        for (Listing.Entry entry : written.files().entries()) {
            Listing.Entry now = snapshots.look(output.path(), entry.path());
            if (!entry.sameContent(now)) {
                work.because(
                        now == null ? Reason.Kind.OUTPUT_REMOVED : Reason.Kind.OUTPUT_CHANGED,
                        Places.join(written.root(), entry.path()));
                return;
            }
        }
    }
}
