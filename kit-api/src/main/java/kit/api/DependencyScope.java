package kit.api;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import kit.stability.Incubating;

/**
 * A named set of libraries, projects and files. As a {@link FileSource} it stands for its {@link #files()}. Nothing is
 * resolved or downloaded until a task reads them. Declare its content in a script or a convention's constructor:
 * changing it from a task's configuration or action throws {@link BuildException}.
 *
 * <pre>{@code
 * var tool = project.dependencyScope("formatter").add("com.google.googlejavaformat:google-java-format:1.25.2");
 * tasks.register("format", JavaExec.class, t -> t.classpath.from(tool));
 * }</pre>
 */
public interface DependencyScope extends FileSource {
    /** The scope's name, as {@code kit deps} and {@code kit.lock} show it. */
    String name();

    /**
     * Adds a library by its {@link Coordinates}. The version may be left to a {@link #platform}.
     *
     * @throws BuildException if the coordinates are malformed
     */
    DependencyScope add(String coordinates);

    /** Adds a library, excluding some of its transitive dependencies. */
    DependencyScope add(String coordinates, Action<? super Exclusions> exclusions);

    /** Adds the libraries that the provider gives when the scope is resolved. It may read other scopes. */
    DependencyScope addAll(Provider<? extends Collection<String>> coordinates);

    /** Adds what a project of this build {@link #offer offers}. */
    DependencyScope add(Project project);

    /** Adds a project, excluding some of its transitive dependencies. */
    DependencyScope add(Project project, Action<? super Exclusions> exclusions);

    /** Adds files, and a dependency on the tasks that produce them. */
    DependencyScope add(FileSource files);

    /**
     * Adds what a project of this build {@linkplain #offerFeature offers as a feature}, such as {@code test-fixtures}.
     *
     * @since 0.2.0
     */
    DependencyScope addFeature(Project project, String feature);

    /**
     * Imports the versions that a BOM manages.
     *
     * @throws BuildException if the coordinates are malformed or have no version
     */
    DependencyScope platform(String coordinates);

    /**
     * Imports the versions that a BOM manages, and uses them whatever else is requested, here and in the projects that depend on this
     * one. Only {@link #force} overrides them. A publication names it as an ordinary platform.
     *
     * @throws BuildException if the coordinates are malformed or have no version
     * @since 0.3.0
     */
    DependencyScope enforcedPlatform(String coordinates);

    /**
     * Imports the BOMs that the provider gives when the scope is resolved.
     *
     * @since 0.2.0
     */
    DependencyScope platforms(Provider<? extends Collection<String>> coordinates);

    /**
     * Asks for at least this version of a library, if anything needs it, as an entry of a platform does. It does not add the
     * library. Projects that depend on this one get the constraint too.
     *
     * @throws BuildException if the coordinates are malformed or have no version
     * @since 0.2.0
     */
    DependencyScope constraint(String coordinates);

    /**
     * Uses another library wherever {@code group:name} is needed.
     *
     * @throws BuildException if the module has a version, or the coordinates have none
     * @since 0.2.0
     */
    DependencyScope substitute(String module, String coordinates);

    /**
     * Uses a project of this build wherever {@code group:name} is needed. The scope is then resolved while the run is planned.
     *
     * @since 0.2.0
     */
    DependencyScope substitute(String module, Project project);

    /**
     * Asks for the variants with this attribute, of the libraries that publish Gradle Module Metadata. By default a scope asks
     * for jars for a standard JVM. With {@code org.gradle.docstype}, each library gives its {@code sources} or {@code javadoc}
     * in place of its jar.
     *
     * @since 0.2.0
     */
    DependencyScope attribute(String name, String value);

    /**
     * As {@link #attribute(String, String)}, with the value that the provider has when the scope is resolved.
     *
     * @since 0.2.0
     */
    DependencyScope attribute(String name, Provider<String> value);

    /**
     * Uses this version of a library wherever it is needed, whatever is requested. It does not add the library.
     *
     * @throws BuildException if the coordinates are malformed or have no version
     */
    DependencyScope force(String coordinates);

    /** Excludes {@code group:name}, whichever dependency brings it in. Either part may be {@code *}. */
    DependencyScope exclude(String module);

    /**
     * Resolves version conflicts as Maven does: the request nearest to the scope wins, then the first declared. A
     * platform then overrides the versions of transitive dependencies. By default the highest version wins.
     */
    DependencyScope nearestWins();

    /**
     * Resolves as Maven resolves a plugin. The first library is the plugin: its optional dependencies and managed
     * versions count, and the other libraries replace or add to its direct dependencies. The nearest request wins.
     *
     * @since 0.2.0
     */
    DependencyScope asMavenPlugin();

    /**
     * Inherits another scope's dependencies, platforms and rules, including those added later.
     *
     * @throws BuildException if the other scope belongs to another project, or extends this one
     */
    DependencyScope extend(DependencyScope other);

    /**
     * Sets what the files are for; {@link Usage#RUNTIME} by default. A scope that extends this one does not inherit it.
     */
    DependencyScope usage(Usage usage);

    /**
     * Marks the scope as one that is only extended or offered. Reading its files is then an error, and it is left out
     * of {@code kit.lock}.
     */
    DependencyScope declarationsOnly();

    /**
     * Sets what other projects get when a scope of that usage depends on this project: these files, and this scope's
     * dependencies.
     */
    DependencyScope offer(Usage usage, FileSource files);

    /**
     * As {@link #offer}, for the scopes that ask for this feature of the project with {@link #addFeature}.
     *
     * @since 0.2.0
     */
    DependencyScope offerFeature(String feature, Usage usage, FileSource files);

    /**
     * Project outputs and plain files, followed by the libraries. The collection carries the tasks that produce them.
     * Reading it throws {@link BuildException} if resolution fails.
     */
    FileCollection files();

    /** The files that projects of this build offer. Reading them resolves nothing. */
    FileCollection projectFiles();

    /** The files that come from repositories. */
    FileCollection libraryFiles();

    /** The {@link #libraryFiles()} with their coordinates, in the selected versions. */
    Provider<List<Library>> libraries();

    /**
     * The libraries and projects that the scope resolves to, each with what it needs and what its POM says of it. Unlike
     * {@link #libraries()}, it reads the POMs in every build that asks for it.
     *
     * @since 0.3.0
     */
    @Incubating
    Provider<List<Component>> graph();

    /**
     * The declarations of this scope and of those it extends, in the order they were made. Reading it resolves nothing.
     */
    Provider<Declared> declared();

    /**
     * The {@linkplain #constraint constraints} of this scope and of those it extends. Reading it resolves nothing.
     *
     * @since 0.2.0
     */
    Provider<List<Coordinates>> constraints();

    /** What a scope's files are for. */
    enum Usage {
        /** To compile against: projects' APIs as class directories, and no library that is needed only at run time. */
        COMPILE,
        /** As {@link #COMPILE}, for a module: a project that has no {@code module-info.java} gives its jar. */
        COMPILE_MODULE,
        /** To run with: projects' jars, and all that they and the libraries need. */
        RUNTIME
    }

    /**
     * A scope's unresolved declarations, from which a POM is written. {@code hasFiles} says whether plain files were
     * added too.
     */
    record Declared(
            List<Dependency> dependencies, List<Coordinates> platforms, List<Coordinates> forced, boolean hasFiles) {}

    /**
     * One file of a library, or a project, in a scope's {@link #graph()}. A library without a file, such as a platform, is none:
     * what it needs counts as needed by those that need it.
     *
     * @param coordinates a project's group and version may be empty
     * @param file empty for a project
     * @param direct whether the scope itself needs it
     * @param name the POM's name; empty if it has none, as is the {@code url}
     * @since 0.3.0
     */
    @Incubating
    record Component(
            Coordinates coordinates,
            Optional<Path> file,
            boolean direct,
            List<Coordinates> dependencies,
            String name,
            String url,
            List<License> licenses) {}

    /**
     * A licence as a POM or its parent gives it. Either part may be empty.
     *
     * @since 0.3.0
     */
    @Incubating
    record License(String name, String url) {}

    /** A library or a project, with all the exclusions that apply to it. A project's group or version may be empty. */
    record Dependency(Coordinates coordinates, Optional<Project> project, List<String> exclusions) {}
}
