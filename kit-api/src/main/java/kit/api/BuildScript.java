package kit.api;

/**
 * What the class in a {@code Build.java} implements.
 *
 * <pre>{@code
 * public class Build implements BuildScript {
 *     public void configure(Project project) {
 *         project.tasks().register("hello", t -> t.doLast(x -> System.out.println("Hello")));
 *     }
 * }
 * }</pre>
 */
@FunctionalInterface
public interface BuildScript {
    /** Declares the project's tasks and settings. It runs on every build, so real work belongs in task actions. */
    void configure(Project project) throws Exception;
}
