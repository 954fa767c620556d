package kit.runner.resolve;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import kit.api.Coordinates;
import kit.api.Library;
import kit.runner.storage.snapshot.Hash;

/** Collects what a build resolves, and writes it as the current version of {@link LockFile}. */
final class LockWriter {
    private record Section(List<Coordinates> libraries, boolean changing) {}

    private final Map<String, Section> sections = new TreeMap<>();
    private final Map<Coordinates, String> sums = new TreeMap<>(Comparator.comparing(Coordinates::toString));

    /** The {@code files} are the libraries and their forms for other systems. A {@code changing} scope has ranges or snapshots. */
    synchronized void put(
            String section,
            List<Library> libraries,
            boolean changing,
            List<Library> files,
            Function<Path, Hash> content) {
        sections.remove(section);
        if (!libraries.isEmpty()) {
            sections.put(
                    section,
                    new Section(libraries.stream().map(Library::coordinates).toList(), changing));
        }
        files.forEach(
                file -> sums.put(file.coordinates(), content.apply(file.file()).hex()));
    }

    synchronized String text() {
        Map<String, Integer> ranks = ranks();
        Function<Coordinates, Integer> rankOf = library -> ranks.getOrDefault(LockFile.releaseOf(library), 1);
        StringBuilder text = new StringBuilder(
                "# The libraries of this build. Written by kit deps --write-lock; keep it in version control.\nversion "
                        + LockFile.VERSION + "\n\n[" + LockFile.SUMS + "]\n");
        // Git merges changes to two lines only if another lies between them.
        sums.forEach((library, sum) -> text.append(
                library + " " + sum + (rankOf.apply(library) > 1 ? " " + rankOf.apply(library) : "") + "\n\n"));
        sections.forEach((name, section) -> {
            text.append(
                    "[" + name + "]\n" + LockFile.SET + " " + LockFile.fingerprint(section.libraries(), rankOf) + "\n");
            section.libraries().stream()
                    .filter(library -> section.changing() && rankOf.apply(library) > 1)
                    .map(LockFile::releaseOf)
                    .distinct()
                    .sorted()
                    .forEach(release -> text.append(release + "\n"));
        });
        return text.toString();
    }

    /** Numbers the versions of each library from 1, the one that most scopes use first. */
    private Map<String, Integer> ranks() {
        Map<String, Long> uses = sections.values().stream()
                .flatMap(section ->
                        section.libraries().stream().map(LockFile::releaseOf).distinct())
                .collect(groupingBy(release -> release, counting()));
        Map<String, Integer> versions = new HashMap<>();
        Map<String, Integer> ranks = new HashMap<>();
        uses.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .forEach(release -> ranks.put(
                        release, versions.merge(release.substring(0, release.lastIndexOf(':')), 1, Integer::sum)));
        return ranks;
    }
}
