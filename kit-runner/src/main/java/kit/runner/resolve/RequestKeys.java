package kit.runner.resolve;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import kit.runner.resolve.data.MavenSetup;
import kit.runner.resolve.data.Refinements;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/**
 * Hashes a request together with the settings that its result depends on. The declaring source lines and the section's
 * name are left out.
 */
final class RequestKeys {
    private final Hash environment;

    RequestKeys(MavenSetup setup, String kitId, Function<Path, Hash> content) {
        Hasher hasher = new Hasher().add(kitId).add(String.valueOf(setup.localRepository()));
        // The profiles in a POM are activated by these.
        for (String name : List.of("user.home", "java.version", "os.name", "os.arch")) {
            hasher.add(System.getProperty(name, ""));
        }
        for (Path file : Arrays.asList(setup.userSettings(), setup.globalSettings())) {
            hasher.add(file == null ? Hash.NONE : content.apply(file));
            if (file != null) {
                SettingsConditions.of(file, setup.root()).forEach(hasher::add);
            }
        }
        environment = hasher.finish();
    }

    Hash of(ScopeRequest request) {
        Hasher hasher = new Hasher().add(environment).add(request.rule().name()).add(request.forRunning() ? 1 : 0);
        hasher.add(request.repositories().size());
        request.repositories()
                .forEach(repository -> hasher.add(repository.id())
                        .add(repository.url())
                        .add(String.join(" ", repository.groups().names()))
                        .add(repository.groups().exclusive() ? 1 : 0));
        Refinements more = request.refinements();
        hasher.add(more.rules())
                .add(List.of(more.attributes(), more.substitutes(), more.builtHere())
                        .toString());
        hasher.add(String.join(" ", request.excluded()));
        add(hasher, request.forced());
        request.levels().forEach((path, level) -> {
            add(hasher.add(path), level.edges());
            add(hasher, level.platforms());
            add(hasher, level.enforced());
            add(hasher, level.constraints());
            hasher.add(String.join(" ", level.excluded()));
        });
        return hasher.finish();
    }

    private static void add(Hasher hasher, List<? extends Requirement> edges) {
        hasher.add(edges.size());
        for (Requirement edge : edges) {
            hasher.add(
                    edge instanceof Requirement.ToLibrary library
                            ? library.coordinates().toString()
                            : ((Requirement.ToProject) edge).path());
            hasher.add(String.join(" ", edge.exclusions()));
        }
    }
}
