package kit.runner.resolve;

import java.util.List;
import kit.api.Coordinates;

/** The files that a library has once for each system, told by their classifiers, so that one kit.lock serves all systems. */
final class SystemFiles {
    /** The names that {@link Coordinates#systemClassifier} gives, and those of JavaFX. */
    private static final List<List<String>> FAMILIES = List.of(
            List.of(
                    "linux-x86_64",
                    "linux-aarch_64",
                    "osx-x86_64",
                    "osx-aarch_64",
                    "windows-x86_64",
                    "windows-aarch_64"),
            List.of("linux", "linux-aarch64", "mac", "mac-aarch64", "win"));

    private SystemFiles() {}

    /** The classifier, or {@code *} if it names a system. */
    static String anySystem(String classifier) {
        return FAMILIES.stream().anyMatch(family -> family.contains(classifier)) ? "*" : classifier;
    }

    /** The same file for the other systems; none unless this one is for the system that kit runs on. */
    static List<Coordinates> othersOf(Coordinates file) {
        if (file.classifier().isEmpty()) {
            return List.of();
        }
        String own = Coordinates.systemClassifier();
        String ofJavaFx = own.replace("-x86_64", "")
                .replace("aarch_64", "aarch64")
                .replace("osx", "mac")
                .replace("windows", "win");
        return FAMILIES.stream()
                .filter(family -> family.contains(file.classifier())
                        && List.of(own, ofJavaFx).contains(file.classifier()))
                .flatMap(List::stream)
                .filter(classifier -> !classifier.equals(file.classifier()))
                .map(classifier -> file.sibling(classifier, file.extension()))
                .toList();
    }
}
