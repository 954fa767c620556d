package kit.runner.resolve;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.compiler.text.SavedText;
import kit.runner.resolve.data.Refinements;
import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.data.ScopeRequest;
import kit.runner.storage.snapshot.Hash;

/**
 * The content of {@code kit.lock}, whose format the manual gives under "The lock file".
 *
 * <p>Versions 1 and 2 list each scope's libraries. Version 3 has a fingerprint of them instead, so that it does not grow with scopes
 * times libraries. The fingerprint holds a version's rank among the library's locked ones, and so outlasts a new version.
 */
final class LockFile {
    static final String NAME = "kit.lock";
    static final int VERSION = Refinements.CURRENT_RULES;
    static final String SUMS = "sha256";
    static final String SET = "set";

    private static final String REWRITE = "Run kit deps --write-lock, and review the difference.";
    private static final Pattern SUM = Pattern.compile("(\\S+:\\S+:\\S+) (\\p{XDigit}{64})(?: ([1-9]\\d{0,5}))?");

    private final Map<String, Set<String>> sections = new HashMap<>();
    private final Map<String, String> fingerprints = new HashMap<>();
    private final Map<String, String> sums = new HashMap<>();
    private final Map<String, Integer> ranks = new HashMap<>();
    private final Map<String, String> usualVersions = new HashMap<>();
    private int version;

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
        int number = 0;
        for (String raw : text.lines().toList()) {
            number++;
            String line = plain(raw);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (lock.version == 0 && line.startsWith("version ")) {
                lock.version = versionIn(line, number);
            } else if (lock.version > 0 && line.startsWith("[") && line.endsWith("]")) {
                section = raw.substring(raw.indexOf('[') + 1, raw.lastIndexOf(']'));
            } else if (section == null || !lock.add(section, line, number)) {
                throw new Problem(
                        Origin.of(NAME, number),
                        "this line does not belong in " + NAME + "\nA merge may have left it. " + REWRITE);
            }
        }
        return lock;
    }

    private static String plain(String line) {
        return line.replace("\uFEFF", "").strip().replaceAll("\\s+", " ");
    }

    private static int versionIn(String line, int number) {
        return IntStream.rangeClosed(1, VERSION)
                .filter(known -> line.equals("version " + known))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        Origin.of(NAME, number),
                        "this kit reads only up to version " + VERSION + " of " + NAME
                                + "\nUse the kit that wrote it, or write it anew with --write-lock."));
    }

    /** False if the line has no place in the section. */
    private boolean add(String section, String line, int number) {
        if (section.equals(SUMS)) {
            Matcher sum = SUM.matcher(line);
            if (sum.matches()) {
                addSum(
                        sum.group(1),
                        sum.group(2).toLowerCase(Locale.ROOT),
                        sum.group(3) == null ? 1 : Integer.parseInt(sum.group(3)),
                        number);
            }
            return sum.matches();
        }
        if (version > 2 && line.startsWith(SET + " ")) {
            String fingerprint = line.substring(SET.length() + 1).toLowerCase(Locale.ROOT);
            return fingerprint.equals(fingerprints.computeIfAbsent(section, unused -> fingerprint));
        }
        sections.computeIfAbsent(section, unused -> new TreeSet<>()).add(line);
        return !line.contains(" ") && line.indexOf(':') < line.lastIndexOf(':');
    }

    private void addSum(String library, String sum, int rank, int line) {
        String earlier = sums.put(library, sum);
        if (earlier != null && !earlier.equals(sum)) {
            throw new Problem(
                    Origin.of(NAME, line),
                    library + " has two different sums in " + NAME + "\nA merge may have kept both. " + REWRITE);
        }
        ranks.put(library, rank);
        if (version > 2 && rank == 1) {
            putVersion(usualVersions, library);
        }
    }

    private static void putVersion(Map<String, String> versions, String library) {
        String[] parts = library.split("[:@]", -1);
        versions.put(parts[0] + ":" + parts[1], parts[2]);
    }

    /** Every sum that the file has for each library, whatever else is wrong with it, as after a merge with conflicts. */
    static SetMultimap<String, String> sumsIn(byte[] bytes) {
        String text;
        try {
            text = SavedText.decode(bytes).text();
        } catch (SavedText.NotUnicodeException e) {
            text = new String(bytes, StandardCharsets.ISO_8859_1);
        }
        SetMultimap<String, String> sums = HashMultimap.create();
        text.lines()
                .map(line -> SUM.matcher(plain(line)))
                .filter(Matcher::matches)
                .forEach(sum -> sums.put(sum.group(1), sum.group(2).toLowerCase(Locale.ROOT)));
        return sums;
    }

    /** As {@code group:name:version}. */
    static String releaseOf(Coordinates library) {
        return library.module() + ":" + library.version();
    }

    /** It is the same on every system, and for any order. */
    static String fingerprint(List<Coordinates> libraries, Function<Coordinates, Integer> rankOf) {
        String lines = libraries.stream()
                .map(at -> at.module() + ":" + rankOf.apply(at) + ":" + SystemFiles.anySystem(at.classifier()) + "@"
                        + at.extension() + "\n")
                .distinct()
                .sorted()
                .collect(Collectors.joining());
        return Hashing.sha256()
                .hashString(lines, StandardCharsets.UTF_8)
                .toString()
                .substring(0, 16);
    }

    int version() {
        return version == 0 ? VERSION : version;
    }

    /** The versions that the section's ranges and snapshots are to keep, by {@code group:name}. */
    Map<String, String> versions(String section) {
        Map<String, String> versions = new HashMap<>(usualVersions);
        sections.getOrDefault(section, Set.of()).forEach(line -> putVersion(versions, line));
        return versions;
    }

    boolean lists(String section, List<Library> libraries) {
        if (version < 3) {
            return lockedFor(section, libraries).equals(namesOf(libraries));
        }
        String locked = fingerprints.get(section);
        return locked == null
                ? libraries.isEmpty()
                : locked.equals(fingerprint(
                        libraries.stream().map(Library::coordinates).toList(),
                        at -> ranks.getOrDefault(at.toString(), 0)));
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
        if (!lists(request.section(), libraries)) {
            throw difference(request, libraries);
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
                                + "\nDelete that file to download it again. If the new content is to be trusted, run kit deps --write-lock --accept-changed-sums.");
            }
        }
    }

    private Problem difference(ScopeRequest request, List<Library> libraries) {
        Set<String> locked = version < 3 ? lockedFor(request.section(), libraries) : sums.keySet();
        Set<String> found = namesOf(libraries);
        List<String> added =
                found.stream().filter(name -> !locked.contains(name)).toList();
        StringBuilder text = new StringBuilder("the libraries of " + request.section() + " are not those in " + NAME);
        added.forEach(name -> text.append("\n  not locked: ").append(name));
        if (version < 3) {
            locked.stream()
                    .filter(name -> !found.contains(name))
                    .forEach(name -> text.append("\n  no longer needed: ").append(name));
        } else if (added.isEmpty()) {
            text.append("\n  The scope has lost a library, or has one that is locked only for other scopes.");
        }
        return new Problem(originOf(request, added), text + "\nIs that meant? " + REWRITE);
    }

    /** The line that declares one of the libraries, if any does. */
    static Origin originOf(ScopeRequest request, List<String> names) {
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
