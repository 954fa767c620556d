package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UsesCoordinatesTest {
    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    private Repo repo;

    @BeforeEach
    void publish() {
        repo = new Repo(box)
                .publish("base", "1", "")
                .publish("base", "2", "")
                .publish("one", "1", Repo.dependencies(Repo.needs("base", "1", "")))
                .publish("two", "1", Repo.dependencies(Repo.needs("base", "2", "")));
    }

    private void uses(String dir, String values, String body) {
        box.build(dir, body);
        Jars.annotate(box, dir, "@Uses(repositories = \"" + box.file("../repo") + "\", value = {" + values + "})");
    }

    @Test
    void coordinatesBringOneVersionOfEachDependencyAndEnterTheLock() {
        uses(".", "\"fx:one:1\", \"fx:two:1\"", "System.out.println(\"base \" + acme.Base.version());");
        box.run("--write-lock").says("base 2");
        assertThat(box.read("kit.lock"))
                .contains("[@Uses Build.java]\nset ", "fx:base:2 ", "fx:one:1 ", "fx:two:1 ")
                .doesNotContain("fx:base:1");

        Jars.write(
                box,
                "../m2/fx/base/2/base-2.jar",
                "public class Base { public static String version() { return \"forged\"; } }");
        box.tryRun().exits(2).says("fx:base:2 does not have the SHA-256 sum").neverSays("base forged");
    }

    @Test
    void aMissingLibraryNamesItsOwnLineAndTheFix() {
        uses(".", "\"fx:one:1\",\n\"fx:two:9\" // HERE\n", "");
        box.tryRun()
                .exits(2)
                .says(box.line("HERE") + ": cannot find fx:two:9", "@Uses(value = ..., repositories")
                .neverSays("project.repositories()", "\tat ");

        uses(".", "\"fx:one\"", "");
        box.tryRun().exits(2).says(box.line("USES"), "group:name:version");
    }

    @Test
    void librariesThatDifferBetweenLayersGetAWarningEveryTime() {
        uses(".", "\"fx:one:1\"", "project.subproject(\"sub\");");
        uses("sub", "\"fx:two:1\"", "System.out.println(\"base \" + acme.Base.version());");
        for (int run = 0; run < 2; run++) {
            box.run().says("fx:base:2 clashes with fx:base:1", "base 1");
        }

        repo.publish("one", "2", "");
        uses("sub", "\"fx:one:2\"", "");
        box.tryRun().exits(2).says("sub/Build.java:2: fx:one:2 clashes with fx:one:1 (Build.java:2)");
    }
}
