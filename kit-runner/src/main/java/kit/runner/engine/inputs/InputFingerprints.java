package kit.runner.engine.inputs;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import kit.api.internal.Owner;
import kit.api.internal.Problem;
import kit.api.internal.Problems;
import kit.api.internal.Scope;
import kit.api.internal.TaskDefinition;
import kit.jvm.agent.IgnoredVariables;
import kit.runner.engine.declarations.BeanType;
import kit.runner.engine.declarations.Declarations;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.model.MethodAction;
import kit.runner.engine.model.TaskModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/** Hashes the code, values and files of one task, and those of its preparers. */
public final class InputFingerprints {
    /**
     * What the tasks of a run share.
     *
     * @param tool kit itself, which is an input of every task
     * @param observed whether what the tasks read is to be recorded
     * @param ignoredVariables the setting that says which variables are not
     */
    public record Shared(
            FileFingerprints files,
            ReachableCode reachable,
            Fingerprint tool,
            boolean observed,
            String ignoredVariables) {}

    private final Shared shared;
    private final Listings listings;
    private final Map<String, Fingerprint> fingerprints = new LinkedHashMap<>();
    private final List<String> untrackable = new ArrayList<>(0);
    private final List<Problem> problems = new ArrayList<>(0);
    private boolean leftOutLocation;

    private InputFingerprints(Shared shared, Listings listings) {
        this.shared = shared;
        this.listings = listings;
    }

    /** Call it in the task's scope. It throws if an input holds a value that is not allowed. */
    public static TaskInputState of(
            Shared shared, TaskModel model, Declarations declarations, List<TaskSlot<?>> preparers, Listings listings) {
        InputFingerprints inputs = new InputFingerprints(shared, listings);
        inputs.fingerprints.put(TaskInputState.TOOL, shared.tool());
        if (!shared.observed()) {
            inputs.fingerprints.put(TaskInputState.UNOBSERVED, Fingerprint.NONE);
        } else if (!shared.ignoredVariables().equals(IgnoredVariables.DEFAULT)) {
            inputs.fingerprints.put(
                    TaskInputState.UNOBSERVED,
                    Fingerprint.of(new Hasher().add(shared.ignoredVariables()).finish()));
        }
        inputs.addTask("", model, declarations);
        for (TaskSlot<?> preparer : preparers) {
            inputs.addPreparer(preparer.realize());
        }
        Problems.throwIfAny(inputs.problems);
        if (inputs.leftOutLocation) {
            String root = shared.files().places().root().toString();
            inputs.fingerprints.put(
                    TaskInputState.LOCATION,
                    Fingerprint.of(new Hasher().add(root).finish()));
        }
        return new TaskInputState(inputs.fingerprints, inputs.untrackable);
    }

    /** Adds the preparer's inputs. As for any task, its own outputs are left out of them. */
    private void addPreparer(TaskModel preparer) {
        Declarations declarations = Declarations.forRunning(preparer.task(), preparer.adHoc());
        List<Path> hidden = new ArrayList<>(Scope.current().owner().ownOutputs());
        declarations.where(Role::isWrittenPath).stream()
                .map(Declared::path)
                .filter(Objects::nonNull)
                .forEach(hidden::add);
        Scope.of(new Hiding(preparer.dir(), hidden), preparer.slot().origin(), InputFingerprints.class)
                .run(model -> addTask(model.path() + " ", model, declarations), preparer);
    }

    private record Hiding(Path dir, List<Path> ownOutputs) implements Owner {}

    private void addTask(String prefix, TaskModel model, Declarations declarations) {
        StateHasher state = new StateHasher(
                shared.files().places(), shared.reachable(), model.task(), path -> isDeclared(path, declarations));
        ValueHasher values = new ValueHasher(state);
        addHash(prefix + TaskInputState.CODE, () -> codeOf(model, declarations, state));
        for (Declared member : declarations.members()) {
            if (member.role() == Role.VALUE) {
                try {
                    addHash(prefix + member.name(), () -> values.of(member.settle()));
                } catch (ValueHasher.Unsupported e) {
                    problems.add(model.problem(
                            member.origin(),
                            "has an input '" + member.name() + "' that holds " + e.getMessage()
                                    + ", which kit cannot compare between runs\n"
                                    + "Map it to a string, number, enum, record, list or map, or mark it @Internal."));
                }
            } else if (member.role().isInputFiles()) {
                fingerprints.put(
                        prefix + member.name(), shared.files().of(member.files().roots(), member.role(), listings::of));
            }
        }
        leftOutLocation |= state.leftOutLocation();
    }

    private void addHash(String name, Supplier<Hash> hash) {
        try {
            fingerprints.put(name, Fingerprint.of(hash.get()));
        } catch (Untrackable e) {
            untrackable.add(String.valueOf(e.getMessage()));
            fingerprints.put(name, Fingerprint.NONE);
        }
    }

    private static boolean isDeclared(Path path, Declarations declarations) {
        for (Declared member : declarations.members()) {
            if (member.role().isWrittenPath()) {
                Path output = member.path();
                if (output != null && path.startsWith(output)) {
                    return true;
                }
            } else if (member.role().isInputFiles()
                    && member.files().roots().stream().anyMatch(root -> path.startsWith(root.path()))) {
                return true;
            }
        }
        return false;
    }

    /** The names and order of nested objects count, as a task can see those too. */
    private static Hash codeOf(TaskModel model, Declarations declarations, StateHasher state) {
        Hasher code = new Hasher();
        declarations.beans().forEach((name, bean) -> {
            code.add(name).add(state.ofCodeOf(bean.getClass()));
            List<Field> plain = BeanType.of(bean.getClass()).plainFields();
            if (!plain.isEmpty()) {
                code.add(state.ofFields(plain, bean));
            }
        });
        model.adHoc().observed().excludes().forEach(ignored -> code.add("ignores " + ignored));
        for (TaskDefinition.Step step : model.definition().steps()) {
            if (step.action() instanceof MethodAction) {
                code.add(step.name());
            } else {
                code.add(state.of(step.action()));
            }
        }
        return code.finish();
    }
}
