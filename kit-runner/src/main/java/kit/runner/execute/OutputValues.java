package kit.runner.execute;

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
import kit.runner.declare.Declared;
import kit.runner.declare.Role;
import kit.runner.history.ValueCodec;

/** Takes a task's {@code @OutputValue}s after its actions, and gives them back when those do not run. */
final class OutputValues {
    private OutputValues() {}

    static Map<String, byte[]> capture(Work work) throws IOException {
        Map<String, byte[]> values = new TreeMap<>();
        List<Problem> problems = new ArrayList<>();
        for (Declared member : members(work)) {
            Object value = member.settle();
            if (value == null && !member.marking().optional()) {
                problems.add(work.problem(
                        Origin.UNKNOWN,
                        "did not set its output value '" + member.name()
                                + "'\nSet it in the action, or mark it optional = true."));
            }
            try {
                values.put(member.name(), codec(work).encode(value));
            } catch (NotSerializableException e) {
                problems.add(
                        work.problem(
                                Origin.UNKNOWN,
                                "has an output value '" + member.name() + "' that holds a " + e.getMessage()
                                        + ", which kit cannot store\nUse strings, numbers, booleans, enums, paths, records, lists, sets and maps."));
            }
        }
        Problems.throwIfAny(problems);
        return values;
    }

    /** Gives back all or none. It fails if the stored ones no longer fit their classes. */
    static boolean restore(Work work, Map<String, byte[]> stored) {
        List<Runnable> restorations = new ArrayList<>(0);
        for (Declared member : members(work)) {
            byte[] bytes = stored.get(member.name());
            if (bytes == null) {
                return false;
            }
            try {
                Object value = codec(work).decode(bytes);
                restorations.add(() -> ((Setting<?>) requireNonNull(member.holder())).restore(value));
            } catch (IOException e) {
                return false;
            }
        }
        restorations.forEach(Runnable::run);
        return true;
    }

    private static List<Declared> members(Work work) {
        return work.declarations().where(role -> role == Role.OUTPUT_VALUE);
    }

    private static ValueCodec codec(Work work) {
        return new ValueCodec(work.run.places(), work.model.task().getClass().getClassLoader());
    }
}
