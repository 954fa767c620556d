package kit.tests.insight;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LintTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @Test
    void theCommandNamesLinesAndRunsNothing() {
        kit.build("sub", "Files.writeString(Path.of(\"note\"), \"\");").build("");
        kit.kit("lint")
                .exits(1)
                .says("sub/Build.java:4: this works on files", "Move it into an action", "1 finding in 2 files");
        assertThat(kit.list(".")).containsExactly("Build.java", "sub/Build.java");
        kit.build("sub", "int;").kit("lint").exits(2).says("sub/Build.java:4");
    }

    @Test
    void usesOfIncubatingNamesAreListedAndAreNoFindings() {
        kit.write(
                        "build-logic/Team.java",
                        "public class Team { @kit.stability.Incubating public static void trial() {} }")
                .build("sub", "Team.trial();")
                .build("project.subproject(\"sub\");");
        kit.kit("lint", "sub")
                .exits(0)
                .says(
                        "sub/Build.java:4: Team.trial is incubating",
                        "No findings in 1 file. 1 use of an incubating name.");
        kit.kit("projects").exits(0);
    }

    @Test
    void theExamplesHaveNoFindings() {
        kit.kit("lint", Sandbox.CHECKOUT.resolve("examples").toString()).exits(0);
    }
}
