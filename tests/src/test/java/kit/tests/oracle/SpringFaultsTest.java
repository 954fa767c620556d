package kit.tests.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import kit.tests.harness.TestCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Plants faults in a Spring Boot application whose test classes share a context. After each, {@code --affected} must
 * report every failure that the whole suite does without recording. Each starts from a record of the whole suite, in which
 * only the first class built the context.
 */
class SpringFaultsTest {
    private static final Pattern PLACE = Pattern.compile("\\bv1\\b|\\b\\d+\\b(?![\"}])");

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    private record Fault(String path, String text) {}

    @Test
    void aFaultInWhatALaterClassPutIntoTheContextIsReported() {
        Subject subject = Subject.spring(kit);
        String path = "src/main/java/tables/Taxes.java";
        Checkout checkout = new Checkout(kit, subject, ".");
        checkout.show(subject.start());
        kit.run("test");
        checkout.show(subject.start().with(path, Optional.of(kit.read(path).replace("20 + 5", "50"))));
        kit.tryRun("test", "--affected").exits(1).says("DTotalTest", ":test failed");
    }

    @Test
    @Soak
    void everyFaultIsReported() {
        Subject subject = Subject.spring(kit);
        Checkout checkout = new Checkout(kit, subject, ".");
        List<Fault> faults = faultsIn(subject.start());
        int failing = 0;
        for (Fault fault : faults) {
            checkout.show(subject.start());
            kit.run("test", "--rerun-task", "test");
            checkout.show(subject.start().with(fault.path(), Optional.of(fault.text())));
            int affected = kit.tryRun("test", "--affected", "--no-cache").exitCode();
            int whole = kit.tryRun("whole", "--no-cache", "-Pkit.observe=false").exitCode();
            assertThat(affected).as(fault.toString()).isEqualTo(whole);
            assertThat(failures("test")).as(fault.toString()).isEqualTo(failures("whole"));
            failing += whole;
        }
        assertThat(failing).isPositive();
        System.out.printf("%d faults, %d with failures%n", faults.size(), failing);
    }

    /** Each number is raised, and each mark becomes the one that fails. */
    private static List<Fault> faultsIn(Tree tree) {
        List<Fault> faults = new ArrayList<>();
        tree.files().forEach((path, text) -> {
            if (!path.startsWith("src/test") && !path.equals("Build.java")) {
                PLACE.matcher(text)
                        .results()
                        .forEach(place -> faults.add(new Fault(
                                path,
                                text.substring(0, place.start())
                                        + (place.group().equals("v1") ? "v3" : "1" + place.group())
                                        + text.substring(place.end()))));
            }
        });
        return faults;
    }

    private List<String> failures(String task) {
        return TestCase.allIn(kit.file("build/test-results/" + task)).stream()
                .filter(test -> !test.passed())
                .map(test -> test.className() + "." + test.name())
                .toList();
    }
}
