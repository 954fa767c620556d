package kit.jvm;

import java.util.List;
import kit.api.Convention;
import kit.api.DependencyScope;
import kit.api.ListProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskCollection;
import kit.api.TaskProvider;
import kit.jvm.reports.CoverageReport;
import kit.tasks.Lifecycle;

/**
 * Measures with JaCoCo which lines the project's tests run. It adds the task {@code coverage}, which {@code check}
 * needs: that runs every {@link Test} task, and writes HTML, XML and CSV to {@code build/reports/coverage}.
 *
 * <pre>{@code
 * project.apply(Coverage.class).minimum.set(80);
 * }</pre>
 */
public class Coverage extends Convention {
    /** JaCoCo's version; by default 0.8.16. */
    public final Property<String> jacocoVersion = Property.withDefault("0.8.16");

    /** The percentage of lines below which the task fails; by default 0. A value outside 0 to 100 also fails it. */
    public final Property<Integer> minimum = Property.withDefault(0);

    /** Patterns of class files that do not count, such as {@code demo/generated/}, as {@link kit.api.FileTree} takes them; none by default. */
    public final ListProperty<String> excludes = ListProperty.empty();

    /** Writes the reports, and checks the minimum. */
    public final TaskProvider<? extends Task> coverage;

    /** Called by {@link Project#apply}. */
    public Coverage(Project project) {
        super(project);
        DependencyScope agent = project.dependencyScope("coverageAgent")
                .addAll(jacocoVersion.map(v -> List.of("org.jacoco:org.jacoco.agent:" + v + ":runtime")));
        DependencyScope tool = project.dependencyScope("coverageTool")
                .addAll(jacocoVersion.map(v -> List.of("org.jacoco:org.jacoco.cli:" + v)));
        TaskCollection<Test> tests = project.tasks().withType(Test.class);
        tests.configureEach(test -> {
            test.coverageAgent.from(agent);
            test.coverageFile.defaultTo(project.buildDir().resolve("coverage/" + test.name() + ".exec"));
        });
        TaskProvider<CoverageReport> task = project.tasks().register("coverage", CoverageReport.class, report -> {
            report.group("verification").description("Reports which lines the tests run.");
            report.tool.from(tool);
            report.data.from(project.files(tests).filter(file -> file.toString().endsWith(".exec")));
            report.minimum.set(minimum);
            report.excludes.set(excludes);
        });
        coverage = task;
        project.whenApplied(JavaLibrary.class, library -> {
            task.configure(report -> {
                report.classes.from(library.main.classes);
                report.sources.from(library.main.java);
            });
            project.apply(Lifecycle.class).check.configure(check -> check.dependsOn(task));
        });
    }
}
