package kit.quality;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import kit.api.Convention;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.FileTree;
import kit.api.MapProperty;
import kit.api.PathProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskProvider;
import kit.quality.tools.CheckstyleTask;
import kit.tasks.Lifecycle;

/**
 * Checks the sources with Checkstyle, as part of {@code check}. Findings of severity error fail the build.
 *
 * <pre>{@code
 * project.apply(Checkstyle.class).configFile.set("style/rules.xml");
 * }</pre>
 *
 * @since 0.2.0
 */
public class Checkstyle extends Convention {
    private static final String USUAL_PLACE = "config/checkstyle/checkstyle.xml";

    /** Checkstyle's version; by default 12.3.1, which runs on Java 17 and later. */
    public final Property<String> version = Property.withDefault("12.3.1");

    /**
     * The configuration; by default {@code config/checkstyle/checkstyle.xml} in this project, or else in the root project.
     * With neither, a few rules against common mistakes apply. The files that it names are inputs too.
     */
    public final PathProperty configFile = PathProperty.empty();

    /** Values for the configuration's placeholders; none by default. {@code config_loc} is its directory, and {@code basedir} the project's. */
    public final MapProperty<String, String> properties = MapProperty.empty();

    /** How many warnings pass; by default any number. */
    public final Property<Integer> maxWarnings = Property.withDefault(Integer.MAX_VALUE);

    /** The files to check; at first the Java files of all source sets, without generated ones. */
    public final FileTree sources = FileCollection.empty().asTree();

    /** Checkstyle itself. Add the libraries or projects that hold checks of your own. */
    public final DependencyScope tool;

    /** Runs the checks, and writes {@code build/reports/checkstyle.xml}. */
    public final TaskProvider<? extends Task> checkstyle;

    /** Called by {@link Project#apply}. */
    public Checkstyle(Project project) {
        super(project);
        HandWritten code = new HandWritten(project);
        sources.from(code.sources());
        configFile.defaultTo(Provider.lazy(() -> Stream.of(project, project.root())
                .map(owner -> owner.file(USUAL_PLACE))
                .filter(Files::exists)
                .findFirst()
                .orElse(null)));
        tool = project.dependencyScope("checkstyle")
                .addAll(version.map(number -> List.of("com.puppycrawl.tools:checkstyle:" + number)));
        checkstyle = project.tasks().register("checkstyle", CheckstyleTask.class, task -> {
            task.group("verification").description("Checks the sources with Checkstyle.");
            task.sources.from(sources);
            task.tool.from(tool);
            task.configFile.set(configFile);
            task.properties.set(properties);
            task.maxWarnings.set(maxWarnings);
            task.encoding.set(code.encoding());
            task.javaHome.set(code.toolJdk());
        });
        project.apply(Lifecycle.class).check.configure(task -> task.dependsOn(checkstyle));
    }
}
