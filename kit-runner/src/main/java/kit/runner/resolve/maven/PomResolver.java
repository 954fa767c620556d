package kit.runner.resolve.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import kit.runner.resolve.data.Repository;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Parent;
import org.apache.maven.model.building.FileModelSource;
import org.apache.maven.model.building.ModelSource2;
import org.apache.maven.model.resolution.ModelResolver;
import org.apache.maven.model.resolution.UnresolvableModelException;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.version.Version;

/** Fetches the parents and BOMs of a pom.xml for the model builder. Maven's own class for this is not public. */
final class PomResolver implements ModelResolver {
    private final Function<List<Repository>, Remote> remotes;
    private final List<Repository> repositories;
    private final Set<String> onlyForSnapshots = new HashSet<>();

    PomResolver(Function<List<Repository>, Remote> remotes, List<Repository> repositories) {
        this.remotes = remotes;
        this.repositories = new ArrayList<>(repositories);
    }

    @Override
    public ModelSource2 resolveModel(String group, String name, String version) throws UnresolvableModelException {
        Remote remote = remotes.apply(repositories.stream()
                .filter(repository -> version.endsWith("SNAPSHOT") || !onlyForSnapshots.contains(repository.id()))
                .toList());
        Artifact pom = new DefaultArtifact(group, name, "", "pom", version);
        List<Version> versions = Artifacts.isRange(version) ? remote.versionsIn(pom) : List.of();
        ArtifactResult result = remote.download(List.of(
                        versions.isEmpty()
                                ? pom
                                : pom.setVersion(
                                        versions.get(versions.size() - 1).toString())))
                .get(0);
        Optional<ResolutionEvents.UnreadList> unread = remote.seen().unreadList();
        if (unread.isPresent()) {
            throw new UnresolvableModelException(ResolutionFailures.describe(unread.get()), group, name, version);
        }
        if (!result.isResolved()) {
            throw new UnresolvableModelException(
                    result.getExceptions().stream().map(Exception::getMessage).collect(Collectors.joining("; ")),
                    group,
                    name,
                    version);
        }
        return new FileModelSource(result.getArtifact().getFile());
    }

    @Override
    public ModelSource2 resolveModel(Parent parent) throws UnresolvableModelException {
        return resolveModel(parent.getGroupId(), parent.getArtifactId(), parent.getVersion());
    }

    @Override
    public ModelSource2 resolveModel(Dependency bom) throws UnresolvableModelException {
        return resolveModel(bom.getGroupId(), bom.getArtifactId(), bom.getVersion());
    }

    @Override
    public void addRepository(org.apache.maven.model.Repository repository) {
        addRepository(repository, false);
    }

    /** The builder offers each repository twice: as written, and to replace that once its properties are filled in. */
    @Override
    public void addRepository(org.apache.maven.model.Repository repository, boolean replace) {
        if (repository.getUrl().contains("${")) {
            return;
        }
        // A POM may put a company's proxy in Central's place, by giving it that id.
        if (repository.getId().equals(Repository.CENTRAL.id())
                && !repository.getUrl().equals(new ModelParts().centralUrl())) {
            repositories.remove(Repository.CENTRAL);
        }
        if (repositories.stream().noneMatch(known -> known.id().equals(repository.getId()))) {
            if (repository.getReleases() != null && !repository.getReleases().isEnabled()) {
                onlyForSnapshots.add(repository.getId());
            }
            repositories.add(
                    0,
                    Repository.of(
                            repository.getId().replaceAll("[^\\w.-]", "-"),
                            repository.getUrl(),
                            Path.of("").toAbsolutePath()));
        }
    }

    @Override
    public ModelResolver newCopy() {
        PomResolver copy = new PomResolver(remotes, repositories);
        copy.onlyForSnapshots.addAll(onlyForSnapshots);
        return copy;
    }
}
