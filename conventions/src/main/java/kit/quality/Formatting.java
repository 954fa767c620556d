package kit.quality;

import java.util.List;
import kit.api.Action;
import kit.api.Convention;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.FileTree;
import kit.api.Project;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskContainer;
import kit.api.TaskProvider;
import kit.jvm.Jar;
import kit.jvm.JavaCompile;
import kit.jvm.Javadoc;
import kit.quality.tools.CheckstyleTask;
import kit.quality.tools.FormatTask;
import kit.tasks.Lifecycle;

/**
 * Formats Java sources with palantir-java-format or google-java-format. It also sorts imports and removes unused ones.
 *
 * <pre>{@code
 * project.apply(Formatting.class).style.set(Formatting.Style.GOOGLE);   // kit run format
 * }</pre>
 *
 * @since 0.2.0
 */
public class Formatting extends Convention {
    /** How the code is laid out. */
    public enum Style {
        /** palantir-java-format: four spaces, 120 columns. */
        PALANTIR,
        /** google-java-format: two spaces, 100 columns. */
        GOOGLE,
        /** google-java-format with four spaces. */
        AOSP
    }

    /** The style; by default {@link Style#PALANTIR}. */
    public final Property<Style> style = Property.withDefault(Style.PALANTIR);

    /** The formatter's version; by default 2.103.0 of Palantir's or 1.28.0 of Google's, which run on Java 17 to 25. */
    public final Property<String> version =
            Property.withDefault(style.map(chosen -> chosen == Style.PALANTIR ? "2.103.0" : "1.28.0"));

    /** Whether Javadoc comments are formatted too; by default only in Google's styles. */
    public final Property<Boolean> formatJavadoc = Property.withDefault(style.map(chosen -> chosen != Style.PALANTIR));

    /** The files to format; at first the Java files of all source sets, without generated ones. */
    public final FileTree sources = FileCollection.empty().asTree();

    /** Rewrites the files that are not formatted. */
    public final TaskProvider<? extends Task> format;

    /** Fails if a file is not formatted, as part of {@code check}. After an edit it reads only the changed files. */
    public final TaskProvider<? extends Task> checkFormat;

    /** Called by {@link Project#apply}. */
    public Formatting(Project project) {
        super(project);
        HandWritten code = new HandWritten(project);
        sources.from(code.sources());
        DependencyScope tool = project.dependencyScope("formatter")
                .addAll(style.zip(
                        version,
                        (chosen, number) -> List.of((chosen == Style.PALANTIR
                                        ? "com.palantir.javaformat:palantir-java-format:"
                                        : "com.google.googlejavaformat:google-java-format:")
                                + number)));
        Action<FormatTask> settings = task -> {
            task.sources.from(sources);
            task.tool.from(tool);
            task.style.set(style.map(Style::name));
            task.formatJavadoc.set(formatJavadoc);
            task.encoding.set(code.encoding());
            task.javaHome.set(code.toolJdk());
        };
        TaskContainer tasks = project.tasks();
        format = tasks.register("format", FormatTask.Rewrite.class, settings)
                .configure(task -> task.group("verification").description("Formats the sources."));
        checkFormat = tasks.register("checkFormat", FormatTask.Check.class, settings)
                .configure(task -> task.mustRunAfter(format)
                        .group("verification")
                        .description("Checks that the sources are formatted."));
        tasks.withType(JavaCompile.class).configureEach(task -> task.mustRunAfter(format));
        tasks.withType(Javadoc.class).configureEach(task -> task.mustRunAfter(format));
        tasks.withType(Jar.class).configureEach(task -> task.mustRunAfter(format));
        tasks.withType(CheckstyleTask.class).configureEach(task -> task.mustRunAfter(format));
        project.apply(Lifecycle.class).check.configure(task -> task.dependsOn(checkFormat));
    }
}
