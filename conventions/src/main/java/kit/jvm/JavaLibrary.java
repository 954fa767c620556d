package kit.jvm;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.CopySpec;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.PathProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.TaskContainer;
import kit.api.TaskProvider;
import kit.jvm.tools.Jdks;
import kit.tasks.JavaExec;
import kit.tasks.Lifecycle;

/**
 * Compiles, tests, documents and packs sources in Maven's layout.
 *
 * <pre>{@code
 * var lib = project.apply(JavaLibrary.class);
 * lib.release.set(17);
 * lib.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
 * }</pre>
 */
public class JavaLibrary extends Convention {
    /** The Java version to compile for; by default that of the JDK. */
    public final Property<Integer> release = Property.empty();

    /** The version of an installed JDK to compile, test and run with, such as 21; by default the JDK that kit runs on.
     * A task that needs the JDK fails if none of that version is installed. */
    public final Property<Integer> jdk = Property.empty();

    /** That JDK's directory, for one that kit would not find by its version; by default that of {@link #jdk}. */
    public final PathProperty javaHome = PathProperty.empty();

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

    private final Map<String, SourceSet> sourceSets = new LinkedHashMap<>();
    private final Map<String, TaskProvider<Test>> suites = new HashMap<>(2);
    private final DependencyScope versions;

    /** Called by {@link Project#apply}. */
    public JavaLibrary(Project project) {
        super(project);
        TaskContainer tasks = project.tasks();
        javaHome.defaultTo(jdk.map(feature -> Jdks.find(feature, project)));
        tasks.withType(JavaCompile.class).configureEach(task -> {
            task.release.defaultTo(release);
            task.javaHome.defaultTo(javaHome);
        });
        versions = project.dependencyScope("versions").declarationsOnly();
        api = project.dependencyScope("api").extend(versions).declarationsOnly();
        main = sourceSet("main");
        main.implementation.extend(api);
        tests = sourceSet("test").uses(main);
        dependencies = new Dependencies(versions, api, main, tests);
        compileJava = main.compileJava;
        jar = tasks.register(
                "jar",
                Jar.class,
                task -> task.from(main.output).group("build").description("Packs the classes and resources."));
        api.offer(DependencyScope.Usage.COMPILE, main.classes);
        api.offer(
                DependencyScope.Usage.COMPILE_MODULE, FileCollection.lazy(() -> main.isModule() ? main.classes : jar));
        main.runtimeScope.offer(DependencyScope.Usage.RUNTIME, jar);
        tasks.withType(Test.class).configureEach(task -> {
            task.sourceSet.defaultTo(tests);
            task.javaHome.defaultTo(javaHome);
        });
        tasks.withType(JavaExec.class).configureEach(task -> task.javaHome.defaultTo(javaHome));
        tasks.withType(War.class).configureEach(task -> task.classpath.from(main.runtimeClasspath));
        test = suiteOf(tests);
        sourcesJar = tasks.register("sourcesJar", Jar.class, task -> {
            task.from(main.java, main.resources).duplicates(CopySpec.Duplicates.KEEP_FIRST);
            task.group("build").description("Packs the sources.");
            task.classifier.defaultTo("sources");
        });
        javadoc = tasks.register("javadoc", Javadoc.class, this::documentMain);
        javadocJar = tasks.register("javadocJar", Jar.class, task -> {
            task.from(javadoc).group("documentation").description("Packs the API documentation.");
            task.classifier.defaultTo("javadoc");
        });
        project.apply(Lifecycle.class).assemble.configure(task -> task.dependsOn(jar, tasks.withType(War.class)));
    }

    private void documentMain(Javadoc task) {
        task.group("documentation").description("Documents the main sources.");
        task.sources
                .from(main.java.asTree().include("**/*.java"))
                .from(compileJava.flatMap(compile -> compile.generatedSourcesDir));
        task.classpath.from(main.compileClasspath);
        task.release.defaultTo(compileJava.flatMap(compile -> compile.release));
        task.encoding.defaultTo(compileJava.flatMap(compile -> compile.encoding));
        task.javaHome.defaultTo(javaHome);
    }

    /**
     * The task of this name, which runs the tests in {@code src/<name>} after the ordinary ones, as part of {@code check}.
     * The first call for a name makes it. Its {@link #sourceSet} sees the main set and the tests' dependencies.
     */
    public final TaskProvider<Test> testSuite(String name) {
        TaskProvider<Test> known = suites.get(name);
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
        suites.put(set.name(), suite);
        project().apply(Lifecycle.class).check.configure(task -> task.dependsOn(suite));
        return suite;
    }

    /** The source set in {@code src/<name>}. The first call for a name makes it, with its tasks and scopes.
     * @throws BuildException if the name is empty */
    public final SourceSet sourceSet(String name) {
        SourceSet set = sourceSets.get(name);
        if (set == null) {
            if (name.isEmpty()) {
                throw new BuildException("a source set needs a name\nGive it that of its directory in src.");
            }
            set = new SourceSet(project(), name, versions);
            sourceSets.put(name, set);
        }
        return set;
    }

    /** The source sets so far, {@link #main} first. */
    public final List<SourceSet> sourceSets() {
        return List.copyOf(sourceSets.values());
    }
}
