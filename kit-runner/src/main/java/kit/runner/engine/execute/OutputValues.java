package kit.runner.engine.execute;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.NotSerializableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.Problems;
import kit.api.internal.values.Setting;
import kit.runner.engine.declarations.Declared;
import kit.runner.engine.declarations.Role;
import kit.runner.storage.history.ValueCodec;

/** Stores a task's {@code @OutputValue}s after its actions have run, and restores them when the actions do not run. */
final class OutputValues {
    private final RunContext run;
    private final ValidTask task;

    OutputValues(RunContext run, ValidTask task) {
        this.run = run;
        this.task = task;
    }

    Map<String, byte[]> capture() throws IOException {
        Map<String, byte[]> values = new TreeMap<>();
        List<Problem> problems = new ArrayList<>();
        for (Declared member : members()) {
            Object value = member.settle();
            if (value == null && !member.marking().optional()) {
                problems.add(task.model()
                        .problem(
                                Origin.UNKNOWN,
                                "did not set its output value '" + member.name()
                                        + "'\nSet it in the action, or mark it optional = true."));
            }
            try {
                values.put(member.name(), codec().encode(value));
            } catch (NotSerializableException e) {
                problems.add(
                        task.model()
                                .problem(
                                        Origin.UNKNOWN,
                                        "has an output value '" + member.name() + "' that holds a " + e.getMessage()
                                                + ", which kit cannot store\nUse strings, numbers, booleans, enums, paths, records, lists, sets and maps."));
            }
        }
        Problems.throwIfAny(problems);
        return values;
    }

    /** Restores all values or none. Returns false if the stored values no longer fit their classes. */
    boolean restore(Map<String, byte[]> stored) {
        List<Runnable> restorations = new ArrayList<>(0);
        for (Declared member : members()) {
            byte[] bytes = stored.get(member.name());
            if (bytes == null) {
                return false;
            }
            try {
                Object value = codec().decode(bytes);
                restorations.add(() -> ((Setting<?>) requireNonNull(member.holder())).restore(value));
            } catch (IOException e) {
                return false;
            }
        }
        restorations.forEach(Runnable::run);
        return true;
    }

    private List<Declared> members() {
        return task.declarations().where(role -> role == Role.OUTPUT_VALUE);
    }

    private ValueCodec codec() {
        return new ValueCodec(run.places(), task.model().task().getClass().getClassLoader());
    }
}
