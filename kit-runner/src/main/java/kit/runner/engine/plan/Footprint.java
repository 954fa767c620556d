package kit.runner.engine.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.api.internal.Origin;
import kit.api.tree.Root;

/**
 * What a task touches, as far as is known before anything runs.
 *
 * @param reads the inputs that are plain paths
 * @param outputsUnknown whether the place of some output depends on a task that has yet to run
 * @param limits the shared services that it uses, each with the number of tasks that may use it at once
 */
public record Footprint(
        List<Output> outputs,
        List<Root> reads,
        List<Path> destroys,
        boolean outputsUnknown,
        Map<String, Integer> limits) {
    public static final Footprint NONE = new Footprint(List.of(), List.of(), List.of(), false, Map.of());

    /** A declared output. */
    public record Output(Path path, boolean directory, Origin origin) {}
}
