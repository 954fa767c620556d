package kit.jvm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.CopySpec;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.PathProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.TaskContainer;
import kit.api.TaskProvider;
import kit.compose.Extensible;
import kit.jdk.Jdk;
import kit.tasks.JavaExec;
import kit.tasks.Lifecycle;
import org.jspecify.annotations.Nullable;

/**
 * Compiles, tests, documents and packs sources in Maven's layout. A subclass that is applied later shares its settings and tasks.
 *
 * <pre>{@code
 * var lib = project.apply(JavaLibrary.class);
 * lib.release.set(17);
 * lib.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
 * }</pre>
 */
@Extensible
public class JavaLibrary extends Convention {
    private static final String JVM_VERSION = "org.gradle.jvm.version";

    /** The Java version to compile for; by default that of the JDK. */
    public final Property<Integer> release;

    /** The version of the JDK to compile, test and run with, such as 21; by default the JDK that kit runs on.
     * A task that needs the JDK fails if kit finds none of that version. A task's own {@code jdk} comes first. */
    public final Property<Integer> jdk;

    /** That JDK's directory, for one that kit would not find by its version; by default that of {@link #jdk}, or else kit's own. */
    public final PathProperty javaHome;

    /** The libraries, projects and files that the main sources and the tests need. */
    public final Dependencies dependencies;

    /** The product's sources, in {@code src/main}. */
    public final SourceSet main;

    /** The tests' sources, in {@code src/test}. */
    public final SourceSet tests;

    /** Compiles the main sources. */
    public final TaskProvider<JavaCompile> compileJava;

    /** Packs the main classes and resources into {@code build/libs}. */
    public final TaskProvider<Jar> jar;

    /** Runs the tests. */
    public final TaskProvider<Test> test;

    /** Packs the main sources and resources into {@code build/libs}. */
    public final TaskProvider<Jar> sourcesJar;

    /** Documents the main sources in {@code build/docs/javadoc}. */
    public final TaskProvider<Javadoc> javadoc;

    /** Packs that documentation into {@code build/libs}. */
    public final TaskProvider<Jar> javadocJar;

    final DependencyScope api;
    final DependencyScope optional;

    /** The jar that other projects and distributions get. */
    final FileCollection shippedJar;

    final LaterParts later;

    private final DependencyScope versions;

    /** What the methods add after construction. */
    static final class LaterParts {
        /** What consumers compile against and do not run with; null until something is declared there. */
        @Nullable
        DependencyScope compileOnlyApi;

        /** Null until the project has test fixtures. */
        @Nullable
        TaskProvider<Jar> testFixturesJar;

        private boolean jarIsProcessed;
        private final Map<String, SourceSet> sourceSets = new LinkedHashMap<>();
        private final Map<String, TaskProvider<Test>> suites = new HashMap<>(2);
        private final NavigableMap<Integer, SourceSet> releases = new TreeMap<>();
    }

    /** Called by {@link Project#apply}. */
    public JavaLibrary(Project project) {
        super(project);
        List<JavaLibrary> present = new ArrayList<>(1);
        project.whenApplied(JavaLibrary.class, present::add);
        if (!present.isEmpty()) {
            JavaLibrary first = present.get(0);
            release = first.release;
            jdk = first.jdk;
            javaHome = first.javaHome;
            later = first.later;
            versions = first.versions;
            api = first.api;
            optional = first.optional;
            main = first.main;
            tests = first.tests;
            dependencies = first.dependencies;
            compileJava = first.compileJava;
            jar = first.jar;
            shippedJar = first.shippedJar;
            test = first.test;
            sourcesJar = first.sourcesJar;
            javadoc = first.javadoc;
            javadocJar = first.javadocJar;
            return;
        }
        TaskContainer tasks = project.tasks();
        release = Property.empty();
        jdk = Property.empty();
        javaHome = PathProperty.empty()
                .defaultTo(jdk.map(project::jdkHome).orElse(Jdk.running().home()));
        later = new LaterParts();
        setTaskDefaults(tasks);
        versions = project.dependencyScope("versions").declarationsOnly();
        api = project.dependencyScope("api").extend(versions).declarationsOnly();
        main = sourceSet("main");
        main.implementation.extend(api);
        tests = sourceSet("test").uses(main);
        optional = project.dependencyScope("optional").extend(versions).declarationsOnly();
        main.compileOnly.extend(optional);
        tests.implementation.extend(optional);
        dependencies = new Dependencies(versions, api, optional, main, tests, this::compileOnlyApi);
        compileJava = main.compileJava;
        jar = tasks.register(
                "jar",
                Jar.class,
                task -> task.from(main.output).group("build").description("Packs the classes and resources."));
        shippedJar = project.files(jar);
        project.offerArtifact("kit.jvm.jar", shippedJar);
        offerApi(api);
        main.runtimeScope.offer(DependencyScope.Usage.RUNTIME, shippedJar);
        tasks.withType(Test.class).configureEach(task -> {
            task.sourceSet.defaultTo(tests);
            task.javaHome.defaultTo(homeOf(task.jdk));
        });
        test = suiteOf(tests);
        sourcesJar = tasks.register("sourcesJar", Jar.class, this::packSources);
        javadoc = tasks.register("javadoc", Javadoc.class, this::documentMain);
        javadocJar = tasks.register("javadocJar", Jar.class, this::packDocumentation);
        project.apply(Lifecycle.class).assemble.configure(task -> task.dependsOn(jar, tasks.withType(War.class)));
    }

    private void setTaskDefaults(TaskContainer tasks) {
        tasks.withType(JavaCompile.class).configureEach(task -> {
            task.release.defaultTo(release);
            task.javaHome.defaultTo(homeOf(task.jdk));
        });
        tasks.withType(JavaExec.class).configureEach(task -> task.javaHome.defaultTo(homeOf(task.jdk)));
        tasks.withType(War.class).configureEach(task -> task.classpath.from(FileCollection.lazy(this::forWar)));
    }

    private void packSources(Jar task) {
        task.from(main.java, main.derivedJava, main.resources).duplicates(CopySpec.Duplicates.KEEP_FIRST);
        task.group("build").description("Packs the sources.");
        task.classifier.defaultTo("sources");
    }

    private void packDocumentation(Jar task) {
        task.from(javadoc).group("documentation").description("Packs the API documentation.");
        task.classifier.defaultTo("javadoc");
    }

    /** A task's own JDK comes before the project's. */
    private Provider<Path> homeOf(Provider<Integer> taskJdk) {
        return taskJdk.map(project()::jdkHome).orElse(javaHome);
    }

    /** Containers look for versioned classes only in jars. */
    private FileCollection forWar() {
        return later.releases.isEmpty()
                ? main.runtimeClasspath
                : project().files(shippedJar, main.runtimeClasspath.minus(main.output));
    }

    private void offerApi(DependencyScope exposed) {
        exposed.offer(
                DependencyScope.Usage.COMPILE,
                FileCollection.lazy(() -> later.jarIsProcessed ? shippedJar : main.classes));
        exposed.offer(
                DependencyScope.Usage.COMPILE_MODULE,
                FileCollection.lazy(() -> !later.jarIsProcessed && main.isModule() ? main.classes : shippedJar));
    }

    /** Creates the scope on first use, since an existing build may have a scope of that name for its own purposes. */
    private DependencyScope compileOnlyApi() {
        if (later.compileOnlyApi == null) {
            later.compileOnlyApi = project().dependencyScope("compileOnlyApi").declarationsOnly();
            main.compileOnly.extend(later.compileOnlyApi);
            tests.compileOnly.extend(later.compileOnlyApi);
            offerApi(project()
                    .dependencyScope("apiElements")
                    .extend(api)
                    .extend(later.compileOnlyApi)
                    .declarationsOnly());
        }
        return later.compileOnlyApi;
    }

    /**
     * The sources in {@code src/testFixtures}: helpers for this project's tests, and for those of projects that ask with
     * {@link Dependencies#testFixturesOf(Project)}. They see the main set. Their users get their {@code implementation}
     * dependencies too, and they are published with the classifier {@code test-fixtures}. The first call makes the set.
     *
     * @since 0.2.0
     */
    public final SourceSet testFixtures() {
        SourceSet set = sourceSet("testFixtures");
        if (later.testFixturesJar == null) {
            tests.uses(set.uses(main));
            later.testFixturesJar = project().tasks().register("testFixturesJar", Jar.class, task -> {
                task.from(set.output).group("build").description("Packs the test fixtures.");
                task.classifier.defaultTo(Dependencies.TEST_FIXTURES);
            });
            DependencyScope compiling =
                    project().dependencyScope("testFixturesApiElements").declarationsOnly();
            DependencyScope running =
                    project().dependencyScope("testFixturesRuntimeElements").declarationsOnly();
            compiling
                    .add(project())
                    .extend(set.implementation)
                    .offerFeature(Dependencies.TEST_FIXTURES, DependencyScope.Usage.COMPILE, set.classes);
            running.extend(compiling)
                    .extend(set.runtimeOnly)
                    .offerFeature(
                            Dependencies.TEST_FIXTURES,
                            DependencyScope.Usage.RUNTIME,
                            project().files(later.testFixturesJar));
        }
        return set;
    }

    /**
     * The jar that other projects and distributions get: that of {@link #jar}, unless {@link #postProcessJar} replaced it.
     *
     * @since 0.2.0
     */
    public final FileCollection shippedJar() {
        return project().files(shippedJar);
    }

    private void documentMain(Javadoc task) {
        task.group("documentation").description("Documents the main sources.");
        task.sources
                .from(
                        main.java.asTree().include("**/*.java"),
                        main.derivedJava.asTree().include("**/*.java"))
                .from(compileJava.flatMap(compile -> compile.generatedSourcesDir));
        task.classpath.from(main.compileClasspath);
        task.release.defaultTo(compileJava.flatMap(compile -> compile.release));
        task.encoding.defaultTo(compileJava.flatMap(compile -> compile.encoding));
        task.javaHome.defaultTo(homeOf(task.jdk));
    }

    /**
     * The task of this name, which runs the tests in {@code src/<name>} after the ordinary ones, as part of {@code check}.
     * The first call for a name makes it. Its {@link #sourceSet} sees the main set and the tests' dependencies.
     */
    public final TaskProvider<Test> testSuite(String name) {
        TaskProvider<Test> known = later.suites.get(name);
        if (known != null) {
            return known;
        }
        SourceSet set = sourceSet(name).uses(main);
        set.implementation.extend(tests.implementation);
        set.runtimeOnly.extend(tests.runtimeOnly);
        return suiteOf(set).configure(task -> task.shouldRunAfter(test));
    }

    private TaskProvider<Test> suiteOf(SourceSet set) {
        TaskProvider<Test> suite = project().tasks().register(set.name(), Test.class, task -> {
            task.description("Runs the tests in src/" + set.name() + ".");
            task.sourceSet.set(set);
        });
        later.suites.put(set.name(), suite);
        project().apply(Lifecycle.class).check.configure(task -> task.dependsOn(suite));
        return suite;
    }

    /** The source set in {@code src/<name>}. The first call for a name makes it, with its tasks and scopes.
     * @throws BuildException if the name is empty */
    public final SourceSet sourceSet(String name) {
        SourceSet set = later.sourceSets.get(name);
        if (set == null) {
            if (name.isEmpty()) {
                throw new BuildException("a source set needs a name\nGive it that of its directory in src.");
            }
            set = new SourceSet(project(), name, versions);
            // Tests run on the JDK, whatever they are compiled for.
            Provider<String> java = (name.equals("main") ? release.orElse(jdk) : jdk)
                    .orElse(Runtime.version().feature())
                    .map(String::valueOf);
            set.compileScope.attribute(JVM_VERSION, java);
            set.runtimeScope.attribute(JVM_VERSION, java);
            later.sourceSets.put(name, set);
        }
        return set;
    }

    /**
     * The sources in {@code src/main/java<release>}, whose classes replace or add to the main ones on that version of Java
     * and later. They see the main classes, those of lower releases, and the main dependencies, and may have a
     * {@code module-info.java}. The jar holds them in {@code META-INF/versions} and says {@code Multi-Release}. The first
     * call for a release makes the set, which is named {@code java<release>}.
     *
     * @throws BuildException if the release is less than 9
     * @since 0.2.0
     */
    public final SourceSet multiRelease(int release) {
        if (release < 9) {
            throw new BuildException("a multi-release jar has no place for Java " + release
                    + "\nPut the code for Java 8 into the main sources, and name 9 or later here.");
        }
        SourceSet known = later.releases.get(release);
        if (known != null) {
            return known;
        }
        SourceSet set = sourceSet("java" + release);
        later.releases.put(release, set);
        set.java.clear().from("src/main/java" + release);
        set.resources.clear();
        set.implementation.extend(main.implementation);
        set.compileOnly.extend(main.compileOnly);
        set.compileScope.usage(DependencyScope.Usage.COMPILE_MODULE);
        FileCollection below = FileCollection.lazy(() -> {
            FileCollection dirs = project().files();
            later.releases.headMap(release, false).descendingMap().values().forEach(lower -> dirs.from(lower.classes));
            return dirs.from(compileJava.flatMap(task -> task.destination));
        });
        set.compileClasspath.clear().from(below, set.compileScope);
        set.compileJava.configure(task -> {
            task.release.set(release);
            task.destination.set(
                    project().buildDir().resolve("classes/java" + release + "/META-INF/versions/" + release));
            task.patchedClasses.from(below);
        });
        main.compiledClasses.from(set.compileJava
                .flatMap(task -> task.destination)
                .map(dir -> dir.resolve("../../..").normalize()));
        jar.configure(task -> task.manifest.put("Multi-Release", "true"));
        return set;
    }

    /**
     * Replaces the jar that other projects and distributions get. A task makes the replacement from {@link #jar}. Other
     * projects then also compile against it. A later call replaces an earlier one.
     *
     * @since 0.2.0
     */
    public final JavaLibrary postProcessJar(Provider<Path> file) {
        later.jarIsProcessed = true;
        shippedJar.clear().from(file);
        return this;
    }

    /** The source sets so far, {@link #main} first. */
    public final List<SourceSet> sourceSets() {
        return List.copyOf(later.sourceSets.values());
    }
}
