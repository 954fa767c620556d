package kit.runner.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import kit.api.internal.Failures;
import kit.api.internal.Origin;
import kit.runner.cli.report.JobSummary;
import kit.runner.cli.report.RunLog;
import kit.runner.client.settings.ExitCode;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.engine.console.Style;
import kit.runner.engine.execute.TaskReport;
import kit.runner.engine.process.ProgramFailed;

/** How a run's tasks ended, and the last lines that say so. A program that outlasts the build can still change it. */
final class Conclusion {
    private final Console console;
    private final FailureText text;
    private final Map<String, String> environment;
    private final long startNanos;
    private final List<TaskReport> reports;
    private final List<Throwable> otherFailures;
    private final Set<String> withoutActions;
    private final Set<String> shown = new LinkedHashSet<>();
    private boolean cancelled;

    Conclusion(
            Invocation invocation,
            Console console,
            FailureText text,
            List<TaskReport> reports,
            List<Throwable> otherFailures,
            Set<String> withoutActions) {
        this.withoutActions = withoutActions;
        this.console = console;
        this.text = text;
        environment = invocation.request().environment();
        startNanos = invocation.startNanos();
        this.reports = new ArrayList<>(reports);
        this.otherFailures = otherFailures;
    }

    List<TaskReport> reports() {
        return reports;
    }

    long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }

    /** Replaces a task's report, which then counts as the last to have ended. */
    void amend(String task, UnaryOperator<TaskReport> change) {
        TaskReport old = reports.stream()
                .filter(report -> report.path().equals(task))
                .findFirst()
                .orElseThrow();
        reports.remove(old);
        reports.add(change.apply(old));
    }

    void cancel() {
        cancelled = true;
    }

    int exitCode() {
        List<Throwable> failures = new ArrayList<>(otherFailures);
        reports.stream().map(TaskReport::failure).filter(Objects::nonNull).forEach(failures::add);
        if (cancelled || failures.isEmpty()) {
            return cancelled ? ExitCode.INTERRUPTED : ExitCode.SUCCESS;
        }
        if (failures.size() == 1
                && Failures.unwrapped(failures.get(0)) instanceof ProgramFailed program
                && program.exitCode() != 0) {
            // Windows has negative codes. The client takes -1 and -2 for messages, so they become what Unix makes of
            // them.
            return program.exitCode() == -1 || program.exitCode() == -2
                    ? program.exitCode() & 0xFF
                    : program.exitCode();
        }
        return ExitCode.TASK_FAILED;
    }

    /** Prints the failures that have not been shown yet. */
    void showFailures() {
        console.flushAll();
        for (TaskReport task : reports) {
            Throwable failure = task.failure();
            if (failure != null && !cancelled) {
                show(text.describe(failure, "task " + task.path() + " failed: ", task.origin()), failure);
            }
        }
        otherFailures.forEach(failure -> show(text.describe(failure, "", Origin.UNKNOWN), failure));
    }

    private void show(String description, Throwable failure) {
        if (shown.add(description)) {
            console.failure(description, failure, true);
        }
    }

    /** Prints the failures and the totals, and returns the exit code. */
    int show() {
        showFailures();
        Style style = console.style();
        String verdict = cancelled ? "Interrupted" : shown.isEmpty() ? "Done" : "Failed";
        // A task such as build only stands for others, and counting it would say that more ran than the console shows.
        List<TaskReport> counted = reports.stream()
                .filter(task -> task.failure() != null || !withoutActions.contains(task.path()))
                .toList();
        String totals = RunLog.totals(verdict, counted, elapsedNanos());
        new JobSummary(totals, reports, List.copyOf(shown)).appendFor(environment, console);
        String coloured =
                cancelled ? style.yellow(verdict) : shown.isEmpty() ? style.green(verdict) : style.red(verdict);
        console.info((shown.isEmpty() ? "" : "\n") + coloured + totals.substring(verdict.length()));
        return exitCode();
    }
}
