package kit.runner.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kit.runner.resolve.data.DependencyTree;

/** Formats the output of {@code kit deps}. */
public final class TreeText {
    /** Explains the marks in a tree. */
    public static final String LEGEND =
            "a -> b: version a was requested and b is used. (*): its dependencies are listed elsewhere.";

    private TreeText() {}

    public static String tree(String title, DependencyTree tree) {
        StringBuilder text = new StringBuilder(title);
        append(text, tree.roots().get(), "");
        return text.toString();
    }

    private static void append(StringBuilder text, List<DependencyTree.Node> nodes, String indent) {
        for (int i = 0; i < nodes.size(); i++) {
            DependencyTree.Node node = nodes.get(i);
            boolean last = i == nodes.size() - 1;
            text.append('\n')
                    .append(indent)
                    .append(last ? "\\- " : "+- ")
                    .append(name(node, node.requested()))
                    .append(node.requested().equals(node.selected()) ? "" : " -> " + node.selected())
                    .append(node.repeated() ? " (*)" : "");
            append(text, node.children(), indent + (last ? "   " : "|  "));
        }
    }

    private static String name(DependencyTree.Node node, String version) {
        return node.module() + (version.isEmpty() ? "" : ":" + version) + node.suffix();
    }

    /** The version of {@code group:name} that won and why, and each path that requests it; empty if none does. */
    public static Optional<String> why(DependencyTree tree, String module) {
        List<List<DependencyTree.Node>> paths = new ArrayList<>();
        findPaths(tree.roots().get(), new ArrayList<>(), module, paths);
        if (paths.isEmpty()) {
            return Optional.empty();
        }
        StringBuilder text = new StringBuilder(module + ":" + last(paths.get(0)).selected() + ": "
                + tree.reasons().get().get(module) + ".");
        for (List<DependencyTree.Node> path : paths) {
            text.append("\n  ");
            path.subList(0, path.size() - 1)
                    .forEach(node -> text.append(name(node, node.selected())).append(" > "));
            text.append(name(last(path), last(path).requested())).append(path.size() == 1 ? " (declared)" : "");
        }
        return Optional.of(text.toString());
    }

    private static DependencyTree.Node last(List<DependencyTree.Node> path) {
        return path.get(path.size() - 1);
    }

    private static void findPaths(
            List<DependencyTree.Node> nodes,
            List<DependencyTree.Node> above,
            String module,
            List<List<DependencyTree.Node>> found) {
        for (DependencyTree.Node node : nodes) {
            above.add(node);
            if (node.module().equals(module)) {
                found.add(List.copyOf(above));
            }
            findPaths(node.children(), above, module, found);
            above.remove(above.size() - 1);
        }
    }
}
