package kit.runner.cli.report;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import kit.api.internal.CodeFailure;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Edge;
import kit.runner.engine.plan.Plan;

/** The output of {@code kit graph}, in each format. */
public final class GraphText {
    /** How to print a plan. */
    public enum Format {
        TREE,
        DOT,
        JSON
    }

    private static final int DEEPEST_INDENT = 40;
    private static final Escaper DOT_STRING = Escapers.builder()
            .addEscape('\\', "\\\\")
            .addEscape('"', "\\\"")
            .addEscape('\n', "\\n")
            .build();

    private record Line(TaskSlot<?> task, String text, int depth, boolean followed) {}

    private GraphText() {}

    public static String of(Plan<TaskSlot<?>> plan, Format format) {
        return switch (format) {
            case TREE -> tree(plan);
            case DOT -> dot(plan);
            case JSON -> CodeFailure.call(() -> json(plan));
        };
    }

    /** A task's edges are listed where it first appears; ordering-only edges are not expanded. */
    private static String tree(Plan<TaskSlot<?>> plan) {
        ListMultimap<TaskSlot<?>, Edge<TaskSlot<?>>> edges = ArrayListMultimap.create();
        plan.nodes().forEach(node -> edges.putAll(node.task(), node.edges()));
        Deque<Line> open = new ArrayDeque<>();
        for (Plan.Node<TaskSlot<?>> node : plan.nodes()) {
            if (node.pull() == null) {
                open.add(new Line(node.task(), node.task().path(), 0, true));
            }
            node.edges().stream()
                    .filter(edge -> edge.kind() == Edge.Kind.FINALIZES)
                    .forEach(edge -> edges.put(
                            edge.target(),
                            new Edge<>(node.task(), Edge.Kind.FINALIZED_BY, edge.origin(), edge.detail())));
        }
        Set<TaskSlot<?>> shown = new HashSet<>();
        List<String> lines = new ArrayList<>();
        while (!open.isEmpty()) {
            Line line = open.pop();
            List<Edge<TaskSlot<?>>> below = edges.get(line.task()).stream()
                    .filter(edge -> edge.kind() != Edge.Kind.FINALIZES)
                    .toList();
            boolean expand = line.followed() && shown.add(line.task());
            lines.add("  ".repeat(Math.min(line.depth(), DEEPEST_INDENT))
                    + line.text()
                    + (line.followed() && !expand && !below.isEmpty() ? ", as above" : ""));
            for (int i = below.size() - 1; expand && i >= 0; i--) {
                open.push(new Line(
                        below.get(i).target(),
                        below.get(i).describe(),
                        line.depth() + 1,
                        below.get(i).kind().schedulesTarget()));
            }
        }
        return String.join("\n", lines);
    }

    private static String dot(Plan<TaskSlot<?>> plan) {
        StringBuilder text = new StringBuilder("digraph tasks {\n  node [shape=box];\n");
        for (Plan.Node<TaskSlot<?>> node : plan.nodes()) {
            text.append("  ").append(quoted(node.task().path())).append(";\n");
            for (Edge<TaskSlot<?>> edge : node.edges()) {
                text.append("  ")
                        .append(quoted(node.task().path()))
                        .append(" -> ")
                        .append(quoted(edge.target().path()))
                        .append(" [label=")
                        .append(quoted((edge.kind().phrase() + "\n" + edge.cause()).strip()))
                        .append(edge.kind().needsTarget() ? "" : ", style=dashed")
                        .append("];\n");
            }
        }
        return text.append('}').toString();
    }

    private static String quoted(String text) {
        return '"' + DOT_STRING.escape(text) + '"';
    }

    private static String json(Plan<TaskSlot<?>> plan) throws IOException {
        StringWriter text = new StringWriter();
        JsonWriter json = new JsonWriter(text);
        json.setIndent(" ");
        json.beginObject().name("tasks").beginArray();
        for (Plan.Node<TaskSlot<?>> node : plan.nodes()) {
            json.beginObject()
                    .name("path")
                    .value(node.task().path())
                    .name("type")
                    .value(node.task().type().getName())
                    .name("edges")
                    .beginArray();
            for (Edge<TaskSlot<?>> edge : node.edges()) {
                json.beginObject()
                        .name("to")
                        .value(edge.target().path())
                        .name("kind")
                        .value(edge.kind().name())
                        .name("cause")
                        .value(edge.cause())
                        .endObject();
            }
            json.endArray().endObject();
        }
        json.endArray().endObject();
        return text.toString();
    }
}
