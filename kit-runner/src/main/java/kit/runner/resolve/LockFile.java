package kit.runner.resolve;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.compiler.text.SavedText;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.storage.snapshot.Hash;

/**
 * The content of {@code kit.lock}: a line {@code version 2}, a section {@code [name]} of coordinates for each scope, and
 * a section {@code [sha256]} of coordinates with their sums. All is sorted, and {@code #} starts a comment line. A
 * section also lists the other systems' forms of a native file. Version 1 has the same layout, and was resolved from POMs alone.
 */
final class LockFile {
    static final String NAME = "kit.lock";
    private static final String VERSION = "version 2";
    private static final String FROM_POMS = "version 1";
    private static final String SUMS = "sha256";
    private static final String REWRITE = "Run kit deps --write-lock, and review the difference.";

    private final Map<String, Set<String>> sections = new TreeMap<>();
    private final Map<String, String> sums = new TreeMap<>();
    private boolean knowsModules = true;

    /** Reads UTF-8, or the UTF-16 that some Windows editors and shells write. */
    static LockFile parse(byte[] bytes) {
        try {
            return parse(SavedText.decode(bytes).text());
        } catch (SavedText.NotUnicodeException e) {
            throw new Problem(
                    Origin.of(NAME, e.line()), "this line of " + NAME + " is not UTF-8\nSave the file as UTF-8.");
        }
    }

    private static LockFile parse(String text) {
        LockFile lock = new LockFile();
        String section = null;
        boolean versioned = false;
        int number = 0;
        for (String raw : text.lines().toList()) {
            number++;
            String line = raw.replace("\uFEFF", "").strip().replaceAll("\\s+", " ");
            int space = line.indexOf(' ');
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (!versioned && (line.equals(VERSION) || line.equals(FROM_POMS))) {
                versioned = true;
                lock.knowsModules = line.equals(VERSION);
            } else if (!versioned && line.startsWith("version ")) {
                throw new Problem(
                        Origin.of(NAME, number),
                        "this kit reads only up to " + VERSION + " of " + NAME
                                + "\nUse the kit that wrote it, or write it anew with --write-lock.");
            } else if (versioned && line.startsWith("[") && line.endsWith("]")) {
                section = raw.substring(raw.indexOf('[') + 1, raw.lastIndexOf(']'));
            } else if (SUMS.equals(section) && space > 0 && line.length() - space == 65) {
                lock.addSum(line.substring(0, space), line.substring(space + 1).toLowerCase(Locale.ROOT), number);
            } else if (section != null
                    && !section.equals(SUMS)
                    && space < 0
                    && line.indexOf(':') < line.lastIndexOf(':')) {
                lock.sections
                        .computeIfAbsent(section, unused -> new TreeSet<>())
                        .add(line);
            } else {
                throw new Problem(
                        Origin.of(NAME, number),
                        "this line does not belong in " + NAME
                                + "\nIf a merge left it, correct the line or delete the file. " + REWRITE);
            }
        }
        return lock;
    }

    private void addSum(String library, String sum, int line) {
        String earlier = sums.put(library, sum);
        if (earlier != null && !earlier.equals(sum)) {
            throw new Problem(
                    Origin.of(NAME, line),
                    library + " has two different sums in " + NAME + "\nA merge may have kept both. " + REWRITE);
        }
    }

    synchronized void put(String section, List<Library> libraries, Function<Path, Hash> content) {
        sections.remove(section);
        for (Library library : libraries) {
            sections.computeIfAbsent(section, unused -> new TreeSet<>())
                    .add(library.coordinates().toString());
            sums.put(
                    library.coordinates().toString(),
                    content.apply(library.file()).hex());
        }
    }

    synchronized String text() {
        StringBuilder text = new StringBuilder(
                "# The libraries of this build. Written by kit deps --write-lock; keep it in version control.\n"
                        + VERSION + "\n");
        sections.forEach((section, lines) -> text.append("\n[")
                .append(section)
                .append("]\n")
                .append(String.join("\n", lines))
                .append('\n'));
        text.append("\n[" + SUMS + "]\n");
        sums.forEach(
                (library, sum) -> text.append(library).append(' ').append(sum).append('\n'));
        return text.toString();
    }

    /** The libraries that both have, with different sums. */
    List<String> changedSince(LockFile earlier) {
        return sums.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(earlier.sums.getOrDefault(entry.getKey(), entry.getValue())))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The section's versions by {@code group:name}. */
    Map<String, String> versions(String section) {
        Map<String, String> versions = new HashMap<>();
        for (String line : sections.getOrDefault(section, Set.of())) {
            String[] parts = line.split("[:@]", -1);
            versions.put(parts[0] + ":" + parts[1], parts[2]);
        }
        return versions;
    }

    boolean lists(String section, List<Library> libraries) {
        return lockedFor(section, libraries).equals(namesOf(libraries));
    }

    /** Whether the lock file was resolved with Gradle Module Metadata, and not from POMs alone. */
    boolean knowsModules() {
        return knowsModules;
    }

    /** The section, without the other systems' forms of these libraries. */
    private Set<String> lockedFor(String section, List<Library> libraries) {
        Set<String> locked = new TreeSet<>(sections.getOrDefault(section, Set.of()));
        Set<String> found = namesOf(libraries);
        for (Library library : libraries) {
            SystemFiles.othersOf(library.coordinates()).stream()
                    .map(Coordinates::toString)
                    .filter(name -> !found.contains(name))
                    .forEach(locked::remove);
        }
        return locked;
    }

    private static Set<String> namesOf(List<Library> libraries) {
        Set<String> names = new TreeSet<>();
        libraries.forEach(library -> names.add(library.coordinates().toString()));
        return names;
    }

    /** Fails unless these are the section's libraries, byte for byte. */
    void enforce(ScopeRequest request, List<Library> libraries, Function<Path, Hash> content) {
        Set<String> locked = lockedFor(request.section(), libraries);
        Set<String> found = namesOf(libraries);
        if (!locked.equals(found)) {
            StringBuilder text =
                    new StringBuilder("the libraries of " + request.section() + " are not those in " + NAME);
            List<String> added =
                    found.stream().filter(name -> !locked.contains(name)).toList();
            added.forEach(name -> text.append("\n  not locked: ").append(name));
            locked.stream()
                    .filter(name -> !found.contains(name))
                    .forEach(name -> text.append("\n  no longer needed: ").append(name));
            throw new Problem(originOf(request, added), text + "\nIs that meant? " + REWRITE);
        }
        for (Library library : libraries) {
            String name = library.coordinates().toString();
            String sum = content.apply(library.file()).hex();
            if (!sum.equals(sums.get(name))) {
                throw new Problem(
                        originOf(request, List.of(name)),
                        name + " does not have the SHA-256 sum that " + NAME + " holds for it"
                                + "\n  locked: " + sums.getOrDefault(name, "none") + "\n  found:  " + sum + " in "
                                + library.file()
                                + "\nDelete that file to download it again. If the new content is to be trusted, run kit deps --write-lock.");
            }
        }
    }

    /** The line that declares one of the libraries, if any does. */
    private static Origin originOf(ScopeRequest request, List<String> names) {
        return request.levels().values().stream()
                .flatMap(level -> level.edges().stream())
                .filter(edge -> edge instanceof Requirement.ToLibrary library
                        && names.stream()
                                .anyMatch(name ->
                                        name.startsWith(library.coordinates().module() + ":")))
                .map(Requirement::origin)
                .findFirst()
                .orElse(Origin.of(NAME, 0));
    }
}
