package kit.runner.resolve.maven;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import kit.runner.resolve.graph.Edge;
import kit.runner.resolve.graph.Part;
import kit.runner.resolve.modules.ModuleFile;
import org.eclipse.aether.artifact.Artifact;
import org.jspecify.annotations.Nullable;

/**
 * A library's variant, as its POM or its module file describes it.
 *
 * @param library its main jar, with a snapshot's locked timestamp
 * @param facts asked for only if the library is used, since finding its file may take a download
 * @param failure why its metadata could not be read
 */
record Described(
        Artifact library,
        String name,
        List<Edge> dependencies,
        Map<String, List<Edge>> constraints,
        List<String> strictModules,
        boolean redirects,
        Supplier<Descriptors.Facts> facts,
        @Nullable Exception failure)
        implements Part {
    static Described of(
            Artifact library,
            String name,
            List<ModuleFile.Need> dependencies,
            List<ModuleFile.Need> constraints,
            boolean redirects,
            Supplier<Descriptors.Facts> facts) {
        return new Described(
                library,
                name,
                dependencies.stream().map(Edge::new).toList(),
                constraints.stream().map(Edge::new).collect(groupingBy(Edge::module)),
                Stream.concat(dependencies.stream(), constraints.stream())
                        .filter(need -> !need.version().strictly().isEmpty())
                        .map(ModuleFile.Need::module)
                        .toList(),
                redirects,
                facts,
                null);
    }

    static Described unreadable(Artifact library, Exception failure) {
        return new Described(library, "", List.of(), Map.of(), List.of(), false, () -> Descriptors.Facts.NONE, failure);
    }
}
