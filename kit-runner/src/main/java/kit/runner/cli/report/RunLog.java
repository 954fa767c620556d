package kit.runner.cli.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import kit.api.Outcome;
import kit.runner.engine.console.Console;
import kit.runner.engine.execute.Listener;
import kit.runner.engine.execute.Reason;
import kit.runner.engine.execute.TaskReport;

/** Prints tasks to the console as they run, and formats the final totals. */
public final class RunLog implements Listener, AutoCloseable {
    private static final int FAILED_NAMED = 2;

    private final Console console;
    private final Set<String> announced = ConcurrentHashMap.newKeySet();

    private final ProgressBar progress;

    public RunLog(Console console, int tasks) {
        this.console = console;
        progress = new ProgressBar(console, tasks);
    }

    @Override
    public void close() {
        progress.close();
    }

    @Override
    public void executing(String path, List<Reason> reasons, Supplier<Map<String, Long>> details) {
        announced.add(path);
        progress.executing(path, details);
        console.info(console.style().bold("> " + path) + because(reasons));
    }

    @Override
    public void ended(TaskReport report) {
        progress.ended(report);
        boolean notable = report.outcome() == Outcome.FROM_CACHE || report.outcome() == Outcome.SKIPPED;
        if (notable || (console.level() == Console.Level.VERBOSE && !announced.contains(report.path()))) {
            console.info("> " + report.path() + console.style().faint(" (" + words(report.outcome()) + ")")
                    + because(report.reasons()));
        }
    }

    private String because(List<Reason> reasons) {
        return console.level() == Console.Level.VERBOSE
                ? reasons.stream().map(reason -> "\n    " + reason.text()).collect(Collectors.joining())
                : "";
    }

    public static String words(Outcome outcome) {
        return outcome == Outcome.NO_SOURCE
                ? "without sources"
                : outcome.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Such as "Done in 0.40 s: 2 tasks ran, 3 were up to date". Failed tasks are named, unless they are many. */
    public static String totals(String verdict, List<TaskReport> reports, long nanos) {
        Map<Outcome, List<String>> paths = new EnumMap<>(Outcome.class);
        reports.forEach(report -> paths.computeIfAbsent(report.outcome(), unused -> new ArrayList<>())
                .add(report.path()));
        StringJoiner parts = new StringJoiner(", ", ": ", "").setEmptyValue("");
        List<String> failed = paths.getOrDefault(Outcome.FAILED, List.of());
        if (!failed.isEmpty()) {
            parts.add((failed.size() > FAILED_NAMED ? failed.size() + " tasks" : String.join(" and ", failed))
                    + " failed");
        }
        paths.remove(Outcome.FAILED);
        boolean first = true;
        for (Map.Entry<Outcome, List<String>> group : paths.entrySet()) {
            int count = group.getValue().size();
            parts.add(count
                    + (!first ? " " : count == 1 ? " task " : " tasks ")
                    + predicate(group.getKey(), count == 1 ? "was" : "were"));
            first = false;
        }
        long hundredths = Math.round(nanos / 1e7);
        return verdict + " in " + hundredths / 100 + "." + hundredths / 10 % 10 + hundredths % 10 + " s" + parts;
    }

    private static String predicate(Outcome outcome, String was) {
        return switch (outcome) {
            case EXECUTED -> "ran";
            case UP_TO_DATE -> was + " up to date";
            case FROM_CACHE -> "came from the cache";
            case NO_SOURCE -> "had nothing to do";
            case SKIPPED -> was + " skipped";
            case FAILED -> "failed";
            case NOT_RUN -> "did not run";
        };
    }
}
