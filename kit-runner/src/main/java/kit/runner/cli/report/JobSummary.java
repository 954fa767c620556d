package kit.runner.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import kit.api.Logger;
import kit.runner.engine.execute.TaskReport;

/**
 * A run's section of the job summary on GitHub Actions, in Markdown.
 *
 * @param totals the run's last line
 */
public record JobSummary(String totals, List<TaskReport> tasks, List<String> failures) {
    /** GitHub drops a step's whole summary if it exceeds 1 MiB, and a step may run kit several times. */
    private static final int LONGEST_FAILURES = 60_000;

    private static final int MOST_ROWS = 100;
    private static final Pattern TICKS = Pattern.compile("`+");

    /** Adds it to the step's file, if these are the variables of a step. */
    public void appendFor(Map<String, String> environment, Logger logger) {
        String file = environment.getOrDefault("GITHUB_STEP_SUMMARY", "");
        if ("true".equals(environment.get("GITHUB_ACTIONS")) && !file.isEmpty()) {
            try {
                Files.write(
                        Path.of(file),
                        markdown().getBytes(UTF_8),
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            } catch (IOException | InvalidPathException e) {
                logger.warn("the job summary could not be written: " + e);
            }
        }
    }

    String markdown() {
        StringBuilder text = new StringBuilder("\n### kit\n\n" + escaped(totals) + "\n");
        List<TaskReport> tests = tasks.stream()
                .filter(task -> task.details().containsKey("executedClasses"))
                .toList();
        if (!tests.isEmpty()) {
            text.append("\n| Tests that ran | Passed | Failed | Skipped |\n|---|--:|--:|--:|\n");
            tests.stream().limit(MOST_ROWS).forEach(task -> {
                text.append("| ").append(escaped(task.path()));
                List.of("passed", "failed", "skipped")
                        .forEach(count ->
                                text.append(" | ").append(task.details().getOrDefault(count, 0L)));
                text.append(" |\n");
            });
            text.append(tests.size() > MOST_ROWS ? "\nAnd " + (tests.size() - MOST_ROWS) + " more test tasks.\n" : "");
        }
        if (!failures.isEmpty()) {
            String all = Ascii.truncate(String.join("\n\n", failures), LONGEST_FAILURES, "\n... and more in the log");
            // No text can close a fence that is longer than any of its own.
            int longest = TICKS.matcher(all)
                    .results()
                    .mapToInt(ticks -> ticks.group().length())
                    .max()
                    .orElse(0);
            String fence = "`".repeat(Math.max(3, longest + 1));
            text.append('\n')
                    .append(fence)
                    .append("text\n")
                    .append(all)
                    .append('\n')
                    .append(fence)
                    .append('\n');
        }
        return text.toString();
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0");
    }
}
