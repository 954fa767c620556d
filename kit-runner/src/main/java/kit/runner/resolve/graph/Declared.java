package kit.runner.resolve.graph;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kit.api.Coordinates;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.resolve.modules.ModuleFile;
import kit.runner.resolve.modules.VariantChoice;
import kit.runner.resolve.modules.VersionSpec;

/** What the scope, or one of the projects that it reaches, declares. */
record Declared(
        String name,
        List<Edge> dependencies,
        Map<String, List<Edge>> constraints,
        Excluded excluded,
        List<String> strictModules)
        implements Part {
    /** The group of a project's place in the graph. No real group has brackets. */
    static final String PROJECT = "(project)";

    static Declared of(ScopeRequest request, String path) {
        ScopeRequest.Level level = request.level(path);
        List<Edge> dependencies = new ArrayList<>();
        level.enforced().forEach(bom -> dependencies.add(toPlatform(bom, VariantChoice.ENFORCED_PLATFORM)));
        level.platforms().forEach(bom -> dependencies.add(toPlatform(bom, VariantChoice.PLATFORM)));
        level.edges().forEach(declared -> dependencies.add(edge(declared)));
        return new Declared(
                path,
                dependencies,
                level.constraints().stream().map(Declared::edge).collect(groupingBy(Edge::module)),
                Excluded.of(level.excluded()),
                level.enforced().stream().map(bom -> bom.coordinates().module()).toList());
    }

    private static Edge edge(Requirement declared) {
        Coordinates at = declared instanceof Requirement.ToLibrary library
                ? library.coordinates()
                : new Coordinates(PROJECT, ((Requirement.ToProject) declared).path(), "0", "", "jar");
        return new Edge(ModuleFile.Need.of(at, declared.exclusions()), declared);
    }

    private static Edge toPlatform(Requirement.ToLibrary bom, String category) {
        Coordinates at = bom.coordinates();
        ModuleFile.Selector selector = new ModuleFile.Selector(Map.of(VariantChoice.CATEGORY, category), List.of());
        return new Edge(
                new ModuleFile.Need(
                        at.group(),
                        at.name(),
                        new VersionSpec(at.version(), "", selector.isEnforced() ? at.version() : "", List.of()),
                        selector,
                        List.of(),
                        !selector.isEnforced(),
                        "",
                        "jar"),
                bom);
    }
}
