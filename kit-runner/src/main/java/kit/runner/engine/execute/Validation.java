package kit.runner.engine.execute;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import kit.api.internal.Failures;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.Problems;
import kit.api.internal.values.Setting;
import kit.api.internal.values.Value;
import kit.api.platform.FileStat;
import kit.api.tree.Root;
import kit.runner.engine.declarations.Declarations;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.inputs.Listings;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.outputs.Output;
import kit.runner.engine.outputs.TaskFiles;

/** Computes each of the task's values for the last time, and fails with all that is wrong with them at once. */
final class Validation {
    private final RunContext run;
    private final TaskModel model;
    private final List<Problem> problems = new ArrayList<>(0);

    private Validation(RunContext run, TaskModel model) {
        this.run = run;
        this.model = model;
    }

    static ValidTask check(RunContext run, TaskModel model) {
        return new Validation(run, model).check();
    }

    /** Computes the output paths first, because a computed input must leave out the task's own outputs. */
    private ValidTask check() {
        Declarations declarations = Declarations.forRunning(model.task(), model.adHoc());
        declarations.problems().forEach(problem -> problems.add(model.problem(Origin.UNKNOWN, problem)));
        TaskFiles files = settleOutputs(declarations);
        ValidTask task = new ValidTask(
                new TaskScope(model, files.allPaths()), declarations, files, new Listings(run.snapshots()));
        return task.scope().call(() -> {
            for (Declared member : declarations.where(Role::isInput)) {
                if (isPresent(member)) {
                    checkInput(task, member);
                }
            }
            Problems.throwIfAny(problems);
            return task;
        });
    }

    private TaskFiles settleOutputs(Declarations declarations) {
        List<Output> outputs = new ArrayList<>(1);
        List<Path> localState = new ArrayList<>(0);
        SortedMap<String, Path> cachedState = new TreeMap<>();
        for (Declared member : declarations.where(Role::isWrittenPath)) {
            Path path = isPresent(member) ? member.path() : null;
            if (path != null && member.role().isOutputPath()) {
                Output output = new Output(
                        member.name(),
                        path,
                        member.role() == Role.OUTPUT_DIRECTORY,
                        run.outputs().isInBuildDir(path));
                outputs.add(output);
                checkOutput(member, output);
            } else if (path != null) {
                localState.add(path);
                if (member.role() == Role.CACHED_STATE) {
                    cachedState.put(member.name(), path);
                }
            }
        }
        return new TaskFiles(run.outputs(), model, outputs, localState, cachedState);
    }

    private boolean isPresent(Declared member) {
        try {
            if (member.settle() != null) {
                return true;
            }
        } catch (RuntimeException e) {
            problems.add(model.problem(
                    Failures.originOf(e).or(member.origin()),
                    "cannot work out '" + member.shownName() + "': " + Failures.messageOf(e),
                    e));
            return false;
        }
        if (!member.marking().optional()) {
            Origin line = member.holder() instanceof Setting<?> setting ? setting.absentAt() : Origin.UNKNOWN;
            problems.add(model.problem(
                    line.or(member.origin()), "has no value for '" + member.shownName() + "'\n" + advice(member)));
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

    private void checkInput(ValidTask task, Declared member) {
        if (member.role() == Role.VALUE && member.needsNesting()) {
            refuse(
                    member,
                    "has an @Input '" + member.shownName() + "' whose value has annotated members of its own\n"
                            + "Mark it @Nested, so that kit tracks those members too.");
        }
        if (member.role() != Role.FILE && member.role() != Role.DIRECTORY) {
            return;
        }
        Path path = requireNonNull(member.path());
        boolean directory = member.role() == Role.DIRECTORY;
        // The listing is needed anyway, and saves a second look at the file.
        if (!directory && task.isTracked() && task.listings().of(Root.of(path)).isOneFile()) {
            return;
        }
        FileStat stat = run.snapshots().stat(path);
        String lead =
                "needs the " + (directory ? "directory " : "file ") + path + " for '" + member.shownName() + "', ";
        if (stat == null && !member.marking().skipWhenEmpty()) {
            refuse(member, lead + "which does not exist\n" + adviceForMissing(member));
        } else if (stat != null && stat.isDirectory() != directory) {
            refuse(
                    member,
                    lead + "which is a " + (directory ? "file" : "directory")
                            + "\nCorrect the path, or the annotation: @InputFile is for a file, @InputDirectory for a directory.");
        } else if (stat != null && stat.kind() == FileStat.Kind.OTHER && task.isTracked()) {
            refuse(
                    member,
                    lead + "which is a device or pipe, whose content kit cannot compare\n"
                            + "Copy it to a file first, or call doNotTrackState(...) on the task.");
        }
    }

    private static String adviceForMissing(Declared member) {
        Set<String> producers = new LinkedHashSet<>();
        member.visitProducers(producer -> producers.add(producer.path()));
        return producers.isEmpty()
                ? "Correct the path. If a task makes it, give that task's output instead of a path."
                : "It comes from " + String.join(" and ", producers) + ", which did not make it: see kit why "
                        + producers.iterator().next()
                        + ".\nIf it may be missing, mark the input skipWhenEmpty = true, or use @InputFiles.";
    }

    /** In a build directory, whatever is in the way is stale and will be removed. */
    private void checkOutput(Declared member, Output output) {
        FileStat stat = output.inBuildDir() ? null : run.snapshots().stat(output.path());
        if (stat != null && stat.isDirectory() != output.directory()) {
            refuse(
                    member,
                    "is to write the " + (output.directory() ? "directory " : "file ") + output.path() + " for '"
                            + member.shownName() + "', where there is a " + (output.directory() ? "file" : "directory")
                            + "\nRemove that, or choose another place.");
        }
    }

    private void refuse(Declared member, String message) {
        problems.add(model.problem(member.origin(), message));
    }
}
