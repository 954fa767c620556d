package kit.jvm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.BuildException;
import kit.api.Coordinates;
import kit.api.ExecResult;
import kit.api.Input;
import kit.api.InputFile;
import kit.api.Internal;
import kit.api.Library;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskAction;
import kit.tasks.ArchiveTask;

/** Puts a POM and archives into a repository: the target, or else the local one. Having no outputs, it always runs. */
final class Publish extends Task {
    /** The location may hold a password. */
    record Target(String id, String location) {
        @Override
        public String toString() {
            return id;
        }
    }

    @Input
    final Property<Coordinates> coordinates = Property.empty();

    @InputFile
    final PathProperty pom = PathProperty.empty();

    @Internal
    final Property<Target> target = Property.empty();

    @Internal
    final Property<String> signingKey = Property.empty();

    private final List<Provider<? extends ArchiveTask>> archives = new ArrayList<>();

    void add(Provider<? extends ArchiveTask> archive) {
        archives.add(archive);
        inputs().file(archive.flatMap(task -> task.archiveFile));
    }

    @TaskAction
    void publish() {
        Map<Coordinates, Path> files =
                new LinkedHashMap<>(Map.of(coordinates.get().sibling("", "pom"), pom.get()));
        for (Provider<? extends ArchiveTask> archive : archives) {
            ArchiveTask task = archive.get();
            Coordinates at = coordinates.get().sibling(task.classifier.getOrElse(""), task.extension.get());
            Path other = files.put(at, task.archiveFile.get());
            if (other != null && !other.equals(task.archiveFile.get())) {
                throw new BuildException("both " + other + " and " + task.archiveFile.get() + " would be published as "
                        + at + "\nGive " + task.path() + " a classifier of its own.");
            }
        }
        List<Library> all = new ArrayList<>();
        files.forEach((at, file) -> all.add(new Library(at, file)));
        if (signingKey.isPresent()) {
            List.copyOf(all).forEach(library -> all.add(signatureOf(library, all.size())));
        }
        Target to = target.getOrNull();
        if (to == null) {
            project().repositories().install(all);
        } else {
            project().repositories().deploy(to.id(), to.location(), all);
        }
        logger().info("Published " + coordinates.get() + " to "
                + (to == null
                        ? "the local repository"
                        : to.location().replaceFirst("://[^/]*@", "://").replaceFirst("\\?.*", "")));
    }

    private Library signatureOf(Library library, int number) {
        Path signature = temporaryDir().resolve(number + ".asc");
        Provider<String> passphrase = project().property("signingPassphrase");
        ExecResult result = project().exec(spec -> {
            spec.commandLine(
                    "gpg",
                    "--batch",
                    "--yes",
                    "--armor",
                    "--local-user",
                    signingKey.get(),
                    "--output",
                    signature.toString());
            if (passphrase.isPresent()) {
                // On the command line, other users of the machine could read it.
                spec.args.addAll(List.of("--pinentry-mode", "loopback", "--passphrase-fd", "0"));
                spec.input.set(passphrase.get() + "\n");
            }
            spec.args.add("--detach-sign").add(library.file().toString());
            spec.captureErrorOutput.set(true);
            spec.expectedExitCodes.set(Set.of());
        });
        if (result.exitCode() != 0) {
            throw new BuildException(
                    "gpg could not sign " + library.file() + "\n"
                            + result.errorOutput()
                                    .replace(signingKey.get(), "<signingKey>")
                                    .strip()
                            + "\nCheck that signingKey names a key in gpg --list-secret-keys, and that the property signingPassphrase unlocks it.");
        }
        Coordinates at = library.coordinates();
        return new Library(at.sibling(at.classifier(), at.extension() + ".asc"), signature);
    }
}
