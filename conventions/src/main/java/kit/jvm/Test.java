package kit.jvm;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.FileCollection;
import kit.api.FileSource;
import kit.api.Input;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.LocalState;
import kit.api.MapProperty;
import kit.api.Option;
import kit.api.OutputDirectory;
import kit.api.OutputFile;
import kit.api.OutputValue;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Task;
import kit.api.TaskAction;
import kit.api.platform.FileNames;
import kit.api.platform.Platform;
import kit.jdk.Jdk;
import kit.jvm.launch.JvmSpec;
import kit.jvm.testing.ClassPatterns;
import kit.jvm.testing.Filters;
import kit.jvm.testing.JUnitPlatform;
import kit.jvm.testing.Shard;
import kit.jvm.testing.TestExecution;
import kit.jvm.testing.TestJob;
import kit.jvm.testing.UncompiledSources;

/**
 * Runs tests on the JUnit Platform, in JVMs of their own. JUnit 4, 5 and 6 and TestNG work, and the launcher and engines
 * that match are added. The task fails if a test fails or gets no result, if a test class cannot be loaded or has no
 * engine, if a JVM ends early, or if it finds no test to run.
 *
 * <pre>{@code
 * lib.test.configure(t -> t.excludeTags.add("slow"));
 * tasks.register("slowTest", Test.class, t -> t.includeTags.add("slow"));
 * }</pre>
 */
@Cacheable
public class Test extends Task {
    /** The tests' source set, which fills {@link #testClasses} and {@link #classpath}; by default {@link JavaLibrary#tests}. */
    @Internal
    public final Property<SourceSet> sourceSet = Property.empty();

    /** The class directories and jars to look for tests in; by default the source set's classes. */
    @Classpath(skipWhenEmpty = true)
    public final FileCollection testClasses = ofSourceSet(set -> set.classes);

    /** What the tests run with; by default the source set's runtime classpath. It may be longer than the system allows a command line to be. */
    @Classpath
    public final FileCollection classpath = ofSourceSet(set -> set.runtimeClasspath);

    /**
     * Patterns of the tests to run: a class, {@code Class.method} or a package, with {@code *} for any text. A class
     * includes its {@code @Nested} classes, but not its static ones. By default all tests run. The task fails if a
     * pattern matches no test.
     */
    @Input
    @Option(description = "Run only the tests that match: a class, Class.method or a package, with * for any text.")
    public final ListProperty<String> tests = ListProperty.empty();

    /** Patterns of the tests to leave out, written as for {@link #tests}; none by default. */
    @Input
    @Option(description = "Leave out the tests that match.")
    public final ListProperty<String> excludeTests = ListProperty.empty();

    /**
     * Patterns for the classes to look for tests in, as Maven's Surefire takes them: a path such as {@code *IT.java} or
     * {@code demo/**}, a class name, or {@code %regex[...]} for the class file's path. By default all classes count. An
     * inner class goes with the class around it. The task is skipped if no class is left.
     *
     * @since 0.2.0
     */
    @Input
    public final ListProperty<String> includeClasses = ListProperty.empty();

    /**
     * Patterns for the classes to leave out, written as for {@link #includeClasses}; none by default.
     *
     * @since 0.2.0
     */
    @Input
    public final ListProperty<String> excludeClasses = ListProperty.empty();

    /**
     * Whether the task fails if its classes hold no test, or its tags leave none; by default true.
     *
     * @since 0.2.0
     */
    @Input
    public final Property<Boolean> failIfNoTests = Property.withDefault(true);

    /** JUnit tag expressions, one of which a test must meet; none by default. A JUnit 4 category's tag is its class name, and a TestNG group is a tag. */
    @Input
    @Option(description = "Run only the tests with this tag or tag expression.")
    public final ListProperty<String> includeTags = ListProperty.empty();

    /** JUnit tag expressions, none of which a test may meet; none by default. */
    @Input
    @Option(description = "Leave out the tests with this tag or tag expression.")
    public final ListProperty<String> excludeTags = ListProperty.empty();

    /** Which part of the test classes to run, such as {@code 2/4}; by default {@code 1/1}. Together the parts run each class once. The task fails for any other form. */
    @Input
    @Option(description = "Run one part of the test classes, such as 2/4.")
    public final Property<String> shard = Property.withDefault("1/1");

    /** How many JVMs share the test classes, side by side and balanced by their last durations; by default one. The task fails if it is less. */
    @Internal
    @Option(description = "Share the test classes among this many JVMs.")
    public final Property<Integer> forks = Property.withDefault(1);

    /**
     * The most top-level test classes that one JVM runs before a new one starts; by default 0, for no limit. The task
     * fails if it is negative.
     *
     * @since 0.2.0
     */
    @Input
    @Option(description = "Start a new JVM after this many test classes.")
    public final Property<Integer> forkEvery = Property.withDefault(0);

    /**
     * How often a test that failed is tried again, in the same JVM; by default 0. One that then passes is reported as
     * flaky, and does not fail the task. The task fails if the number is negative.
     *
     * @since 0.2.0
     */
    @Input
    @Option(description = "Try a failed test again, up to this many times.")
    public final Property<Integer> retries = Property.withDefault(0);

    /**
     * Whether failed tests give only a warning; by default false. Such a run is neither cached nor up to date, and a JVM
     * that ends early still fails the task.
     *
     * @since 0.2.0
     */
    @Internal
    @Option(description = "Let the build go on although tests fail.")
    public final Property<Boolean> ignoreFailures = Property.withDefault(false);

    /**
     * Whether only those test classes run that are new, that failed last time, or that used a class, resource, file or
     * environment variable which has changed; by default only under {@code --watch}. The reports still cover all tests.
     *
     * @since 0.2.0
     */
    @Internal
    @Option(description = "Run only the test classes that the changes can affect.")
    public final Property<Boolean> affected = Property.<Boolean>empty().defaultTo(flag("kit.watch", false));

    /**
     * Whether the tests run on the module path; by default true if they have a {@code module-info.java}. Without one, they
     * are patched into the main module, and the task fails if there is none.
     *
     * @since 0.2.0
     */
    @Input
    public final Property<Boolean> useModulePath = Property.<Boolean>empty()
            .defaultTo(sourceSet.map(SourceSet::isModule).orElse(false));

    /**
     * Whether the classes go in batches to the servers of {@code kit.remote.url}, if there are any; true by default.
     * They then get only the variables in {@link #environment}. A class that needs a file or a variable that the server
     * lacks runs locally.
     *
     * @since 0.2.0
     */
    @Internal
    @Option(description = "Run the test classes on the remote execution servers, if there are any.")
    public final Property<Boolean> remote = Property.withDefault(true);

    /** Whether no further test starts once one has failed; by default false. The rest count as skipped. */
    @Internal
    @Option(description = "Start no further test once one has failed.")
    public final Property<Boolean> failFast = Property.withDefault(false);

    /** Whether what the tests print is shown; by default false. It is always in the reports. */
    @Input
    @Option(description = "Show what the tests print.")
    public final Property<Boolean> showOutput = Property.withDefault(false);

    /** A port of this machine at which one JVM waits for a debugger; unset by default. If it is set, the task always runs. */
    @Internal
    @Option(description = "Wait for a debugger at this port.")
    public final Property<Integer> debugPort = Property.empty();

    /** Options for the JVM; none by default. Assertions are on unless these say {@code -da}. */
    @Input
    public final ListProperty<String> jvmArgs = ListProperty.empty();

    /** System properties for the JVM; none by default. */
    @Input
    public final MapProperty<String, String> systemProperties = MapProperty.empty();

    /** Variables to add to the environment; none by default. */
    @Input
    public final MapProperty<String, String> environment = MapProperty.empty();

    /** Where the tests run; by default the project's directory. */
    @Internal
    public final PathProperty workingDir =
            PathProperty.empty().defaultTo(project().dir());

    /**
     * The version of the JDK to run on, such as 21; unset by default. The task fails if kit finds no such JDK.
     *
     * @since 0.3.0
     */
    @Internal
    @Option(description = "Run on the JDK of this version.")
    public final Property<Integer> jdk = Property.empty();

    /** That JDK's directory; by default that of {@link #jdk}, or else the project's, or else kit's own. Its version is an input, and its place is not. */
    @Internal
    public final PathProperty javaHome = PathProperty.empty().defaultTo(jdk.map(project()::jdkHome));

    /** The directory for the JUnit XML; by default {@code build/test-results/<task>}. */
    @OutputDirectory
    public final PathProperty resultsDir = inBuildDir("test-results");

    /** The directory for the HTML report; by default {@code build/reports/tests/<task>}. */
    @OutputDirectory
    public final PathProperty reportDir = inBuildDir("reports/tests");

    /** Where tests may leave files for other tasks; by default {@code build/test-output/<task>}. The system property {@code kit.test.outputDir} names it. */
    @OutputDirectory
    public final PathProperty outputDir = inBuildDir("test-output");

    @Classpath
    final FileCollection coverageAgent = FileCollection.empty();

    @OutputFile(optional = true)
    final PathProperty coverageFile = PathProperty.empty();

    @Classpath
    final FileCollection launcher = ofSourceSet(set -> set.launcher);

    /** What {@code --verify} compares. */
    @OutputValue
    private final Property<String> verdicts = Property.empty();

    @LocalState(cached = true)
    private final PathProperty history = PathProperty.empty();

    @Input
    private final ListProperty<String> readProperties = ListProperty.empty();

    private final Map<String, FileCollection> read = new LinkedHashMap<>();

    /** Called by kit. */
    public Test() {
        group("verification");
        outputs().upToDateWhen("no debugger is wanted", task -> !debugPort.isPresent());
        outputs()
                .acceptPartial(flag("kit.rerun", false)
                        .map(all -> !all && affected.get() && TestExecution.lastRunPassed(history.get())));
        outputs()
                .upToDateWhen(
                        "no test class starts a program, if only the affected ones run",
                        task -> !affected.get() || !TestExecution.startsPrograms(history.get()));
        outputs().differBetweenRuns();
        // jqwik reads this file, and rewrites it after every run.
        inputs().ignore("**/.jqwik-database");
        // The warning is in a condition, since conditions are evaluated even when the action does not run: if the task
        // is up to date, or has no Java tests at all.
        onlyIf("its sources have been checked", task -> {
            warnOfUncompiledSources();
            return true;
        });
        onlyIf(
                "a class matches 'includeClasses' and 'excludeClasses'",
                task -> classPatterns().leaveAnyOf(testClasses.files()));
    }

    private ClassPatterns classPatterns() {
        return new ClassPatterns(includeClasses.get(), excludeClasses.get());
    }

    private void warnOfUncompiledSources() throws IOException {
        if (sourceSet.isPresent()) {
            SourceSet set = sourceSet.get();
            UncompiledSources.warning(
                            project().dir(), project().file("src/" + set.name()), set.java.files(), testClasses.files())
                    .ifPresent(logger()::warn);
        }
    }

    /** Makes files an input, and gives their paths to the tests in a system property, joined as a classpath is. */
    public final Test reads(String systemProperty, FileSource files) {
        FileCollection collection = project().files(files);
        inputs().files(collection);
        readProperties.add(systemProperty);
        read.put(systemProperty, collection);
        return this;
    }

    /** As {@link #reads(String, FileSource)}, for one file or directory, such as another suite's {@link #outputDir}. */
    public final Test reads(String systemProperty, Provider<Path> path) {
        return reads(systemProperty, FileCollection.empty().from(path));
    }

    private FileCollection ofSourceSet(Function<SourceSet, FileSource> part) {
        FileCollection none = FileCollection.empty();
        return FileCollection.lazy(() -> sourceSet.isPresent() ? part.apply(sourceSet.get()) : none);
    }

    private PathProperty inBuildDir(String dir) {
        return PathProperty.empty().defaultTo(project().buildDir().resolve(dir + "/" + name()));
    }

    @Input
    final String platform() throws IOException {
        return Jdk.of(javaHome, jdk).version() + " " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch");
    }

    @Input
    final String relativeWorkingDir() {
        return FileNames.relative(project().dir(), workingDir.get()).toString();
    }

    private Provider<Boolean> flag(String property, boolean fallback) {
        return project()
                .property(property)
                .map(text -> text.isBlank() || text.strip().equalsIgnoreCase("true"))
                .orElse(fallback);
    }

    @TaskAction
    final void test() throws Exception {
        int jvms = atLeast(1, forks, "forks");
        boolean debugging = debugPort.isPresent();
        TestJob job = new TestJob(
                testClasses.files(),
                classPatterns(),
                Suppliers.memoize(this::lookupPath),
                new Filters(tests.get(), excludeTests.get(), includeTags.get(), excludeTags.get()),
                shard.map(Shard::parse).get(),
                new TestJob.Policy(
                        debugging ? 1 : jvms,
                        debugging ? 0 : atLeast(0, forkEvery, "forkEvery"),
                        atLeast(0, retries, "retries"),
                        failFast.get(),
                        showOutput.get() || debugging,
                        ignoreFailures.get(),
                        failIfNoTests.get(),
                        affected.get()
                                && !debugging
                                && !flag("kit.rerun", false).get()),
                project()
                        .remoteExecution()
                        .filter(unused -> remote.get() && !debugging)
                        .map(servers -> new TestJob.Remote(servers, environment.get())));
        TestExecution.Places places = new TestExecution.Places(
                resultsDir.get(),
                reportDir.get(),
                outputDir.get(),
                history.get(),
                Optional.ofNullable(coverageFile.getOrNull()),
                ofSourceSet(set -> set.java)::files);
        verdicts.set(new TestExecution(this, job, places).run(jvm(), inputs().hashExcept(testClasses, classpath)));
    }

    /**
     * Where to look up supertypes. It includes the compile classpath, since a class that cannot be loaded may inherit
     * its tests from a class that is only there.
     */
    private List<Path> lookupPath() {
        List<Path> all = new ArrayList<>(testClasses.files());
        all.addAll(classpath.files());
        all.addAll(ofSourceSet(set -> set.compileClasspath).files());
        return all;
    }

    /** Checks the minimum inside the property's own provider, so that the error names the line that set the value. */
    private static int atLeast(int least, Property<Integer> setting, String name) {
        return setting.map(value -> {
                    if (value < least) {
                        throw new BuildException("'" + name + "' is " + value + "\nIt must be at least " + least + ".");
                    }
                    return value;
                })
                .get();
    }

    private JvmSpec jvm() {
        List<Path> entries = sourceSet.isPresent()
                ? JUnitPlatform.completed(
                        classpath.files(),
                        sourceSet.get().runtimeScope.libraries().get(),
                        sourceSet.get().launcher.libraries().get())
                : classpath.files();
        Map<String, String> variables = Platform.environment(System.getenv());
        variables.putAll(environment.get());
        Set<JvmSpec.Mode> modes = EnumSet.noneOf(JvmSpec.Mode.class);
        if (flag("kit.observe", true).get()) {
            modes.add(JvmSpec.Mode.OBSERVED);
        }
        if (useModulePath.get()) {
            modes.add(JvmSpec.Mode.MODULAR);
        } else if (flag("kit.test.fastStart", true).get()) {
            modes.add(JvmSpec.Mode.FAST_START);
        }
        List<Path> own = testClasses.files();
        return new JvmSpec(
                Jdk.of(javaHome),
                jvmOptions(),
                variables,
                workingDir.get(),
                entries,
                entries.stream()
                        .filter(entry -> own.contains(entry) || isMadeByTheBuild(entry))
                        .toList(),
                coverageAgent.files().stream().findFirst(),
                modes);
    }

    private boolean isMadeByTheBuild(Path entry) {
        Path root = project().root().dir();
        return !Files.isRegularFile(entry)
                || (entry.startsWith(root) && Iterables.contains(root.relativize(entry), Path.of("build")));
    }

    private List<String> jvmOptions() {
        List<String> options = new ArrayList<>();
        if (debugPort.isPresent()) {
            options.add("-agentlib:jdwp=transport=dt_socket,server=y,suspend=y,address=127.0.0.1:" + debugPort.get());
        }
        options.addAll(jvmArgs.get());
        Map<String, String> properties =
                new LinkedHashMap<>(Map.of("kit.test.outputDir", outputDir.get().toString()));
        read.forEach((name, files) -> properties.put(
                name, files.files().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator))));
        properties.putAll(systemProperties.get());
        properties.forEach((name, value) -> options.add("-D" + name + "=" + value));
        return options;
    }
}
