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
import kit.api.FileCollection;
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

    /** Files, and the words for what makes them. */
    private record Part(String source, Provider<List<Library>> files) {}

    private final List<Part> parts = new ArrayList<>();

    void add(Provider<? extends ArchiveTask> archive) {
        add(archive, project().files(archive.flatMap(task -> task.archiveFile)));
    }

    /** The file is published under the task's classifier and extension. */
    void add(Provider<? extends ArchiveTask> archive, FileCollection file) {
        inputs().files(file);
        parts.add(new Part(
                archive.get().path(),
                archive.map(task -> List.of(new Library(
                        coordinates.get().sibling(task.classifier.getOrElse(""), task.extension.get()),
                        file.files().get(0))))));
    }

    void addAll(Provider<List<Library>> files) {
        dependsOn(files);
        parts.add(new Part("one of them", files));
    }

    @TaskAction
    void publish() {
        Map<Coordinates, Path> files =
                new LinkedHashMap<>(Map.of(coordinates.get().sibling("", "pom"), pom.get()));
        for (Part part : parts) {
            for (Library given : part.files().get()) {
                Coordinates at = coordinates
                        .get()
                        .sibling(
                                given.coordinates().classifier(),
                                given.coordinates().extension());
                Path other = files.put(at, given.file());
                if (other != null && !other.equals(given.file())) {
                    throw new BuildException("both " + other + " and " + given.file() + " would be published as " + at
                            + "\nGive " + part.source() + " a classifier of its own.");
                }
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
