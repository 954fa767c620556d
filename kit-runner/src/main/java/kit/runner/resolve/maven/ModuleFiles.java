package kit.runner.resolve.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import kit.api.BuildException;
import kit.api.DependencyScope;
import kit.runner.client.settings.Quantity;
import kit.runner.resolve.data.About;
import kit.runner.resolve.modules.ModuleFile;
import org.apache.maven.model.Model;
import org.apache.maven.repository.internal.ArtifactDescriptorReaderDelegate;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.version.Version;
import org.jspecify.annotations.Nullable;

/** Downloads the POMs and the module files of some repositories, and parses each once. */
final class ModuleFiles {
    /** A module file that kit cannot use. The message says why, and what to do. */
    static final class Unusable extends BuildException {
        private static final long serialVersionUID = 1L;

        Unusable(Artifact of, String why) {
            super("the module metadata of " + Artifacts.coordinates(of) + " cannot be used: " + why);
        }
    }

    /** A library's module file. It is {@code missing} if the POM announces one that is not to be had. */
    record Found(Optional<ModuleFile> file, boolean missing) {}

    /** Keeps what Maven's reader drops of a POM's model. */
    static final class KeepingModel extends ArtifactDescriptorReaderDelegate {
        @Override
        public void populateResult(RepositorySystemSession session, ArtifactDescriptorResult result, Model model) {
            super.populateResult(session, result, model);
            List<DependencyScope.License> licenses = model.getLicenses().stream()
                    .map(one -> new DependencyScope.License(plain(one.getName()), plain(one.getUrl())))
                    .toList();
            result.setProperties(Map.of(
                    ABOUT, new About(model.getPackaging(), plain(model.getName()), plain(model.getUrl()), licenses)));
        }

        private static String plain(@Nullable String text) {
            return Strings.nullToEmpty(text).strip().replaceAll("\\s+", " ");
        }
    }

    private static final String ABOUT = "about";

    private final Map<Artifact, FutureTask<ArtifactDescriptorResult>> poms = new ConcurrentHashMap<>();
    private final Map<Artifact, FutureTask<Found>> modules = new ConcurrentHashMap<>();
    private final Map<Artifact, List<String>> versions = new HashMap<>();
    private final Map<RemoteCatalog.Key, Described> variants = new HashMap<>();
    private final Set<Artifact> expected = new HashSet<>();
    private final List<Future<?>> prefetches = new ArrayList<>();
    private final ExecutorService threads;

    ModuleFiles(ExecutorService threads) {
        this.threads = threads;
    }

    /** The result is shared by all the files of a library, so its artifact may have another classifier or extension. */
    ArtifactDescriptorResult pom(Remote remote, Artifact library) throws Exception {
        return await(readingPom(remote, library));
    }

    private FutureTask<ArtifactDescriptorResult> readingPom(Remote remote, Artifact library) {
        return poms.computeIfAbsent(
                sibling(library, "pom"),
                unused -> new FutureTask<>(() -> remote.system()
                        .readArtifactDescriptor(
                                remote.session(),
                                new ArtifactDescriptorRequest(sibling(library, "jar"), remote.repositories(), ""))));
    }

    static About about(ArtifactDescriptorResult pom) {
        return pom.getProperties().get(ABOUT) instanceof About about ? about : About.UNKNOWN;
    }

    /** Throws what the download threw, if a repository failed. */
    Found module(Remote remote, Artifact library) throws Exception {
        return await(readingModule(remote, library));
    }

    private FutureTask<Found> readingModule(Remote remote, Artifact library) {
        return modules.computeIfAbsent(
                sibling(library, "module"),
                wanted -> new FutureTask<>(() ->
                        isAnnounced(remote, library) ? download(remote, wanted) : new Found(Optional.empty(), false)));
    }

    /** The reading runs on another thread, so that a build can be stopped while a server is silent. */
    private <T> T await(FutureTask<T> reading) throws Exception {
        try {
            if (!reading.isDone()) {
                threads.execute(reading);
            }
            return reading.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw e;
        } catch (ExecutionException e) {
            Throwables.throwIfInstanceOf(requireNonNull(e.getCause()), Error.class);
            throw (Exception) e.getCause();
        }
    }

    /** The versions in the range that is the artifact's version. */
    List<String> versions(Remote remote, Artifact range) {
        return versions.computeIfAbsent(
                range,
                unused ->
                        remote.versionsIn(range).stream().map(Version::toString).toList());
    }

    Map<RemoteCatalog.Key, Described> variants() {
        return variants;
    }

    /** Starts to read a library's POM and module file on another thread. A failure is kept for whoever asks for them. */
    void prefetch(Remote remote, Artifact library) {
        if (expected.add(library)) {
            prefetches.add(threads.submit(() -> {
                FutureTask<ArtifactDescriptorResult> pom = readingPom(remote, library);
                pom.run();
                if (pom.get().getRelocations().isEmpty()) {
                    readingModule(remote, library).run();
                }
                return null;
            }));
        }
    }

    /** Waits for the downloads, so that none outlasts its request. */
    void endPrefetching() {
        try {
            for (Future<?> prefetch : prefetches) {
                try {
                    prefetch.get();
                } catch (ExecutionException e) {
                    // Its version lost, or the failure has been reported.
                }
            }
        } catch (InterruptedException e) {
            prefetches.forEach(prefetch -> prefetch.cancel(true));
            Thread.currentThread().interrupt();
        }
        prefetches.clear();
    }

    private static boolean isAnnounced(Remote remote, Artifact library) throws IOException {
        if (remote.seen().troubleWithPom(library) != null) {
            return false;
        }
        ArtifactResult pom = remote.download(List.of(sibling(library, "pom"))).get(0);
        return pom.isResolved()
                && RemoteFileKind.asText(
                                Files.readAllBytes(pom.getArtifact().getFile().toPath()))
                        .contains(ModuleFile.MARKER);
    }

    private static Found download(Remote remote, Artifact wanted) throws Exception {
        ArtifactResult result = remote.download(List.of(wanted)).get(0);
        if (!result.isResolved()) {
            for (Exception failure : result.getExceptions()) {
                if (ResolutionFailures.isFailedTransfer(failure)) {
                    throw failure;
                }
            }
            return new Found(Optional.empty(), true);
        }
        Path file = result.getArtifact().getFile().toPath();
        try {
            if (Files.size(file) > RemoteFileKind.MODULE.maxBytes()) {
                throw new BuildException(
                        "it is larger than kit's limit of " + Quantity.bytes(RemoteFileKind.MODULE.maxBytes()));
            }
            return new Found(Optional.of(ModuleFile.parse(new String(Files.readAllBytes(file), UTF_8))), false);
        } catch (BuildException e) {
            throw new Unusable(sibling(wanted, "jar"), e.getMessage() + "\nIt is in " + file + ".");
        }
    }

    private static Artifact sibling(Artifact library, String extension) {
        return new DefaultArtifact(library.getGroupId(), library.getArtifactId(), "", extension, library.getVersion());
    }
}
