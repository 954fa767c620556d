package kit.tests.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SharingExamplesTest {
    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    @Test
    void anAntTaskRunsThroughUses() {
        box.copy(Sandbox.CHECKOUT.resolve("examples/ant-task"), ".").write("scripts/new.bat", "a\nb\n");
        box.run().executed(":windowsScripts");
        assertThat(box.read("build/windows/new.bat")).isEqualTo("a\r\nb\r\n");
        box.run().upToDate(":windowsScripts");
    }

    /** The three builds take turns in one directory, which spares two resident processes. */
    @Test
    void twoProjectsUseTheCompanysConventions() {
        take("conventions");
        assertThat(box.run("build", "publish").detail(":test", "passed")).isEqualTo(2);

        take("billing");
        assertThat(box.run("build").executed(":checkLicence").detail(":test", "passed"))
                .isOne();
        box.kit("conventions")
                .says("com.acme.conventions.AcmeJava (com.acme:acme-conventions:1.0), applied to :", "licenceHeader");

        take("storefront");
        box.run("check", "start").says("Welcome to Acme");
        box.write("src/main/java/Bare.java", "class Bare {}")
                .tryRun("check")
                .exits(1)
                .says("no licence header in src/main/java/Bare.java");
    }

    private void take(String name) {
        Stream.of("src", "build", "Build.java", "kit.properties").forEach(box::delete);
        box.copy(Sandbox.CHECKOUT.resolve("examples/company-conventions").resolve(name), ".");
    }
}
