package kit.runner.resolve;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Library;
import kit.runner.resolve.data.About;
import kit.runner.resolve.data.DependencyTree;

/** Turns a dependency tree into {@link DependencyScope#graph}. */
final class ComponentGraph {
    private static final String ROOT = "";

    private final SetMultimap<String, String> needs = LinkedHashMultimap.create();
    private final SetMultimap<String, Coordinates> components = LinkedHashMultimap.create();

    private ComponentGraph() {}

    /** The {@code projects} are by their labels in the tree. */
    static List<DependencyScope.Component> of(
            List<DependencyTree.Node> roots,
            Map<String, Coordinates> projects,
            List<Library> all,
            Function<Library, About> about) {
        List<Library> libraries = all.stream()
                .filter(library -> !library.coordinates().extension().equals("pom"))
                .toList();
        ComponentGraph graph = new ComponentGraph();
        graph.add(ROOT, roots);
        projects.forEach((label, at) -> graph.components.put("project " + label, at));
        libraries.forEach(library -> graph.components.put(library.coordinates().module(), library.coordinates()));
        List<Coordinates> direct = graph.below(ROOT);
        List<DependencyScope.Component> found = new ArrayList<>();
        projects.forEach((label, at) -> found.add(new DependencyScope.Component(
                at, Optional.empty(), direct.contains(at), graph.below("project " + label), at.name(), "", List.of())));
        for (Library library : libraries) {
            Coordinates at = library.coordinates();
            About pom = about.apply(library);
            found.add(new DependencyScope.Component(
                    at,
                    Optional.of(library.file()),
                    direct.contains(at),
                    graph.below(at.module()),
                    pom.name(),
                    pom.url(),
                    pom.licenses()));
        }
        return List.copyOf(found);
    }

    private void add(String parent, List<DependencyTree.Node> children) {
        for (DependencyTree.Node child : children) {
            needs.put(parent, child.module());
            add(child.module(), child.children());
        }
    }

    private List<Coordinates> below(String module) {
        Set<Coordinates> found = new LinkedHashSet<>();
        collect(module, found, new HashSet<>(Set.of(module)));
        return List.copyOf(found);
    }

    private void collect(String module, Set<Coordinates> found, Set<String> seen) {
        for (String needed : needs.get(module)) {
            if (seen.add(needed)) {
                found.addAll(components.get(needed));
                if (!components.containsKey(needed)) {
                    collect(needed, found, seen);
                }
            }
        }
    }
}
