package kit.jvm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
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
import kit.jvm.publish.ModuleMetadata;
import kit.jvm.publish.PomText;
import kit.jvm.publish.SignJob;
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

    /** An armored secret key, which takes the place of gpg. */
    @Internal
    final Property<String> secretKey = Property.empty();

    @Internal
    final FileCollection signer = FileCollection.empty();

    /** Read only if the POM announces a module file. */
    @Internal
    final Property<ModuleMetadata> module = Property.empty();

    @Input
    final Property<Boolean> forCentral = Property.withDefault(false);

    /** Files to publish, and a description of their source for error messages. */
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

    void add(Provider<Path> file, String classifier, String extension) {
        inputs().file(file);
        parts.add(new Part(
                "one of them",
                file.map(path -> List.of(new Library(
                        coordinates.get().sibling(classifier, extension),
                        project().dir().resolve(path))))));
    }

    void addAll(Provider<List<Library>> files) {
        dependsOn(files);
        parts.add(new Part("one of them", files));
    }

    @TaskAction
    void publish() throws IOException {
        String text = Files.readString(pom.get(), ISO_8859_1);
        List<String> snapshots = forCentral.get() ? PomText.snapshotsInRelease(text) : List.of();
        if (!snapshots.isEmpty()) {
            throw new BuildException("Maven Central would refuse " + coordinates.get()
                    + ", which depends on snapshots: " + String.join(", ", snapshots) + "\nUse releases of them.");
        }
        Map<Coordinates, Path> files = files();
        if (PomText.announcesModule(text) && module.isPresent()) {
            String json = module.get().text(coordinates.get(), Files.readString(pom.get()), files);
            files.putIfAbsent(
                    coordinates.get().sibling("", "module"),
                    Files.writeString(temporaryDir().resolve("module.json"), json));
        }
        List<Library> all = new ArrayList<>();
        files.forEach((at, file) -> all.add(new Library(at, file)));
        all.addAll(signaturesOf(List.copyOf(all)));
        upload(all);
    }

    private Map<Coordinates, Path> files() {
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
        return files;
    }

    private List<Library> signaturesOf(List<Library> files) throws IOException {
        List<Library> signatures = new ArrayList<>();
        if (secretKey.isPresent()) {
            List<String> texts = project()
                    .inWorker(
                            spec -> {
                                spec.name.set("signing");
                                spec.classpath.from(signer);
                            },
                            new SignJob(
                                    secretKey.get(),
                                    project().property("signingPassphrase").getOrElse(""),
                                    files.stream().map(Library::file).toList()));
            for (int i = 0; i < files.size(); i++) {
                signatures.add(asSignature(
                        files.get(i), Files.writeString(temporaryDir().resolve(i + ".asc"), texts.get(i))));
            }
        } else if (signingKey.isPresent()) {
            if (signingKey.get().contains("PRIVATE KEY")) {
                throw new BuildException(
                        "signingKey holds a key, and must be the id of one in gpg's keyring\nGive the key itself to signWith(...).");
            }
            files.forEach(library -> signatures.add(signatureOf(library, signatures.size())));
        }
        return signatures;
    }

    private static Library asSignature(Library signed, Path signature) {
        Coordinates at = signed.coordinates();
        return new Library(at.sibling(at.classifier(), at.extension() + ".asc"), signature);
    }

    private void upload(List<Library> all) {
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
        return asSignature(library, signature);
    }
}
