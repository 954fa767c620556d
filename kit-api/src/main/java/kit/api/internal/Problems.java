package kit.api.internal;

import java.util.List;
import java.util.stream.Collectors;
import kit.api.BuildException;

/** Several failures that are reported together, each with its own message and line. */
public final class Problems extends BuildException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> all;

    private Problems(List<Problem> all) {
        super(all.stream().map(Problem::getMessage).collect(Collectors.joining("\n")));
        this.all = all;
    }

    public static void throwIfAny(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw new Problems(List.copyOf(problems));
        }
    }

    public List<Problem> all() {
        return all;
    }
}
