package kit.runner.cli.report;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kit.api.Logger;
import kit.api.Outcome;
import kit.api.format.CountedLists;
import kit.api.format.RecordLog;
import kit.api.internal.Failures;
import kit.api.platform.FileStat;
import kit.runner.engine.console.FailureText;
import kit.runner.engine.execute.Reason;
import kit.runner.engine.execute.TaskReport;
import kit.runner.engine.graph.PlanOutline;
import org.jspecify.annotations.Nullable;

/**
 * Stores the last run for {@code kit why}. {@code .kit/last-run} has a record for each task: its path, outcome and
 * reasons, the task that pulled it in, and that edge in words.
 */
public final class LastRun {
    private static final int LONGEST_CHAIN = 40;

    private record TaskEntry(Outcome outcome, List<String> reasons, String pulledBy, String edge) {}

    private final Path file;
    private final RecordLog log;

    public LastRun(Path stateDir) {
        file = stateDir.resolve("last-run");
        log = new RecordLog(file, "last-run", 1);
    }

    /** Differs after each write. Null if no run is on record. */
    public @Nullable FileStat version() {
        return FileStat.of(file);
    }

    /** A failure is only a warning. */
    public void write(PlanOutline plan, List<TaskReport> reports, Logger logger) {
        try {
            write(plan, reports);
        } catch (UncheckedIOException e) {
            logger.warn("the record for kit why could not be written: " + Failures.messageOf(e));
        }
    }

    private void write(PlanOutline plan, List<TaskReport> reports) {
        log.rewrite(reports.stream()
                .<RecordLog.Encoder>map(report -> out -> {
                    PlanOutline.Pull pull = plan.pulls().get(report.path());
                    out.writeUTF(report.path());
                    out.writeUTF(report.outcome().name());
                    CountedLists.writeMessages(out, reasonsOf(report));
                    out.writeUTF(pull == null ? "" : pull.by());
                    out.writeUTF(pull == null ? "" : pull.edge());
                })
                .toList());
    }

    private static List<String> reasonsOf(TaskReport report) {
        if (report.reasons().isEmpty() && report.failure() == null) {
            return List.of();
        }
        List<String> reasons =
                new ArrayList<>(report.reasons().stream().map(Reason::text).toList());
        if (report.failure() != null) {
            reasons.add("then: "
                    + FailureText.messageOf(report.failure())
                            .lines()
                            .findFirst()
                            .orElse(""));
        }
        return reasons;
    }

    /** For each of the tasks that was in the run: why it was scheduled, and its outcome. */
    public String why(List<String> paths) {
        Map<String, TaskEntry> run = new HashMap<>();
        log.read(in -> run.put(
                in.readUTF(),
                new TaskEntry(
                        Outcome.valueOf(in.readUTF()),
                        CountedLists.read(in, in::readUTF),
                        in.readUTF(),
                        in.readUTF())));
        if (run.isEmpty()) {
            return "No run is on record. Run something first.";
        }
        String answer = paths.stream()
                .filter(run::containsKey)
                .map(path -> explain(path, run))
                .collect(Collectors.joining("\n\n"));
        return answer.isEmpty()
                ? String.join(", ", paths) + " was not part of the last run: nothing asked for it, or -x left it out."
                : answer;
    }

    private static String explain(String path, Map<String, TaskEntry> run) {
        TaskEntry entry = requireNonNull(run.get(path));
        Deque<String> chain = new ArrayDeque<>();
        String first = path;
        for (TaskEntry link = entry; link != null && !link.pulledBy().isEmpty(); link = run.get(first)) {
            chain.push("  " + link.pulledBy() + " " + link.edge());
            first = link.pulledBy();
        }
        List<String> lines =
                new ArrayList<>(List.of(path + " was in the last run because", "  " + first + " was asked for"));
        if (chain.size() > LONGEST_CHAIN) {
            lines.add("  ... " + (chain.size() - LONGEST_CHAIN) + " steps ...");
        }
        chain.stream().skip(Math.max(0, chain.size() - LONGEST_CHAIN)).forEach(lines::add);
        lines.add("Its outcome: " + RunLog.words(entry.outcome()));
        entry.reasons().forEach(reason -> lines.add("  " + reason));
        if (entry.reasons().isEmpty() && entry.outcome() == Outcome.UP_TO_DATE) {
            lines.add("  nothing that it reads or writes had changed");
        }
        return String.join("\n", lines);
    }
}
