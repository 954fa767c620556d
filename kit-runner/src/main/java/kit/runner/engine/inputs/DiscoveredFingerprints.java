package kit.runner.engine.inputs;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import kit.api.BuildException;
import kit.api.internal.Repeatability;
import kit.api.platform.FileStat;
import kit.api.tree.Root;
import kit.jvm.agent.Access;
import kit.jvm.agent.Program;
import kit.jvm.agent.States;
import kit.runner.engine.declarations.Role;
import kit.runner.engine.observe.Observer;
import kit.runner.storage.history.DiscoveredInput;
import kit.runner.storage.history.Fingerprint;
import kit.runner.storage.snapshot.Hasher;
import kit.runner.storage.snapshot.Listing;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the inputs that a run discovered or was observed to read, as they are now.
 *
 * @param isNeverInput the files to leave out of a directory's names
 */
public record DiscoveredFingerprints(FileFingerprints files, Predicate<Path> isNeverInput) {
    /** The names are those of {@link DiscoveredInput#stored}. */
    public Fingerprint of(List<String> names) {
        if (names.isEmpty()) {
            return Fingerprint.NONE;
        }
        Hasher hasher = new Hasher();
        List<Fingerprint.Tree> trees = new ArrayList<>(names.size());
        for (String name : names) {
            Fingerprint one = of(DiscoveredInput.parse(name));
            hasher.add(one.hash());
            trees.addAll(one.trees());
        }
        return new Fingerprint(hasher.finish(), trees);
    }

    private Fingerprint of(DiscoveredInput input) {
        try {
            return switch (input.kind()) {
                case CONTENT -> files.of(List.of(Root.of(pathOf(input))), Role.FILES, files.snapshots()::read);
                case EXISTENCE -> of(input, entryFor("", pathOf(input)));
                case NAMES -> of(input, namesIn(pathOf(input)));
                case ATTRIBUTES -> of(input, List.of(entry("", attributesOf(pathOf(input)))));
                case PROGRAM -> of(input, contentOf(Program.onPath(input.name())));
                case VARIABLE -> of(input, valueOf(input.name()));
            };
        } catch (UncheckedIOException | BuildException e) {
            Repeatability.broken("has an input that cannot be read, " + input.name());
            // The task may have failed to read the file too, and carried on. It runs again once the file is readable.
            return of(input, List.of(entry("", "unreadable")));
        }
    }

    private static String attributesOf(Path file) {
        if (Repeatability.isRequired()) {
            Observer.note(Access.INSPECT, file);
        }
        return States.attributesOf(file);
    }

    private Path pathOf(DiscoveredInput input) {
        return files.places().path(input.name());
    }

    private static Fingerprint of(DiscoveredInput input, List<Listing.Entry> entries) {
        Listing listing = Listing.of(entries);
        return new Fingerprint(
                new Hasher().add(input.stored()).add(listing.hash()).finish(),
                List.of(new Fingerprint.Tree(input.stored(), listing)));
    }

    /** Empty if there is no such file. */
    private static List<Listing.Entry> entryFor(String name, Path file) {
        FileStat stat = FileStat.of(file);
        return stat == null ? List.of() : List.of(entry(name, stat.isDirectory() ? "directory" : "file"));
    }

    private List<Listing.Entry> namesIn(Path dir) {
        List<Listing.Entry> entries = new ArrayList<>(entryFor("", dir));
        String[] names = requireNonNullElse(dir.toFile().list(), new String[0]);
        Arrays.sort(names);
        for (String name : names) {
            if (!isNeverInput.test(dir.resolve(name))) {
                entries.add(entry(name, Files.isDirectory(dir.resolve(name)) ? "directory" : "file"));
            }
        }
        return entries;
    }

    private List<Listing.Entry> contentOf(@Nullable File program) {
        return program == null
                ? List.of()
                : files.snapshots().read(Root.of(program.toPath())).entries();
    }

    /** Only a hash of the value is kept. */
    private static List<Listing.Entry> valueOf(String variable) {
        String value = System.getenv(variable);
        return List.of(entry("", value == null ? variable : variable + "=" + value));
    }

    private static Listing.Entry entry(String path, String state) {
        return new Listing.Entry(
                path, Listing.Kind.FILE, new Hasher().add(state).finish());
    }
}
