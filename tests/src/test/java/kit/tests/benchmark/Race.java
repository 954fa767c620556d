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
                tool.build();
            }
        }
    }

    /** Maven takes part only where it is the yardstick. */
    void step(String name, int rounds, Change change, String peer, double target) throws Exception {
        Map<String, List<Double>> times = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Tool tool : peer.equals("Maven") ? tools : resident()) {
                change.apply(tool);
                Shell.awaitQuiet();
                times.computeIfAbsent(tool.name(), unused -> new ArrayList<>()).add(tool.build());
            }
        }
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
