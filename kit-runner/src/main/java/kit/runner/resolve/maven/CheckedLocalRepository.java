package kit.runner.resolve.maven;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import kit.api.BuildException;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.metadata.Metadata;
import org.eclipse.aether.repository.LocalArtifactRegistration;
import org.eclipse.aether.repository.LocalArtifactRequest;
import org.eclipse.aether.repository.LocalArtifactResult;
import org.eclipse.aether.repository.LocalMetadataRegistration;
import org.eclipse.aether.repository.LocalMetadataRequest;
import org.eclipse.aether.repository.LocalMetadataResult;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.LocalRepositoryManager;
import org.eclipse.aether.repository.RemoteRepository;

/** Maven's local repository, in which a download that has been cut short counts as missing, and is fetched again. */
final class CheckedLocalRepository implements LocalRepositoryManager {
    /** A damaged file that cannot be fetched again. */
    static final class Damaged extends BuildException {
        private static final long serialVersionUID = 1L;

        Damaged(File file, String advice) {
            super(file + " is damaged, or was cut short\n" + advice);
        }
    }

    private final LocalRepositoryManager maven;
    private final Consumer<String> warning;
    private final Supplier<String> centralUrl = Suppliers.memoize(() -> new ModelParts().centralUrl());
    private final Set<String> askedFor = ConcurrentHashMap.newKeySet();
    private final Set<File> sound = ConcurrentHashMap.newKeySet();

    CheckedLocalRepository(LocalRepositoryManager maven, Consumer<String> warning) {
        this.maven = maven;
        this.warning = warning;
    }

    @Override
    public LocalArtifactResult find(RepositorySystemSession session, LocalArtifactRequest request) {
        LocalArtifactResult found = maven.find(session, request);
        File file = found.getFile();
        if (file == null || sound.contains(file) || !isDamaged(file)) {
            return cameFromThere(session, found) ? found : found.setAvailable(false);
        }
        if (found.isAvailable()
                && found.getRepository() == null
                && !checksumOf(file).isFile()) {
            throw new Damaged(file, "It was not downloaded. Install it again, or delete it.");
        }
        discard(file, session);
        return maven.find(session, request);
    }

    /**
     * Maven notes only the id of the repository that a file came from, and another build may use that name for another location. So kit
     * notes the location too. Without that note the repository is asked whether it has the file, unless the build is offline.
     */
    private boolean cameFromThere(RepositorySystemSession session, LocalArtifactResult found) {
        LocalArtifactRequest asked = found.getRequest();
        return found.getRepository() == null
                || !isNamed(found.getRepository())
                || session.isOffline()
                || maven.find(
                                session,
                                new LocalArtifactRequest(
                                        asked.getArtifact(),
                                        Lists.transform(asked.getRepositories(), this::located),
                                        asked.getContext()))
                        .isAvailable();
    }

    /** Whether a build chose its id. Those of Maven Central and of mirrors mean the same in every build. */
    private boolean isNamed(RemoteRepository repository) {
        return repository.getMirroredRepositories().isEmpty()
                && !repository.getUrl().equals(centralUrl.get())
                && !repository.getId().equals(RepositoryIds.madeUp(repository.getUrl()));
    }

    private RemoteRepository located(RemoteRepository repository) {
        return isNamed(repository)
                ? new RemoteRepository.Builder(repository)
                        .setId(RepositoryIds.withLocation(repository.getId(), repository.getUrl()))
                        .build()
                : repository;
    }

    private void discard(File file, RepositorySystemSession session) {
        if (session.isOffline()) {
            throw new Damaged(file, "Leave out --offline, and kit downloads it again.");
        }
        warning.accept(file + " was damaged, so it is downloaded again.");
        if (!file.delete() && file.exists()) {
            throw new Damaged(file, "Delete it, and kit downloads it again.");
        }
        // A download is checked as it arrives, so this file needs no further check.
        sound.add(file);
    }

    /** A file that matches its published checksum is not damaged, even if it looks malformed. */
    private boolean isDamaged(File file) {
        try {
            RemoteFileKind kind = file.getName().startsWith("maven-metadata")
                    ? RemoteFileKind.METADATA
                    : RemoteFileKind.at(file.getName());
            boolean hasChecksum = checksumOf(file).isFile();
            boolean suspect = kind == RemoteFileKind.OTHER ? hasChecksum : !kind.isWhole(file);
            boolean damaged = suspect && !(hasChecksum && matchesChecksum(file));
            if (!damaged) {
                sound.add(file);
            }
            return damaged;
        } catch (IOException e) {
            throw new Damaged(file, "It cannot be read: " + e);
        }
    }

    private static File checksumOf(File file) {
        return new File(file + ".sha1");
    }

    @SuppressWarnings("deprecation") // Repositories publish SHA-1.
    private static boolean matchesChecksum(File file) throws IOException {
        String sum = MoreFiles.asByteSource(file.toPath()).hash(Hashing.sha1()).toString();
        return RemoteFileKind.asText(Files.readAllBytes(checksumOf(file).toPath()))
                .toLowerCase(Locale.ROOT)
                .contains(sum);
    }

    @Override
    public LocalRepository getRepository() {
        return maven.getRepository();
    }

    @Override
    public String getPathForLocalArtifact(Artifact artifact) {
        return maven.getPathForLocalArtifact(artifact);
    }

    @Override
    public String getPathForRemoteArtifact(Artifact artifact, RemoteRepository repository, String context) {
        return maven.getPathForRemoteArtifact(artifact, repository, context);
    }

    @Override
    public String getPathForLocalMetadata(Metadata metadata) {
        return maven.getPathForLocalMetadata(metadata);
    }

    @Override
    public String getPathForRemoteMetadata(Metadata metadata, RemoteRepository repository, String context) {
        return maven.getPathForRemoteMetadata(metadata, repository, context);
    }

    @Override
    public void add(RepositorySystemSession session, LocalArtifactRegistration request) {
        maven.add(session, request);
        if (request.getRepository() != null && isNamed(request.getRepository())) {
            maven.add(
                    session,
                    new LocalArtifactRegistration(
                            request.getArtifact(), located(request.getRepository()), request.getContexts()));
        }
    }

    @Override
    public LocalMetadataResult find(RepositorySystemSession session, LocalMetadataRequest request) {
        LocalMetadataResult found = maven.find(session, request);
        File file = found.getFile();
        // Only the first lookup treats a damaged version list as missing. Maven Resolver asks again after the download,
        // and a list that arrived damaged must then be reported.
        boolean first = request.getRepository() != null
                && askedFor.add(maven.getPathForRemoteMetadata(
                        request.getMetadata(), request.getRepository(), request.getContext()));
        if (file == null || !first || !isDamaged(file)) {
            return found;
        }
        discard(file, session);
        return maven.find(session, request);
    }

    @Override
    public void add(RepositorySystemSession session, LocalMetadataRegistration request) {
        maven.add(session, request);
    }
}
