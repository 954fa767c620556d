package kit.runner.cli;

import java.util.List;
import kit.api.platform.FileStat;
import kit.runner.cli.report.LastRun;
import kit.runner.cli.report.RunLog;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.engine.execute.TaskReport;
import kit.runner.server.shortcut.Outcomes;

/** The short path: it reports a run in which no task has anything to do, without a model. */
final class ShortRun {
    private ShortRun() {}

    /** Returns the exit code. */
    static int report(Invocation invocation, Console console, Outcomes outcomes) {
        console.debug("Nothing that the build reads has changed, so it is not configured.");
        List<TaskReport> reports = outcomes.reports();
        try (RunLog log = new RunLog(console, reports.size())) {
            reports.forEach(log::ended);
        }
        LastRun lastRun = new LastRun(invocation.workspace().stateDir());
        FileStat found = lastRun.version();
        if (found == null || !found.equals(outcomes.lastRun().get())) {
            lastRun.write(outcomes.plan(), reports, console);
            outcomes.lastRun().set(lastRun.version());
        }
        FailureText text = new FailureText(invocation.workspace().root(), false);
        return new Conclusion(
                        invocation,
                        console,
                        text,
                        reports,
                        List.of(),
                        outcomes.plan().withoutActions())
                .show();
    }
}
