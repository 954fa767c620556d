package kit.tests.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryTest {
    @TempDir
    Path checkout;

    private Path report(String module, String name, String cases) throws IOException {
        Path dir = Files.createDirectories(checkout.resolve(module + "/target/surefire-reports"));
        return Files.writeString(dir.resolve("TEST-" + name + ".xml"), "<testsuite>" + cases + "</testsuite>");
    }

    @Test
    void itCountsThisRunsTestsOfAllModulesAndGivesEachReasonOnce() throws IOException {
        report("a", "ATest", """
                <testcase classname="p.ATest" time="2.4"/>
                <testcase classname="p.ATest" time="1"><skipped message="lathe is not installed"/></testcase>""");
        report("b", "BTest", """
                <testcase classname="p.BTest" time="9"><failure/></testcase>
                <testcase classname="p.BTest"><skipped/></testcase>
                <testcase classname="p.BTest" time="0"><skipped>org.opentest4j.TestAbortedException: lathe is not installed
                  at p.BTest</skipped></testcase>""");
        Files.setLastModifiedTime(report("b", "OldTest", "<testcase classname='OldTest'/>"), FileTime.fromMillis(0));

        Summary summary = Summary.of(checkout, 1000);
        assertThat(summary.lines())
                .containsExactly(
                        "Slowest: BTest 9 s, ATest 3 s",
                        "Skipped 2 in ATest, BTest: lathe is not installed",
                        "Skipped 1 in BTest: no reason was given",
                        "1 passed, 1 failed, 3 skipped");
        summary.requireNoSkipsOnCi(Map.of());
        assertThatThrownBy(() -> summary.requireNoSkipsOnCi(Map.of("CI", "true")))
                .hasMessageContaining("no test may be skipped");
    }
}
