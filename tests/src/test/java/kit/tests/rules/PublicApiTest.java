package kit.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds what builds and scripts are written against to each release's listing, and to {@code public-api.txt}, which is today's. */
class PublicApiTest {
    private static final Path LISTED = Sandbox.CHECKOUT.resolve("tests/src/test/resources/public-api.txt");
    private static final ApiListing CURRENT = ApiListing.ofKit();

    private static ApiListing released(String version) throws IOException {
        return new ApiListing(new TreeSet<>(Files.readAllLines(Releases.file(version, "public-api.txt"))));
    }

    @ParameterizedTest
    @MethodSource("kit.tests.rules.Releases#versions")
    void nothingThatAReleasePromisedHasChanged(String version) throws IOException {
        assertThat(released(version).lines()).hasSizeGreaterThan(1000);
        assertThat(CURRENT.broken(released(version))).as("incompatible changes").isEmpty();
    }

    @Test
    void nothingIsPromisedByAccident() throws IOException {
        Path actual = Files.write(Sandbox.CHECKOUT.resolve("tests/target/public-api.txt"), CURRENT.lines());
        assertThat(CURRENT.lines())
                .as("if the change is meant, copy %s to %s", actual, LISTED)
                .containsExactlyElementsOf(Files.readAllLines(LISTED));
    }

    @Test
    void thePackagesThatBuildsImportWithWildcardsGetNoNewTypes() throws IOException {
        assertThat(CURRENT.addedToClosedPackages(released("0.2.0"))).isEmpty();
    }

    @Test
    void whatIsPromisedNeedsNoIncubatingType() {
        assertThat(CURRENT.promisedOnIncubatingTypes()).isEmpty();
    }

    /** The rule is in docs/architecture.md. */
    @Test
    void namesFollowOneRule() {
        List<String> members = CURRENT.lines().stream()
                .filter(line -> line.startsWith("kit."))
                .map(line -> line.replace(ApiListing.INCUBATING, ""))
                .toList();
        assertThat(members).noneMatch(line -> line.matches(".* (set[A-Z]|get(?!Or)[A-Z])\\w*\\(.*"));
        assertThat(members.stream().filter(line -> line.contains(" final PathProperty ")))
                .hasSizeGreaterThan(15)
                .allMatch(line -> line.matches(".* (\\w+File|\\w+Dir|destination|javaHome)"));
    }
}
