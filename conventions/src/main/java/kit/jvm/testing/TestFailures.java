package kit.jvm.testing;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kit.api.BuildException;
import kit.findings.FindingsException;
import kit.findings.FindingsException.Finding;

/** Makes a test task's failure, with each failed test at its line. */
final class TestFailures {
    private TestFailures() {}

    static BuildException of(String message, List<TestCase> failed, List<Path> sourceDirs) {
        List<Finding> findings = new ArrayList<>();
        for (TestCase test : failed) {
            String source = test.cause().source();
            int colon = source.lastIndexOf(':');
            Optional<Path> file = colon < 0 ? Optional.empty() : find(source.substring(0, colon), sourceDirs);
            findings.add(new Finding(
                    file.or(() -> find(ClassFiles.topLevel(test.className()).replace('.', '/') + ".java", sourceDirs)),
                    file.isPresent() ? Math.max(0, Integer.parseInt(source.substring(colon + 1))) : 0,
                    test.label(),
                    TestResults.accountOf(test)));
        }
        return new FindingsException(message, findings);
    }

    private static Optional<Path> find(String path, List<Path> dirs) {
        return dirs.stream()
                .map(dir -> new File(dir.toFile(), path))
                .filter(File::isFile)
                .map(File::toPath)
                .findFirst();
    }
}
