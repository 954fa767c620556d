package kit.runner.resolve.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import kit.api.BuildException;
import kit.runner.client.settings.Quantity;
import kit.runner.resolve.modules.ModuleFile;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactDescriptorException;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.resolution.ArtifactResult;

/** Downloads and keeps the POMs and the module files of some repositories. */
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

    private final Map<Artifact, ArtifactDescriptorResult> poms = new ConcurrentHashMap<>();
    private final Map<Artifact, Found> modules = new ConcurrentHashMap<>();

    ArtifactDescriptorResult pom(Remote remote, ArtifactDescriptorRequest request) throws ArtifactDescriptorException {
        ArtifactDescriptorResult known = poms.get(request.getArtifact());
        if (known == null) {
            known = remote.system().readArtifactDescriptor(remote.session(), request);
            poms.put(request.getArtifact(), known);
        }
        return known;
    }

    /** Throws what the download threw, if a repository failed. */
    Found module(Remote remote, Artifact library) throws Exception {
        Artifact wanted = sibling(library, "module");
        Found known = modules.get(wanted);
        if (known == null) {
            known = isAnnounced(remote, library) ? download(remote, wanted) : new Found(Optional.empty(), false);
            modules.put(wanted, known);
        }
        return known;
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
