package kit.runner.resolve.maven;

import com.google.common.base.Throwables;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.storage.http.BadReply;
import org.apache.http.client.HttpResponseException;
import org.apache.maven.model.building.ModelBuildingException;
import org.apache.maven.model.building.ModelProblem;
import org.apache.maven.model.resolution.UnresolvableModelException;
import org.eclipse.aether.RequestTrace;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.CollectStepData;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.collection.UnsolvableVersionConflictException;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactDescriptorException;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.eclipse.aether.transfer.ArtifactNotFoundException;
import org.eclipse.aether.transfer.ArtifactTransferException;
import org.eclipse.aether.transfer.ChecksumFailureException;
import org.eclipse.aether.transfer.MetadataNotFoundException;
import org.eclipse.aether.transfer.MetadataTransferException;
import org.eclipse.aether.transfer.NoRepositoryConnectorException;
import org.eclipse.aether.transfer.RepositoryOfflineException;
import org.jspecify.annotations.Nullable;

/** Describes Maven Resolver's failures: what is missing, the line and the path that asked for it, and where kit looked. */
final class ResolutionFailures {

    private final ScopeRequest request;
    private final Remote remote;

    ResolutionFailures(ScopeRequest request, Remote remote) {
        this.request = request;
        this.remote = remote;
    }

    Problem ofPlatform(Requirement.ToLibrary edge, List<Exception> causes) {
        return problem(edge.origin(), "the platform " + edge.coordinates().sibling("", "jar"), "", causes, "");
    }

    /** A version chosen without one repository's list may not be the one that was meant. */
    Problem ofList(ResolutionEvents.UnreadList list) {
        Origin origin = request.levels().values().stream()
                .flatMap(level -> Stream.concat(level.edges().stream(), level.platforms().stream()))
                .filter(edge -> edge instanceof Requirement.ToLibrary library
                        && library.coordinates().module().equals(list.module()))
                .map(Requirement::origin)
                .findFirst()
                .orElse(Origin.UNKNOWN);
        return new Problem(origin, describe(list), list.cause());
    }

    static String describe(ResolutionEvents.UnreadList list) {
        return "cannot list the versions of " + list.module() + ": "
                + (isFailedTransfer(list.cause())
                        ? causeOf(list.cause()) + "\n" + adviceFor(list.cause())
                        : "its maven-metadata.xml in "
                                + (list.repository() instanceof RemoteRepository remote
                                        ? remote.getUrl()
                                        : "the local repository")
                                + " is not valid\nHave that file corrected, or name a fixed version.");
    }

    /** Why Maven Resolver did without a POM, to complete "The POM of ...". */
    static String troubleWithPom(Exception trouble) {
        return first(chain(trouble), ModelBuildingException.class)
                .map(invalid -> "is missing or invalid (" + firstError(invalid) + ")")
                .orElse("is missing or invalid");
    }

    private static String firstError(ModelBuildingException invalid) {
        return invalid.getProblems().stream()
                .filter(problem -> problem.getSeverity() != ModelProblem.Severity.WARNING)
                .findFirst()
                .orElse(invalid.getProblems().get(0))
                .getMessage();
    }

    Problem ofArtifact(DependencyNode root, DependencyNode node, List<Exception> causes) {
        boolean hasPom = remote.seen().troubleWithPom(node.getArtifact()) == null;
        return along(
                Nodes.pathTo(root, node::equals).stream()
                        .map(DependencyNode::getArtifact)
                        .toList(),
                causes,
                hasPom
                        ? "Its POM is there. If it is a BOM, name it with platform(...); if it has no jar, add @pom; else check the classifier."
                        : "");
    }

    Problem ofMetadata(DependencyNode root, DependencyNode node, Exception cause) {
        return along(
                Nodes.pathTo(root, node::equals).stream()
                        .map(DependencyNode::getArtifact)
                        .toList(),
                List.of(cause),
                "");
    }

    Problem ofRange(DependencyNode root, DependencyNode node, String range) {
        List<Artifact> path = Nodes.pathTo(root, node::equals).stream()
                .map(step -> step.equals(node) ? step.getArtifact().setVersion(range) : step.getArtifact())
                .toList();
        return along(path, List.of(new VersionRangeResolutionException(null, "no version lies in " + range)), "");
    }

    /** The nodes are the requests for one library, and the objection says who does not accept its version. */
    Problem ofObjection(DependencyNode root, List<DependencyNode> nodes, String version, String objection) {
        return ofConflict(
                root,
                nodes,
                request.section() + " needs " + Artifacts.module(nodes.get(0).getArtifact()) + ":" + version + ", and "
                        + objection,
                "Choose the version with force(...).");
    }

    /** Lists the path to each of the nodes. */
    Problem ofConflict(DependencyNode root, List<DependencyNode> nodes, String what, String fix) {
        List<List<Artifact>> paths =
                nodes.stream().map(node -> pathAsRequested(root, node)).toList();
        return new Problem(
                originOf(paths.get(0)),
                what + "\n"
                        + paths.stream().map(path -> "  " + text(path) + "\n").collect(Collectors.joining()) + fix);
    }

    Problem ofMissingVersion(DependencyNode root, DependencyNode node) {
        List<Artifact> path = pathAsRequested(root, node);
        String module = Artifacts.module(node.getArtifact());
        return new Problem(
                originOf(path),
                text(path.subList(path.size() - 1, path.size())) + " has no version, and no platform gives it one\n"
                        + (path.size() > 1
                                ? "It is needed through " + text(path.subList(0, path.size() - 1)) + ".\n"
                                : "")
                        + "Write " + module + ":VERSION, or name a BOM that lists it with platform(...).");
    }

    private static List<Artifact> pathAsRequested(DependencyNode root, DependencyNode node) {
        return Nodes.pathTo(root, node::equals).stream()
                .map(step ->
                        step.equals(node) ? step.getArtifact().setVersion(Nodes.requested(step)) : step.getArtifact())
                .toList();
    }

    Problem ofCollection(DependencyCollectionException failure) {
        List<Exception> causes = failure.getResult().getExceptions();
        if (!causes.isEmpty() && causes.get(0) instanceof UnsolvableVersionConflictException conflict) {
            List<List<Artifact>> paths = conflict.getPaths().stream()
                    .map(path -> path.stream()
                            .filter(node -> node.getDependency() != null)
                            .map(node -> node.getArtifact()
                                    .setVersion(node.getVersionConstraint().toString()))
                            .toList())
                    .distinct()
                    .toList();
            return new Problem(
                    originOf(paths.get(0)),
                    "no version lies in all the ranges that " + request.section() + " requests\n"
                            + paths.stream()
                                    .map(path -> "  " + text(path) + "\n")
                                    .collect(Collectors.joining()) + "Choose one with force(...).",
                    failure);
        }
        List<Artifact> path = causes.stream()
                .limit(1)
                .flatMap(cause -> chain(cause).stream())
                .map(ResolutionFailures::pathTo)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        return !path.isEmpty()
                ? along(path, causes.subList(0, 1), "")
                : new Problem(
                        originOf(List.of()),
                        "cannot resolve " + request.section() + ": " + failure.getMessage()
                                + (causes.isEmpty()
                                        ? ""
                                        : "\n"
                                                + Throwables.getRootCause(causes.get(0))
                                                        .getMessage()),
                        failure);
    }

    /** The libraries that lead to the one whose POM or versions could not be read, and that one. Empty for other failures. */
    private static List<Artifact> pathTo(Throwable failure) {
        if (failure instanceof ArtifactDescriptorException unread && unread.getResult() != null) {
            return pathTo(
                    unread.getResult().getRequest().getArtifact(),
                    unread.getResult().getRequest().getTrace());
        }
        if (failure instanceof VersionRangeResolutionException unread && unread.getResult() != null) {
            return pathTo(
                    unread.getResult().getRequest().getArtifact(),
                    unread.getResult().getRequest().getTrace());
        }
        return List.of();
    }

    private static List<Artifact> pathTo(Artifact failed, @Nullable RequestTrace trace) {
        Stream<Artifact> parents = Stream.iterate(trace, Objects::nonNull, RequestTrace::getParent)
                .map(RequestTrace::getData)
                .filter(CollectStepData.class::isInstance)
                .limit(1)
                .flatMap(step -> ((CollectStepData) step).getPath().stream())
                .filter(node -> node.getDependency() != null)
                .map(DependencyNode::getArtifact);
        return Stream.concat(parents, Stream.of(failed)).toList();
    }

    private Problem along(List<Artifact> path, List<Exception> causes, String hint) {
        return problem(
                originOf(path),
                text(path.subList(path.size() - 1, path.size())),
                path.size() > 1 ? "It is needed through " + text(path.subList(0, path.size() - 1)) + ".\n" : "",
                causes,
                hint);
    }

    private static String text(List<Artifact> path) {
        return path.stream()
                .map(step -> Artifacts.isProject(step)
                        ? "project " + Artifacts.projectPath(step)
                        : Artifacts.coordinates(step).toString())
                .collect(Collectors.joining(" > "));
    }

    /** The line that declared the path's first library. */
    private Origin originOf(List<Artifact> path) {
        String level = ScopeRequest.ROOT;
        for (Artifact step : path) {
            if (Artifacts.isProject(step)) {
                level = request.levels().containsKey(Artifacts.projectPath(step)) ? Artifacts.projectPath(step) : level;
                continue;
            }
            return Stream.of(
                            request.forced(),
                            request.level(level).edges(),
                            request.level(level).enforced(),
                            request.level(level).platforms())
                    .<Requirement>flatMap(List::stream)
                    .filter(edge -> edge instanceof Requirement.ToLibrary library
                            && library.coordinates().module().equals(Artifacts.module(step)))
                    .map(Requirement::origin)
                    .findFirst()
                    .orElse(Origin.UNKNOWN);
        }
        return Origin.UNKNOWN;
    }

    private Problem problem(Origin origin, String what, String through, List<Exception> causes, String hint) {
        List<Throwable> chain =
                causes.stream().flatMap(cause -> chain(cause).stream()).toList();
        Optional<Throwable> transfer =
                chain.stream().filter(ResolutionFailures::isFailedTransfer).findFirst();
        Optional<ModelBuildingException> invalid = first(chain, ModelBuildingException.class);
        String subject = first(chain, UnresolvableModelException.class)
                .map(parent -> parent.getGroupId() + ":" + parent.getArtifactId() + ":" + parent.getVersion()
                        + ", which the POM of " + what + " builds on")
                .orElse(what);
        String message;
        Optional<SafePaths.Refused> refused = first(chain, SafePaths.Refused.class);
        if (refused.isPresent()) {
            return new Problem(
                    origin, refused.get().getMessage() + "\n" + through + "Exclude it, or use another version.");
        }
        Optional<Throwable> unusable = chain.stream()
                .filter(cause ->
                        cause instanceof ModuleFiles.Unusable || cause instanceof CheckedLocalRepository.Damaged)
                .findFirst();
        if (unusable.isPresent()) {
            return new Problem(origin, (unusable.get().getMessage() + "\n" + through).strip());
        }
        if (transfer.isPresent()) {
            message = "cannot download " + subject + ": " + causeOf(transfer.get()) + "\n" + through + tried()
                    + adviceFor(transfer.get());
        } else if (invalid.isPresent()) {
            message = "the POM of " + what + " is not valid: " + firstError(invalid.get()) + "\n" + through
                    + "Use another version.";
        } else if (remote.session().isOffline()) {
            message = subject + " is not in the local repository, and the build is offline\n" + through
                    + "Run kit deps --fetch while online, or leave out --offline.";
        } else {
            message = "cannot find "
                    + (first(chain, VersionRangeResolutionException.class).isPresent() ? "a version for " : "")
                    + subject + "\n" + through + tried()
                    + (hint.isEmpty()
                            ? "Check the coordinates, or add its repository with project.repositories().maven(...)."
                            : hint);
        }
        return new Problem(origin, message, causes.isEmpty() ? null : transfer.orElse(causes.get(0)));
    }

    private String tried() {
        return remote.repositories().stream()
                .map(repository -> "  " + repository.getUrl()
                        + (repository.getMirroredRepositories().isEmpty()
                                ? ""
                                : " (the mirror '" + repository.getId() + "' in settings.xml)")
                        + "\n")
                .collect(Collectors.joining("", "Tried:\n", ""));
    }

    static boolean isFailedTransfer(Throwable failure) {
        return (failure instanceof ArtifactTransferException || failure instanceof MetadataTransferException)
                && !(failure instanceof ArtifactNotFoundException
                        || failure instanceof MetadataNotFoundException
                        || failure.getCause() instanceof RepositoryOfflineException);
    }

    /** Whether a download broke off midway. The HTTP client retries only requests that got no response at all. */
    static boolean isTransient(Throwable failure) {
        return chain(failure).stream()
                .anyMatch(cause -> cause instanceof org.apache.http.ConnectionClosedException
                        || cause instanceof org.apache.http.MalformedChunkCodingException
                        || (cause instanceof SocketException && !(cause instanceof ConnectException)));
    }

    /** What a repository answered, or why it did not. */
    static String causeOf(Throwable transfer) {
        return causeOf(
                transfer, repositoryOf(transfer).map(RemoteRepository::getUrl).orElse("the repository"));
    }

    static String causeOf(Throwable transfer, String where) {
        List<Throwable> chain = chain(transfer);
        Throwable last = chain.get(chain.size() - 1);
        return first(chain, HttpResponseException.class)
                .map(answer -> where + " answered " + answer.getStatusCode())
                .or(() -> first(chain, BadReply.class).map(reply -> where + ": " + reply.getMessage()))
                .or(() -> first(chain, ChecksumFailureException.class)
                        .map(unused -> "the file at " + where + " does not match its checksum"))
                .orElseGet(() -> where + ": " + (last instanceof UnknownHostException ? "unknown host " : "")
                        + Objects.requireNonNullElse(last.getMessage(), last.toString()));
    }

    /** The HTTP status that a repository answered with; 0 if it did not. */
    static int statusOf(Throwable transfer) {
        return first(chain(transfer), HttpResponseException.class)
                .map(HttpResponseException::getStatusCode)
                .orElse(0);
    }

    static String adviceFor(Throwable transfer) {
        List<Throwable> chain = chain(transfer);
        int status = statusOf(transfer);
        String id = repositoryOf(transfer)
                .map(repository -> RepositoryIds.nameOf(repository.getId()))
                .filter(known -> !known.startsWith("kit-"))
                .orElse("");
        if (status == 401 || status == 403) {
            return id.isEmpty()
                    ? "Declare the repository as maven(\"id\", url), and give credentials for that id."
                    : "Check the credentials: the properties " + id + "Username and " + id + "Password, or the server '"
                            + id + "' in settings.xml.";
        }
        if (status / 100 == 3) {
            return "kit follows no redirect with an upload. Check the credentials, and give the repository's final URL.";
        }
        if (first(chain, CertificateException.class).isPresent()) {
            return "If the server's certificate is to be trusted, name a store that has it with -Djavax.net.ssl.trustStore=FILE.";
        }
        if (status == 407) {
            return "Check the proxy's credentials.";
        }
        if (status >= 400 && status < 500 && status != 429) {
            return "Check the URL. A repository may also refuse a version that it already has, or one of the wrong kind.";
        }
        if (first(chain, NoRepositoryConnectorException.class).isPresent()) {
            return "Maven's settings.xml blocks it. Use https, or give the repository a mirror there.";
        }
        return first(chain, ChecksumFailureException.class).isPresent()
                ? "Try again; if it stays so, tell the repository's administrator."
                : "Check the address, the network and any proxy, and try again.";
    }

    private static Optional<RemoteRepository> repositoryOf(Throwable transfer) {
        List<Throwable> chain = chain(transfer);
        return first(chain, ArtifactTransferException.class)
                .map(ArtifactTransferException::getRepository)
                .or(() -> first(chain, MetadataTransferException.class).map(MetadataTransferException::getRepository));
    }

    private static <T> Optional<T> first(List<Throwable> chain, Class<T> type) {
        return chain.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    private static List<Throwable> chain(Throwable first) {
        return Throwables.getCausalChain(first);
    }
}
