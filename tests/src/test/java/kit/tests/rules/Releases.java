package kit.tests.rules;

import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import kit.tests.harness.Sandbox;

/**
 * The releases whose promises every later kit keeps. Each has a directory that is named for its version and never changes, with
 * its {@code public-api.txt} and a {@code stored.zip} of files that it wrote.
 */
final class Releases {
    private static final Path DIR = Sandbox.CHECKOUT.resolve("tests/src/test/resources/releases");

    private Releases() {}

    /** The oldest first. */
    static List<String> versions() {
        return Stream.of(DIR.toFile().list())
                .sorted(Comparator.comparing(ModuleDescriptor.Version::parse))
                .toList();
    }

    static Path file(String version, String name) {
        return DIR.resolve(version).resolve(name);
    }
}
