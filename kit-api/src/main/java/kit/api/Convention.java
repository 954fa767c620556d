package kit.api;

/**
 * Reusable build logic, like a Gradle plugin together with its extension. A subclass has a public constructor that
 * takes the project, and its final fields are its settings and task handles. {@link Project#apply} constructs it once
 * per project.
 *
 * <pre>{@code
 * public class Greeting extends Convention {
 *     public final Property<String> audience = Property.withDefault("world");
 *     public final TaskProvider<Say> say;
 *
 *     public Greeting(Project project) {
 *         super(project);
 *         say = project.tasks().register("say", Say.class, t -> t.who.set(audience));
 *     }
 * }
 * }</pre>
 */
public abstract class Convention {
    private final Project project;

    /** Called by {@link Project#apply}, through the subclass. */
    protected Convention(Project project) {
        this.project = project;
    }

    /** The project that this was applied to. It works in field initializers. */
    public final Project project() {
        return project;
    }
}
