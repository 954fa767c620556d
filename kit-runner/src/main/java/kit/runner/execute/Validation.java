package kit.runner.execute;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.Outcome;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.Problems;
import kit.api.internal.files.FileStat;
import kit.api.internal.files.Root;
import kit.api.internal.values.Setting;
import kit.api.internal.values.Value;
import kit.runner.console.FailureText;
import kit.runner.declare.Declared;
import kit.runner.declare.Role;
import org.jspecify.annotations.Nullable;

/** Computes each of the task's values for the last time, and fails with all that is wrong with them at once. */
final class Validation implements Step {
    @Override
    public @Nullable Outcome apply(Work work) {
        List<Problem> problems = new ArrayList<>();
        work.declarations().problems().forEach(problem -> problems.add(work.problem(Origin.UNKNOWN, problem)));
        List<Work.Output> outputs = new ArrayList<>(1);
        List<Path> localState = new ArrayList<>(0);
        for (Declared member : work.declarations().where(Role::isWrittenPath)) {
            Path path = isPresent(work, member, problems) ? member.path() : null;
            if (path != null && !member.role().isOutputPath()) {
                localState.add(path);
                if (member.role() == Role.CACHED_STATE) {
                    work.cachedState.put(member.name(), path);
                }
            } else if (path != null) {
                outputs.add(new Work.Output(
                        member.name(), path, member.role() == Role.OUTPUT_DIRECTORY, work.run.isInBuildDir(path)));
                checkOutput(work, member, outputs.get(outputs.size() - 1), problems);
            }
        }
        work.outputs = outputs;
        work.localState = localState;
        for (Declared member : work.declarations().where(Role::isInput)) {
            if (isPresent(work, member, problems) && (member.role() == Role.FILE || member.role() == Role.DIRECTORY)) {
                checkInput(work, member, problems);
            }
        }
        Problems.throwIfAny(problems);
        return null;
    }

    private static boolean isPresent(Work work, Declared member, List<Problem> problems) {
        try {
            if (member.settle() != null) {
                return true;
            }
        } catch (RuntimeException e) {
            Origin origin = FailureText.originOf(e).or(member.origin());
            problems.add(work.problem(
                    origin, "cannot work out '" + member.shownName() + "': " + FailureText.messageOf(e), e));
            return false;
        }
        if (!member.marking().optional()) {
            problems.add(
                    work.problem(member.origin(), "has no value for '" + member.shownName() + "'\n" + advice(member)));
        }
        return false;
    }

    private static String advice(Declared member) {
        if (member.holder() instanceof Value<?> value && !(value instanceof Setting<?> setting && setting.isBlank())) {
            Value.Absence absence = value.whyAbsent();
            return "'" + member.shownName() + "' comes from " + absence.cause() + ".\n" + absence.fix();
        }
        return "Set it where the task is registered, or mark it optional = true.";
    }

    private static void checkInput(Work work, Declared member, List<Problem> problems) {
        Path path = requireNonNull(member.path());
        boolean directory = member.role() == Role.DIRECTORY;
        // A file that is to be hashed anyway shows by that that it is there.
        if (!directory && work.isTracked() && work.listing(Root.of(path)).isOneFile()) {
            return;
        }
        FileStat stat = FileStat.of(path);
        String lead =
                "needs the " + (directory ? "directory " : "file ") + path + " for '" + member.shownName() + "', ";
        if (stat == null && !member.marking().skipWhenEmpty()) {
            problems.add(
                    work.problem(
                            member.origin(),
                            lead
                                    + "which does not exist\nCorrect the path. If a task makes it, give that task's output instead of a path."));
        } else if (stat != null && stat.isDirectory() != directory) {
            problems.add(work.problem(
                    member.origin(),
                    lead + "which is a " + (directory ? "file" : "directory")
                            + "\nCorrect the path, or the kind of input."));
        }
    }

    /** In a build directory, whatever is in the way is stale and will be removed. */
    private static void checkOutput(Work work, Declared member, Work.Output output, List<Problem> problems) {
        FileStat stat = output.inBuildDir() ? null : FileStat.of(output.path());
        if (stat != null && stat.isDirectory() != output.directory()) {
            problems.add(work.problem(
                    member.origin(),
                    "is to write the " + (output.directory() ? "directory " : "file ") + output.path() + " for '"
                            + member.shownName() + "', where there is a " + (output.directory() ? "file" : "directory")
                            + "\nRemove that, or choose another place."));
        }
    }
}
