package kit.tests.cache;

import static org.assertj.core.api.Assertions.assertThat;

import kit.api.Outcome;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a new machine gets from the cache. */
class FreshCheckoutTest {
    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private void checkOut(String dir) {
        kit.build(dir, """
                project.version().set(project.property("revision").orElse("1.0-1-gaaa"));
                var core = project.subproject("core").apply(JavaLibrary.class);
                var lib = project.apply(JavaLibrary.class);
                lib.dependencies.implementation(core.project()).testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
                lib.testSuite("pictures");
                project.apply(Coverage.class);
                """)
                .write(
                        dir + "/core/src/main/java/Core.java",
                        "public class Core { public static int n() { return 1; } }")
                .write(dir + "/src/main/java/A.java", "class A { static int n() { return 1; } }")
                .write(dir + "/data", "good")
                .write(dir + "/src/test/java/ATest.java", test("ATest", "assert A.n() > 0;"))
                .write(dir + "/src/test/java/CoreTest.java", test("CoreTest", "assert Core.n() > 0;"))
                .write(
                        dir + "/src/test/java/DataTest.java",
                        test("DataTest", "assert Files.readString(Path.of(\"data\")).equals(\"good\");"))
                .write(
                        dir + "/src/pictures/java/ShotTest.java",
                        test(
                                "ShotTest",
                                "reporter.publishFile(\"shot.txt\", org.junit.jupiter.api.extension.MediaType.TEXT_PLAIN, file -> Files.writeString(file, \"x\"));"));
    }

    private static String test(String name, String body) {
        return "import java.nio.file.*; class " + name
                + " { @org.junit.jupiter.api.Test void t(org.junit.jupiter.api.TestReporter reporter) throws Exception { "
                + body + " } }";
    }

    @Test
    void theRecordForAffectedTestsCoverageAndPublishedFilesComeFromTheCacheAtAnotherVersion() {
        checkOut(".");
        kit.run("coverage");
        checkOut("../other/demo");
        kit.tryRunIn("../other/demo", "coverage", "-Prevision=1.0-2-gbbb")
                .exits(0)
                .outcome(Outcome.FROM_CACHE, ":test", ":pictures", ":coverage");
        assertThat(kit.list("../other/demo/build/test-output/pictures")).anyMatch(file -> file.endsWith("shot.txt"));
        assertThat(kit.contents("../other/demo/build/reports/coverage"))
                .isEqualTo(kit.contents("build/reports/coverage"));

        kit.edit("../other/demo/core/src/main/java/Core.java", "1", "2");
        Result affected = kit.tryRunIn("../other/demo", ":test", "--affected", "-Prevision=1.0-3-gccc")
                .exits(0);
        assertThat(affected.detail(":test", "executedClasses")).isOne();
        assertThat(affected.detail(":test", "passed")).isEqualTo(3);

        // The first checkout's file is unchanged, so only a record that names this checkout's finds the fault.
        kit.write("../other/demo/data", "bad")
                .tryRunIn("../other/demo", ":test", "--affected")
                .exits(1)
                .says("DataTest");
    }
}
