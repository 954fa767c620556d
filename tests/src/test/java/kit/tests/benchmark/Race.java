package kit.tests.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Some tools, each with its own copy of one project. They take turns, so that whatever else the machine does hits all alike. */
record Race(String work, List<Tool> tools) implements AutoCloseable {
    static final String HEADING = "| Work | Step | Median seconds | kit's ratio | Target |\n|---|---|---|---|---|";

    /** What is done, untimed, before each build. */
    interface Change {
        void apply(Tool tool) throws Exception;
    }

    Race only(String... names) {
        return new Race(
                work,
                tools.stream()
                        .filter(tool -> List.of(names).contains(tool.name()))
                        .collect(Collectors.toCollection(ArrayList::new)));
    }

    private List<Tool> resident() {
        return tools.stream().filter(tool -> !tool.name().equals("Maven")).toList();
    }

    /** A first build and two warm ones go untimed, so timing starts with the third warm build. */
    void warmUp(Change change) throws Exception {
        for (Tool tool : tools) {
            // Otherwise kit would make its class-data archive while another tool is being timed.
            if (tool.name().equals("kit")) {
                tool.call(List.of("cache", "--prepare"));
            }
            tool.build();
            for (int i = 0; i < 2 && resident().contains(tool); i++) {
                change.apply(tool);
                Shell.awaitQuiet();
                tool.build();
            }
        }
    }

    /**
     * A step on new resident processes, whose first build is a full one. A JVM goes on getting faster for dozens of builds, so a
     * step that inherited its processes would depend on the steps before it.
     */
    void stepAfterRestart(String name, int rounds, Change change, String peer, double target) throws Exception {
        restart(change);
        step(name, rounds, change, peer, target);
    }

    /** For a change that users make seldom. Each round has new resident processes, which {@code usual} changes have warmed up. */
    void stepOncePerProcess(String name, int rounds, Change usual, Change change, String peer, double target)
            throws Exception {
        Map<String, List<Double>> times = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            restart(usual);
            time(resident(), change, times);
        }
        report(name, times, peer, target);
    }

    private void restart(Change change) throws Exception {
        for (Tool tool : resident()) {
            tool.clean();
            tool.stop();
        }
        new Race(work, resident()).warmUp(change);
    }

    /** Maven takes part only where it is the yardstick. */
    void step(String name, int rounds, Change change, String peer, double target) throws Exception {
        Map<String, List<Double>> times = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            time(peer.equals("Maven") ? tools : resident(), change, times);
        }
        report(name, times, peer, target);
    }

    private static void time(List<Tool> tools, Change change, Map<String, List<Double>> times) throws Exception {
        for (Tool tool : tools) {
            change.apply(tool);
            Shell.awaitQuiet();
            times.computeIfAbsent(tool.name(), unused -> new ArrayList<>()).add(tool.build());
        }
    }

    /** The table's row goes to standard output, and each round's time to standard error. */
    void report(String name, Map<String, List<Double>> times, String peer, double target) {
        times.forEach((tool, seconds) -> System.err.println(work + ", " + name + ", " + tool + ": "
                + seconds.stream()
                        .map(one -> String.format(Locale.ROOT, "%.2f", one))
                        .collect(Collectors.joining(" "))));
        String medians = times.entrySet().stream()
                .map(entry -> String.format(Locale.ROOT, "%s %.2f", entry.getKey(), median(entry.getValue())))
                .collect(Collectors.joining(", "));
        double ratio = times.containsKey(peer) ? median(times.get("kit")) / median(times.get(peer)) : Double.NaN;
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %s | %.2f of %s | %s%s |%n",
                work,
                name,
                medians,
                ratio,
                peer,
                target,
                ratio <= target ? "" : ", missed");
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    @Override
    public void close() throws IOException {
        for (Tool tool : tools) {
            tool.stop();
        }
    }
}
