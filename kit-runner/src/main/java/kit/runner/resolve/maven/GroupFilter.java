package kit.runner.resolve.maven;

import java.util.List;
import kit.runner.resolve.data.Repository;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.metadata.Metadata;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.filter.RemoteRepositoryFilter;

/** Keeps Maven Resolver from asking a repository for a group that the build does not take from it. */
record GroupFilter(List<Repository> declared) implements RemoteRepositoryFilter {
    /** The session's property that holds the instance. */
    static final String KEY = GroupFilter.class.getName();

    private record Verdict(boolean isAccepted, String reasoning) implements Result {}

    @Override
    public Result acceptArtifact(RemoteRepository repository, Artifact artifact) {
        return new Verdict(serves(repository, artifact.getGroupId()), "the build limits its groups");
    }

    @Override
    public Result acceptMetadata(RemoteRepository repository, Metadata metadata) {
        return new Verdict(serves(repository, metadata.getGroupId()), "the build limits its groups");
    }

    /** A mirror serves whatever one of the repositories behind it does. */
    boolean serves(RemoteRepository repository, String group) {
        if (!repository.getMirroredRepositories().isEmpty()) {
            return repository.getMirroredRepositories().stream().anyMatch(behind -> serves(behind, group));
        }
        List<Repository> same = declared.stream()
                .filter(one -> one.url().isEmpty()
                        ? one.id().equals(repository.getId())
                        : one.url().equals(repository.getUrl()))
                .toList();
        List<Repository> exclusive = declared.stream()
                .filter(one -> one.groups().exclusive() && one.groups().has(group))
                .toList();
        return exclusive.isEmpty()
                ? same.isEmpty() || same.stream().anyMatch(one -> one.groups().has(group))
                : same.stream().anyMatch(exclusive::contains);
    }
}
