package kit.tests.summary;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.tests.harness.TestCase;
import kit.tests.limits.TestProcesses;

/**
 * Ends {@code mvn verify} with an account of all modules' tests, from Surefire's reports: the slowest classes, the skipped tests
 * by reason, and the totals. It fails the build if a test left a process behind, or if one was skipped while {@code CI} is true.
 */
public record Summary(List<TestCase> cases) {
    private static final int SLOWEST = 5;

    /** The arguments are the checkout, and the start of the {@link TestProcesses#MARK} of this run's JVMs. It runs in Maven's JVM. */
    public static void main(String[] arguments) {
        Summary summary =
                of(Path.of(arguments[0]), ManagementFactory.getRuntimeMXBean().getStartTime());
        summary.lines().forEach(System.out::println);
        List<ProcessHandle> left = TestProcesses.ofRun(arguments[1]).stream()
                .filter(process -> !TestProcesses.awaitEnd(process))
                .toList();
        if (!left.isEmpty()) {
            String described = TestProcesses.describe(left);
            TestProcesses.kill(left);
            throw new IllegalStateException(
                    "The tests left these processes, which have now been killed:\n" + described);
        }
        summary.requireNoSkipsOnCi(System.getenv());
    }

    /** Reports that were written before {@code sinceMillis} are those of an earlier run. */
    static Summary of(Path checkout, long sinceMillis) {
        return new Summary(Stream.of(checkout.toFile().listFiles())
                .sorted()
                .flatMap(module -> TestCase.reportsIn(module.toPath().resolve("target/surefire-reports")))
                .filter(report -> report.lastModified() >= sinceMillis)
                .flatMap(TestCase::in)
                .toList());
    }

    private static String simpleClassName(TestCase test) {
        return test.className().replaceFirst(".*\\.", "");
    }

    /** For an aborted test, Surefire gives only the stack trace. */
    private static String skipReason(TestCase test) {
        return test.message().isEmpty() ? "no reason was given" : test.message().replaceFirst("^\\S+Exception: ", "");
    }

    List<String> lines() {
        if (cases.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>();
        lines.add("Slowest: "
                + cases.stream()
                        .collect(Collectors.groupingBy(
                                Summary::simpleClassName, Collectors.summingDouble(TestCase::seconds)))
                        .entrySet()
                        .stream()
                        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                        .limit(SLOWEST)
                        .map(entry -> String.format(Locale.ROOT, "%s %.0f s", entry.getKey(), entry.getValue()))
                        .collect(Collectors.joining(", ")));
        skipped()
                .collect(Collectors.groupingBy(Summary::skipReason, TreeMap::new, Collectors.toList()))
                .forEach((reason, tests) -> lines.add("Skipped " + tests.size() + " in "
                        + tests.stream()
                                .map(Summary::simpleClassName)
                                .distinct()
                                .collect(Collectors.joining(", ")) + ": "
                        + reason));
        long passed = cases.stream().filter(TestCase::passed).count();
        long skipped = skipped().count();
        lines.add(passed + " passed, " + (cases.size() - passed - skipped) + " failed, " + skipped + " skipped");
        return lines;
    }

    private Stream<TestCase> skipped() {
        return cases.stream().filter(TestCase::skipped);
    }

    /** This also catches {@code @Disabled}, and an assumption that does not go through {@code Installed}. */
    void requireNoSkipsOnCi(Map<String, String> environment) {
        if (Boolean.parseBoolean(environment.get("CI")) && skipped().findAny().isPresent()) {
            throw new IllegalStateException(
                    "With CI=true no test may be skipped; the lines above name those that were.");
        }
    }
}
