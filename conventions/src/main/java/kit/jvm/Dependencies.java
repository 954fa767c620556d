package kit.jvm;

import java.util.function.Supplier;
import kit.api.Action;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Exclusions;
import kit.api.FileSource;
import kit.api.Project;

/**
 * The dependencies of a Java project. Each method adds to the {@link DependencyScope} of the same name; use
 * {@link Project#dependencyScope} for anything else. A method throws {@link kit.api.BuildException} for malformed
 * coordinates, or if it is called from a task's configuration or action. Libraries are named by their
 * {@link Coordinates}.
 *
 * <pre>{@code
 * lib.dependencies
 *         .platform("com.fasterxml.jackson:jackson-bom:2.18.2")
 *         .api("com.fasterxml.jackson.core:jackson-databind")
 *         .implementation(project.project(":core"))
 *         .testImplementation("org.junit.jupiter:junit-jupiter:5.14.5");
 * }</pre>
 */
public final class Dependencies {
    static final String TEST_FIXTURES = "test-fixtures";

    private final DependencyScope versions;
    private final DependencyScope api;
    private final DependencyScope optional;
    private final SourceSet main;
    private final SourceSet tests;
    private final Supplier<DependencyScope> compileOnlyApi;

    Dependencies(
            DependencyScope versions,
            DependencyScope api,
            DependencyScope optional,
            SourceSet main,
            SourceSet tests,
            Supplier<DependencyScope> compileOnlyApi) {
        this.compileOnlyApi = compileOnlyApi;
        this.optional = optional;
        this.versions = versions;
        this.api = api;
        this.main = main;
        this.tests = tests;
    }

    /** Adds a library that is part of this project's API, so that the project's consumers compile against it too. */
    public Dependencies api(String coordinates) {
        api.add(coordinates);
        return this;
    }

    /** As {@link #api(String)}, excluding some transitive dependencies. */
    public Dependencies api(String coordinates, Action<? super Exclusions> exclusions) {
        api.add(coordinates, exclusions);
        return this;
    }

    /** As {@link #api(String)}, for a project of this build. */
    public Dependencies api(Project project) {
        api.add(project);
        return this;
    }

    /**
     * As {@link #api(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies api(Project project, Action<? super Exclusions> exclusions) {
        api.add(project, exclusions);
        return this;
    }

    /** As {@link #api(String)}, for files. */
    public Dependencies api(FileSource files) {
        api.add(files);
        return this;
    }

    /**
     * Adds a library that the main sources compile and run with, and that the project's consumers get only at run time.
     */
    public Dependencies implementation(String coordinates) {
        main.implementation.add(coordinates);
        return this;
    }

    /** As {@link #implementation(String)}, excluding some transitive dependencies. */
    public Dependencies implementation(String coordinates, Action<? super Exclusions> exclusions) {
        main.implementation.add(coordinates, exclusions);
        return this;
    }

    /** As {@link #implementation(String)}, for a project of this build. */
    public Dependencies implementation(Project project) {
        main.implementation.add(project);
        return this;
    }

    /**
     * As {@link #implementation(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies implementation(Project project, Action<? super Exclusions> exclusions) {
        main.implementation.add(project, exclusions);
        return this;
    }

    /** As {@link #implementation(String)}, for files. */
    public Dependencies implementation(FileSource files) {
        main.implementation.add(files);
        return this;
    }

    /** Adds a library that the main sources only compile against. */
    public Dependencies compileOnly(String coordinates) {
        main.compileOnly.add(coordinates);
        return this;
    }

    /** As {@link #compileOnly(String)}, excluding some transitive dependencies. */
    public Dependencies compileOnly(String coordinates, Action<? super Exclusions> exclusions) {
        main.compileOnly.add(coordinates, exclusions);
        return this;
    }

    /** As {@link #compileOnly(String)}, for a project of this build. */
    public Dependencies compileOnly(Project project) {
        main.compileOnly.add(project);
        return this;
    }

    /**
     * As {@link #compileOnly(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies compileOnly(Project project, Action<? super Exclusions> exclusions) {
        main.compileOnly.add(project, exclusions);
        return this;
    }

    /** As {@link #compileOnly(String)}, for files. */
    public Dependencies compileOnly(FileSource files) {
        main.compileOnly.add(files);
        return this;
    }

    /**
     * Adds a library that the main sources and the project's consumers compile against, and that nothing runs with.
     *
     * @since 0.2.0
     */
    public Dependencies compileOnlyApi(String coordinates) {
        compileOnlyApi.get().add(coordinates);
        return this;
    }

    /**
     * As {@link #compileOnlyApi(String)}, for a project of this build.
     *
     * @since 0.2.0
     */
    public Dependencies compileOnlyApi(Project project) {
        compileOnlyApi.get().add(project);
        return this;
    }

    /**
     * As {@link #compileOnlyApi(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies compileOnlyApi(Project project, Action<? super Exclusions> exclusions) {
        compileOnlyApi.get().add(project, exclusions);
        return this;
    }

    /**
     * As {@link #compileOnlyApi(String)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies compileOnlyApi(String coordinates, Action<? super Exclusions> exclusions) {
        compileOnlyApi.get().add(coordinates, exclusions);
        return this;
    }

    /**
     * As {@link #compileOnlyApi(String)}, for files.
     *
     * @since 0.3.0
     */
    public Dependencies compileOnlyApi(FileSource files) {
        compileOnlyApi.get().add(files);
        return this;
    }

    /**
     * Adds a library that the main sources compile against and the tests run with, and that the project's consumers add
     * themselves if they want what needs it. The published POM marks it as optional.
     *
     * @since 0.2.0
     */
    public Dependencies optional(String coordinates) {
        optional.add(coordinates);
        return this;
    }

    /**
     * As {@link #optional(String)}, excluding some transitive dependencies.
     *
     * @since 0.2.0
     */
    public Dependencies optional(String coordinates, Action<? super Exclusions> exclusions) {
        optional.add(coordinates, exclusions);
        return this;
    }

    /**
     * As {@link #optional(String)}, for a project of this build.
     *
     * @since 0.2.0
     */
    public Dependencies optional(Project project) {
        optional.add(project);
        return this;
    }

    /**
     * As {@link #optional(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies optional(Project project, Action<? super Exclusions> exclusions) {
        optional.add(project, exclusions);
        return this;
    }

    /**
     * As {@link #optional(String)}, for files.
     *
     * @since 0.3.0
     */
    public Dependencies optional(FileSource files) {
        optional.add(files);
        return this;
    }

    /** Adds a library that is needed only at run time. */
    public Dependencies runtimeOnly(String coordinates) {
        main.runtimeOnly.add(coordinates);
        return this;
    }

    /** As {@link #runtimeOnly(String)}, excluding some transitive dependencies. */
    public Dependencies runtimeOnly(String coordinates, Action<? super Exclusions> exclusions) {
        main.runtimeOnly.add(coordinates, exclusions);
        return this;
    }

    /** As {@link #runtimeOnly(String)}, for a project of this build. */
    public Dependencies runtimeOnly(Project project) {
        main.runtimeOnly.add(project);
        return this;
    }

    /**
     * As {@link #runtimeOnly(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies runtimeOnly(Project project, Action<? super Exclusions> exclusions) {
        main.runtimeOnly.add(project, exclusions);
        return this;
    }

    /** As {@link #runtimeOnly(String)}, for files. */
    public Dependencies runtimeOnly(FileSource files) {
        main.runtimeOnly.add(files);
        return this;
    }

    /** Adds a library that processes the annotations of the main sources. */
    public Dependencies annotationProcessor(String coordinates) {
        main.annotationProcessor.add(coordinates);
        return this;
    }

    /** As {@link #annotationProcessor(String)}, excluding some transitive dependencies. */
    public Dependencies annotationProcessor(String coordinates, Action<? super Exclusions> exclusions) {
        main.annotationProcessor.add(coordinates, exclusions);
        return this;
    }

    /** As {@link #annotationProcessor(String)}, for a project of this build. */
    public Dependencies annotationProcessor(Project project) {
        main.annotationProcessor.add(project);
        return this;
    }

    /**
     * As {@link #annotationProcessor(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies annotationProcessor(Project project, Action<? super Exclusions> exclusions) {
        main.annotationProcessor.add(project, exclusions);
        return this;
    }

    /** As {@link #annotationProcessor(String)}, for files. */
    public Dependencies annotationProcessor(FileSource files) {
        main.annotationProcessor.add(files);
        return this;
    }

    /** Adds a library that the tests compile and run with. */
    public Dependencies testImplementation(String coordinates) {
        tests.implementation.add(coordinates);
        return this;
    }

    /** As {@link #testImplementation(String)}, excluding some transitive dependencies. */
    public Dependencies testImplementation(String coordinates, Action<? super Exclusions> exclusions) {
        tests.implementation.add(coordinates, exclusions);
        return this;
    }

    /** As {@link #testImplementation(String)}, for a project of this build. */
    public Dependencies testImplementation(Project project) {
        tests.implementation.add(project);
        return this;
    }

    /**
     * As {@link #testImplementation(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies testImplementation(Project project, Action<? super Exclusions> exclusions) {
        tests.implementation.add(project, exclusions);
        return this;
    }

    /** As {@link #testImplementation(String)}, for files. */
    public Dependencies testImplementation(FileSource files) {
        tests.implementation.add(files);
        return this;
    }

    /**
     * Lets the tests use the {@link JavaLibrary#testFixtures} of another project of this build, with their libraries.
     *
     * @since 0.2.0
     */
    public Dependencies testFixturesOf(Project project) {
        tests.implementation.addFeature(project, TEST_FIXTURES);
        return this;
    }

    /**
     * As {@link #testFixturesOf(Project)}, for a library that was published with its test fixtures.
     *
     * @since 0.2.0
     */
    public Dependencies testFixturesOf(String coordinates) {
        tests.implementation.add(
                Coordinates.parse(coordinates).sibling(TEST_FIXTURES, "jar").toString());
        return this;
    }

    /** Adds a library that the tests only compile against. */
    public Dependencies testCompileOnly(String coordinates) {
        tests.compileOnly.add(coordinates);
        return this;
    }

    /** As {@link #testCompileOnly(String)}, excluding some transitive dependencies. */
    public Dependencies testCompileOnly(String coordinates, Action<? super Exclusions> exclusions) {
        tests.compileOnly.add(coordinates, exclusions);
        return this;
    }

    /** As {@link #testCompileOnly(String)}, for a project of this build. */
    public Dependencies testCompileOnly(Project project) {
        tests.compileOnly.add(project);
        return this;
    }

    /**
     * As {@link #testCompileOnly(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies testCompileOnly(Project project, Action<? super Exclusions> exclusions) {
        tests.compileOnly.add(project, exclusions);
        return this;
    }

    /** As {@link #testCompileOnly(String)}, for files. */
    public Dependencies testCompileOnly(FileSource files) {
        tests.compileOnly.add(files);
        return this;
    }

    /** Adds a library that the tests only run with. */
    public Dependencies testRuntimeOnly(String coordinates) {
        tests.runtimeOnly.add(coordinates);
        return this;
    }

    /** As {@link #testRuntimeOnly(String)}, excluding some transitive dependencies. */
    public Dependencies testRuntimeOnly(String coordinates, Action<? super Exclusions> exclusions) {
        tests.runtimeOnly.add(coordinates, exclusions);
        return this;
    }

    /** As {@link #testRuntimeOnly(String)}, for a project of this build. */
    public Dependencies testRuntimeOnly(Project project) {
        tests.runtimeOnly.add(project);
        return this;
    }

    /**
     * As {@link #testRuntimeOnly(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies testRuntimeOnly(Project project, Action<? super Exclusions> exclusions) {
        tests.runtimeOnly.add(project, exclusions);
        return this;
    }

    /** As {@link #testRuntimeOnly(String)}, for files. */
    public Dependencies testRuntimeOnly(FileSource files) {
        tests.runtimeOnly.add(files);
        return this;
    }

    /** Adds a library that processes the annotations of the tests. */
    public Dependencies testAnnotationProcessor(String coordinates) {
        tests.annotationProcessor.add(coordinates);
        return this;
    }

    /** As {@link #testAnnotationProcessor(String)}, excluding some transitive dependencies. */
    public Dependencies testAnnotationProcessor(String coordinates, Action<? super Exclusions> exclusions) {
        tests.annotationProcessor.add(coordinates, exclusions);
        return this;
    }

    /** As {@link #testAnnotationProcessor(String)}, for a project of this build. */
    public Dependencies testAnnotationProcessor(Project project) {
        tests.annotationProcessor.add(project);
        return this;
    }

    /**
     * As {@link #testAnnotationProcessor(Project)}, excluding some transitive dependencies.
     *
     * @since 0.3.0
     */
    public Dependencies testAnnotationProcessor(Project project, Action<? super Exclusions> exclusions) {
        tests.annotationProcessor.add(project, exclusions);
        return this;
    }

    /** As {@link #testAnnotationProcessor(String)}, for files. */
    public Dependencies testAnnotationProcessor(FileSource files) {
        tests.annotationProcessor.add(files);
        return this;
    }

    /** Imports the versions that a BOM manages, in every source set. The coordinates must have a version. */
    public Dependencies platform(String coordinates) {
        versions.platform(coordinates);
        return this;
    }

    /**
     * As {@link #platform}, and the BOM's versions win over every request.
     *
     * @since 0.3.0
     */
    public Dependencies enforcedPlatform(String coordinates) {
        versions.enforcedPlatform(coordinates);
        return this;
    }

    /**
     * Asks for at least this version of a library, if anything needs it. The project's consumers get the constraint too.
     *
     * @since 0.2.0
     */
    public Dependencies constraint(String coordinates) {
        versions.constraint(coordinates);
        return this;
    }

    /**
     * Uses another library wherever this project needs {@code group:name}.
     *
     * @since 0.2.0
     */
    public Dependencies substitute(String module, String coordinates) {
        versions.substitute(module, coordinates);
        return this;
    }

    /**
     * Uses a project of this build wherever this project needs {@code group:name}.
     *
     * @since 0.2.0
     */
    public Dependencies substitute(String module, Project project) {
        versions.substitute(module, project);
        return this;
    }

    /** Uses this version of a library wherever this project needs it, whatever is requested. */
    public Dependencies force(String coordinates) {
        versions.force(coordinates);
        return this;
    }

    /**
     * Excludes {@code group:name} from every source set, whichever dependency brings it in. Either part may be
     * {@code *}.
     */
    public Dependencies exclude(String module) {
        versions.exclude(module);
        return this;
    }

    /** Resolves version conflicts as Maven does: the nearest request wins. By default the highest version wins. */
    public Dependencies nearestWins() {
        versions.nearestWins();
        return this;
    }
}
