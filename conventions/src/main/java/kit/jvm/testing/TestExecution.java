package kit.jvm.testing;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.JavaExecSpec;
import kit.api.Task;

/** The action of a test task: it runs the JVMs, writes the reports, and then gives the verdict. */
public final class TestExecution {
    private static final int SHOWN_WARNINGS = 20;

    private final Task task;
    private final Path resultsDir;
    private final Path page;

    public TestExecution(Task task, Path resultsDir, Path reportDir) {
        this.task = task;
        this.resultsDir = resultsDir;
        page = reportDir.resolve("index.html");
    }

    /** Throws a {@link BuildException} unless the tests pass. An interrupted run also leaves reports. */
    public void run(TestJob job, Action<JavaExecSpec> jvm) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory(task.temporaryDir(), "run");
        Spool spool = new Spool(scratch);
        TestResults results = new TestResults(spool);
        try {
            new TestJvms(task.project(), scratch, job, jvm).run(results, spool, () -> count(results));
            report(results, spool);
        } catch (InterruptedException e) {
            report(results, spool);
            throw e;
        } finally {
            spool.flush();
            MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
        }
        Optional<String> failure = results.verdict(page, job.filters());
        if (failure.isPresent()) {
            throw new BuildException(failure.get());
        }
        task.logger().info(task.path() + ": " + results.totals());
    }

    private void count(TestResults results) {
        task.state().detail("passed", results.passed());
        task.state().detail("failed", results.failed());
        task.state().detail("skipped", results.skipped());
    }

    private void report(TestResults results, Spool spool) throws IOException {
        count(results);
        spool.flush();
        HtmlReport.write(results, "Tests of " + task.path(), page);
        XmlReport.write(results, resultsDir);
        List<String> warnings = results.warnings();
        warnings.stream().limit(SHOWN_WARNINGS).forEach(task.logger()::warn);
        if (warnings.size() > SHOWN_WARNINGS) {
            task.logger().warn(warnings.size() - SHOWN_WARNINGS + " more warnings are in " + page);
        }
    }
}
