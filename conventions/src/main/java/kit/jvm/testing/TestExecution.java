package kit.jvm.testing;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import com.google.common.hash.Hashing;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.Task;
import kit.jvm.launch.ClasspathIndex;
import kit.jvm.launch.JvmCommand;
import kit.jvm.launch.JvmSpec;
import kit.jvm.launch.TestJvmPool;
import kit.jvm.tools.NewerJava;

/** The action of a test task: it chooses the classes, runs the JVMs, writes the reports and the history, and gives the verdict. */
public final class TestExecution {
    private static final int SHOWN_WARNINGS = 20;
    private static final String HISTORY = "classes";
    private static final String COVERAGE = "coverage.exec";

    /**
     * Where the task writes, and where its tests' sources are.
     *
     * @param stateDir holds the history, what the tests printed, and JaCoCo's data of earlier runs
     */
    public record Places(
            Path resultsDir,
            Path reportDir,
            Path outputDir,
            Path stateDir,
            Optional<Path> coverageFile,
            Supplier<List<Path>> sourceDirs) {}

    private final Task task;
    private final TestJob job;
    private final Places places;
    private final Path root;
    private final Path page;

    public TestExecution(Task task, TestJob job, Places places) {
        this.task = task;
        this.job = job;
        this.places = places;
        root = task.project().root().dir();
        page = places.reportDir().resolve("index.html");
    }

    /** Whether the history in this directory has a pass on record for every class that it knows. */
    public static boolean lastRunPassed(Path stateDir) throws IOException {
        TestHistory history = HistoryFile.read(stateDir.resolve(HISTORY), stateDir);
        return history.failed().isEmpty() && history.basis().obstacle().isEmpty();
    }

    /** Whether the history in this directory has a class that starts a program. */
    public static boolean startsPrograms(Path stateDir) throws IOException {
        return HistoryFile.read(stateDir.resolve(HISTORY), stateDir).hashes().keySet().stream()
                .anyMatch(used -> used.kind() == Dependency.Kind.START);
    }

    /**
     * Returns a hash of how many tests of each class had each status. Throws a {@link BuildException} unless the tests pass. An interrupted run also leaves reports.
     *
     * @param settings a hash of the task's inputs apart from its classpath; empty if the task cannot be tracked
     */
    public String run(JvmSpec spec, Optional<String> settings) throws Exception {
        TestJvmPool pool = TestJvmPool.of(task.project());
        List<String> testClasses = job.classes().selectFrom(job.classDirs());
        Set<String> topLevel =
                testClasses.stream().map(ClassFiles::topLevel).collect(Collectors.toCollection(TreeSet::new));
        TestHistory history = HistoryFile.read(places.stateDir().resolve(HISTORY), root);
        Spool spool = new Spool(Files.createDirectories(places.stateDir().resolve("output")));
        TestResults results = new TestResults(spool);
        try (ClasspathIndex index = new ClasspathIndex(spec.projectEntries())) {
            JvmCommand command = pool.commandFor(spec, index.classNames());
            TestInputs inputs = new TestInputs(task, command);
            TestHistory.Basis basis = inputs.basis(job, settings, pool.jars());
            DependencyHashes hashes = new DependencyHashes(index);
            Selection selection = job.policy().affected()
                    ? Selection.affected(topLevel, history, basis, hashes, root)
                    : Selection.all(topLevel, history, Optional.empty());
            selection
                    .whyAll()
                    .ifPresent(why -> task.logger().info("Running all of " + task.path() + ", since " + why + "."));

            List<Recording> recordings =
                    runJvms(pool, inputs, jobFile(command, testClasses, index, history), selection, results, history);
            results.keep(selection.kept(), history.output(), job.filters());
            hashes.forgetFiles();
            inputs.requireRecords(recordings);
            TestHistory next = new HistoryUpdate(
                            history, selection, results, recordings, inputs.report(selection, recordings))
                    .apply(topLevel, withObstacleOf(results, basis), hashes);
            report(results, spool);
            HistoryFile.write(next, places.stateDir().resolve(HISTORY), root);
            history = next;
            conclude(results, selection, spec);
            return verdicts(results);
        } catch (InterruptedException e) {
            HistoryFile.write(
                    HistoryUpdate.withFailuresOf(results, history),
                    places.stateDir().resolve(HISTORY),
                    root);
            report(results, spool);
            throw e;
        } finally {
            spool.deleteAllBut(history.output().values().stream()
                    .flatMap(printed -> Stream.of(printed.out(), printed.err()))
                    .collect(Collectors.toSet()));
        }
    }

    /** A test's name may hold a random value, so it is left out. */
    private static String verdicts(TestResults results) {
        Multiset<String> counts = TreeMultiset.create();
        results.byOwner().values().forEach(test -> counts.add(test.className() + " " + test.status()));
        return Hashing.sha256().hashUnencodedChars(counts.toString()).toString();
    }

    private JobFile jobFile(JvmCommand command, List<String> testClasses, ClasspathIndex index, TestHistory history) {
        List<Path> whole = new ArrayList<>(command.spec().classpath());
        whole.add(command.workerJar());
        Set<String> known = Set.copyOf(testClasses);
        JobFile.Setting setting = new JobFile.Setting(
                root,
                command.lateClasspath() ? whole : List.of(),
                command.spec().projectEntries(),
                index.classNames().stream()
                        .filter(name -> !known.contains(name))
                        .toList());
        return new JobFile(
                job, testClasses, history.millis(), task.temporaryDir().resolve("stop"), setting);
    }

    /** Runs the selected classes. Those that do not run keep their coverage data from earlier runs. */
    private List<Recording> runJvms(
            TestJvmPool pool,
            TestInputs inputs,
            JobFile jobFile,
            Selection selection,
            TestResults results,
            TestHistory history)
            throws IOException, InterruptedException {
        Path coverage = places.stateDir().resolve(COVERAGE);
        Optional<RemoteBatches> remote =
                job.remote().map(servers -> new RemoteBatches(inputs, servers, history, places.outputDir()));
        try (TestJvms jvms = new TestJvms(pool, inputs, jobFile, results, remote);
                OutputStream data = new FileOutputStream(coverage.toFile(), selection.leavesOutTests())) {
            if (!selection.reasons().isEmpty() || selection.kept().isEmpty()) {
                jvms.run(List.copyOf(selection.reasons().keySet()), data, () -> count(results));
            }
            if (places.coverageFile().isPresent()) {
                Files.copy(coverage, places.coverageFile().get(), StandardCopyOption.REPLACE_EXISTING);
            }
            return jvms.recordings();
        }
    }

    private TestHistory.Basis withObstacleOf(TestResults results, TestHistory.Basis basis) throws IOException {
        Optional<String> obstacle = basis.obstacle();
        try (Stream<Path> left = Files.list(places.outputDir())) {
            if (left.findAny().isPresent()) {
                obstacle = Optional.of("the tests leave files in their 'outputDir'");
            }
        }
        return new TestHistory.Basis(
                basis.settings(),
                basis.libraries(),
                results.hasUnmatched() ? Optional.of("a pattern matched no test last time") : obstacle);
    }

    private void conclude(TestResults results, Selection selection, JvmSpec spec) {
        Set<String> ran = results.millisByOwner().keySet();
        if (job.policy().affected()) {
            selection.reasons().forEach((name, why) -> {
                if (ran.contains(name)) {
                    task.logger().debug(name + " ran, because " + why + ".");
                }
            });
        }
        if (selection.leavesOutTests()) {
            task.outputs().markPartial();
        }
        Optional<String> failure = results.verdict(page, job.filters())
                .filter(why -> job.policy().failIfNoTests() || !results.onlyLacksTests())
                .map(why -> NewerJava.inTestJvm(why, spec.classpath(), spec.projectEntries())
                        .map(cause -> cause + "\n\n" + why)
                        .orElse(why));
        if (failure.isPresent() && !(job.policy().ignoreFailures() && results.onlyTestsFailed())) {
            throw TestFailures.of(
                    failure.get(), results.failures(), places.sourceDirs().get());
        }
        if (failure.isPresent()) {
            task.outputs().markPartial();
            task.logger().warn("task " + task.path() + " ignores its failures: " + failure.get());
        }
        long classes = ran.size()
                + selection.kept().values().stream()
                        .filter(passed -> !passed.tests().isEmpty())
                        .count();
        task.logger()
                .info(task.path() + ": " + results.totals()
                        + (selection.leavesOutTests() ? " (" + ran.size() + " of " + classes + " classes ran)" : ""));
    }

    private void count(TestResults results) {
        task.state().detail("passed", results.passed());
        task.state().detail("failed", results.failed());
        task.state().detail("skipped", results.skipped());
        task.state().detail("executedClasses", results.millisByOwner().size());
    }

    private void report(TestResults results, Spool spool) throws IOException {
        count(results);
        List<TestCase> flaky = results.flaky();
        if (job.policy().retries() > 0) {
            task.state().detail("flaky", flaky.size());
        }
        flaky.forEach(test -> results.warn(test.className() + " > " + test.title() + " is flaky: it passed on attempt "
                + (test.otherFailures().size() + 1) + ". First it said: "
                + test.otherFailures()
                        .get(0)
                        .cause()
                        .message()
                        .lines()
                        .findFirst()
                        .orElse("")));
        spool.flush();
        HtmlReport.write(results, "Tests of " + task.path(), page);
        XmlReport.write(results, places.resultsDir());
        List<String> warnings = results.warnings();
        warnings.stream().limit(SHOWN_WARNINGS).forEach(task.logger()::warn);
        if (warnings.size() > SHOWN_WARNINGS) {
            task.logger().warn(warnings.size() - SHOWN_WARNINGS + " more warnings are in " + page);
        }
    }
}
