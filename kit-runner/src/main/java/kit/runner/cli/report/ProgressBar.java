package kit.runner.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import kit.api.Outcome;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.Style;
import kit.runner.engine.execute.TaskReport;

/** On a terminal, shows how far the run is and what is running, until it is closed. */
final class ProgressBar implements AutoCloseable {
    private static final int CELLS = 20;
    private static final int MOST_LINES = 8;
    private static final long FRAME_MILLIS = 100;

    private record Running(long since, Supplier<Map<String, Long>> details) {}

    private final Console console;
    private final int total;
    private final long start = System.nanoTime();
    private final Map<String, Running> running = new LinkedHashMap<>();
    private final Thread ticker = new Thread(this::tick, "kit-progress");
    private int ended;
    private int failed;

    ProgressBar(Console console, int total) {
        this.console = console;
        this.total = total;
        ticker.setDaemon(true);
        if (console.isLive()) {
            ticker.start();
        }
    }

    synchronized void executing(String path, Supplier<Map<String, Long>> details) {
        running.put(path, new Running(System.nanoTime(), details));
    }

    synchronized void ended(TaskReport report) {
        running.remove(report.path());
        ended++;
        failed += report.outcome() == Outcome.FAILED ? 1 : 0;
    }

    private void tick() {
        try {
            while (true) {
                Thread.sleep(FRAME_MILLIS);
                console.showLive(frame());
            }
        } catch (InterruptedException e) {
            console.showLive(List.of());
        }
    }

    /** The numbers come before the bar, so that a narrow terminal cuts off the bar and not the numbers. */
    private synchronized List<String> frame() {
        Style style = console.style();
        String done = "=".repeat(CELLS * ended / Math.max(1, total));
        List<String> lines = new ArrayList<>(List.of(style.bold(ended + "/" + total) + " " + secondsSince(start)
                + (failed == 0 ? "" : style.red(" " + failed + " failed")) + " ["
                + (failed == 0 ? style.green(done) : style.red(done)) + " ".repeat(CELLS - done.length()) + "]"));
        running.forEach((path, task) -> lines.add("  " + path + " "
                + style.faint(secondsSince(task.since())
                        + task.details().get().entrySet().stream()
                                .map(detail -> ", " + detail.getValue() + " " + detail.getKey())
                                .collect(Collectors.joining()))));
        console.activities().forEach(activity -> lines.add("  " + style.faint(activity)));
        if (lines.size() > MOST_LINES + 1) {
            int hidden = lines.size() - MOST_LINES;
            lines.subList(MOST_LINES, lines.size()).clear();
            lines.add("  and " + hidden + " more");
        }
        return lines;
    }

    private static String secondsSince(long nanos) {
        return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - nanos) + "s";
    }

    @Override
    public void close() {
        ticker.interrupt();
        try {
            ticker.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
