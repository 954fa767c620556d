package kit.maven.wire;

import java.io.Serializable;
import java.util.List;

/**
 * One goal of one execution in Maven's plan.
 *
 * @param resolution the scope of the dependencies that it asks for; empty if it asks for none
 * @param aggregator whether it works on all modules at once
 */
public record PlannedGoal(
        String group,
        String plugin,
        String version,
        String goal,
        String id,
        String phase,
        String resolution,
        boolean aggregator,
        List<Parameter> parameters)
        implements Serializable {
    /** A parameter that the goal has. What it does not have is empty. */
    public record Parameter(String name, String alias, String expression, String defaultValue)
            implements Serializable {}

    /** Such as {@code maven-jar-plugin:test-jar}. */
    public String label() {
        return plugin + ":" + goal;
    }
}
