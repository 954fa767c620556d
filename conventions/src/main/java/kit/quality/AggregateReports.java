package kit.quality;

import kit.api.BuildException;
import kit.api.Convention;
import kit.api.Project;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskCollection;
import kit.api.TaskContainer;
import kit.api.TaskProvider;
import kit.jvm.Coverage;
import kit.jvm.JavaLibrary;
import kit.jvm.Test;
import kit.jvm.reports.CoverageReport;
import kit.jvm.reports.TestOverview;

/**
 * One test report and one coverage report over a project and all projects below it.
 *
 * <pre>{@code
 * project.apply(AggregateReports.class).minimumCoverage.set(80);
 * // kit run testReport coverageReport --continue
 * }</pre>
 *
 * @since 0.2.0
 */
public class AggregateReports extends Convention {
    /** The percentage of lines below which {@link #coverageReport} fails; by default 0. */
    public final Property<Integer> minimumCoverage = Property.withDefault(0);

    /** Runs every {@link Test} task, and writes {@code build/reports/all-tests}. With {@code --continue}, it also does when tests fail. */
    public final TaskProvider<? extends Task> testReport;

    /**
     * Runs every {@link Test} task, and writes {@code build/reports/all-coverage}. It covers the main classes of the projects
     * that apply {@link Coverage}, and counts one project's tests for another's classes too. It fails if none applies it.
     */
    public final TaskProvider<? extends Task> coverageReport;

    /** Called by {@link Project#apply}. */
    public AggregateReports(Project project) {
        super(project);
        TaskContainer tasks = project.tasks();
        TaskProvider<TestOverview> page = tasks.register("writeTestReport", TestOverview.class);
        testReport = tasks.register(
                "testReport",
                task -> task.dependsOn(page)
                        .group("verification")
                        .description("Runs all tests, and reports on them in one page."));
        TaskProvider<CoverageReport> coverage = tasks.register("coverageReport", CoverageReport.class, task -> {
            task.group("verification").description("Reports which lines of all projects the tests run.");
            task.minimum.set(minimumCoverage);
            task.reportDir.set(project.buildDir().resolve("reports/all-coverage"));
            task.onlyIf("some project applies Coverage", unused -> requireTool(task));
        });
        coverageReport = coverage;
        project.allprojects(each -> {
            TaskCollection<Test> tests = each.tasks().withType(Test.class);
            testReport.configure(task -> task.dependsOn(tests));
            page.configure(task -> task.mustRunAfter(tests));
            tests.configureEach(test -> page.get().add(test.path(), test.state(), test.resultsDir, test.reportDir));
            each.whenApplied(
                    Coverage.class,
                    applied -> each.whenApplied(
                            JavaLibrary.class,
                            library -> coverage.configure(task -> {
                                task.tool.from(each.dependencyScope("coverageTool"));
                                task.data.from(each.files(tests)
                                        .filter(file -> file.toString().endsWith(".exec")));
                                task.classes.from(library.compileJava.flatMap(compile -> compile.destination));
                                task.sources.from(library.main.java);
                                task.excludes.addAll(applied.excludes);
                            })));
        });
    }

    private static boolean requireTool(CoverageReport task) {
        if (task.tool.files().isEmpty()) {
            throw new BuildException("no project measures coverage\nApply Coverage to those that are to count.");
        }
        return true;
    }
}
