package kit.maven.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.maven.wire.ProjectState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GoalResultTest {
    private static Places placesIn(String root) {
        return new Places(Path.of(root), Path.of(root, "app"), Path.of(root, "app/build/maven/target"));
    }

    private static ProjectState after(String root) {
        String target = root + "/app/build/maven/target";
        return new ProjectState(
                new ProjectState.Sources(
                        List.of(target + "/gen"),
                        List.of(new ProjectState.Resources(
                                target + "/res", "META-INF", List.of("a", "b"), List.of(), true))),
                ProjectState.Sources.NONE,
                Map.of("odd\tname", "two\nlines in " + root),
                target + "/shaded.jar",
                root + "/app/pom.xml",
                List.of(new ProjectState.Attached("", "zip", target + "/a.zip")));
    }

    private static ProjectState before(String root) {
        return new ProjectState(
                new ProjectState.Sources(List.of(root + "/app/stubs"), List.of()),
                ProjectState.Sources.NONE,
                Map.of(),
                "",
                root + "/app/pom.xml",
                List.of());
    }

    @Test
    void aStoredResultMakesTheSameChangesInAnotherCheckout(@TempDir Path dir) throws IOException {
        GoalResult.between(before("/one"), after("/one"), List.of("classes/A.class"), placesIn("/one"))
                .writeTo(dir);
        GoalResult read = GoalResult.in(dir);

        assertThat(read.mentions("/one")).isFalse();
        assertThat(read.deleted()).containsExactly("classes/A.class");
        assertThat(read.applyTo(before("/two"), placesIn("/two"))).isEqualTo(after("/two"));
    }

    @Test
    void aGoalThatWasSkippedChangesNothing(@TempDir Path dir) throws IOException {
        assertThat(GoalResult.in(dir).applyTo(before("/one"), placesIn("/one"))).isEqualTo(before("/one"));
    }
}
