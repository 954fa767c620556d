package kit.api;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * A named set of libraries, projects and files. As a {@link FileSource} it stands for its {@link #files()}. Nothing is
 * resolved or downloaded until a task reads them.
 *
 * <pre>{@code
 * var tool = project.dependencyScope("formatter").add("com.google.googlejavaformat:google-java-format:1.25.2");
 * tasks.register("format", JavaExec.class, t -> t.classpath.from(tool));
 * }</pre>
 */
public interface DependencyScope extends FileSource {
    /** The name that {@code kit deps} and {@code kit.lock} know it by. */
    String name();

    /** Adds a library by its {@link Coordinates}. The version may be left to a {@link #platform}. */
    DependencyScope add(String coordinates);

    /** Adds a library without some of what it needs. */
    DependencyScope add(String coordinates, Action<? super Exclusions> exclusions);

    /** Adds the libraries that the provider gives when the scope is resolved. It may read other scopes. */
    DependencyScope addAll(Provider<? extends Collection<String>> coordinates);

    /** Adds what a project of this build {@link #offer offers}. */
    DependencyScope add(Project project);

    /** Adds a project without some of what it needs. */
    DependencyScope add(Project project, Action<? super Exclusions> exclusions);

    /** Adds files, with the tasks that make them. */
    DependencyScope add(FileSource files);

    /** Takes versions from a BOM. */
    DependencyScope platform(String coordinates);

    /** Uses this version of a library wherever it is needed, whatever is requested. It does not add the library. */
    DependencyScope force(String coordinates);

    /** Leaves out {@code group:name}, whatever needs it. Either part may be {@code *}. */
    DependencyScope exclude(String module);

    /**
     * Chooses among the requested versions of a library by Maven's rule, and not the highest: the request nearest to the
     * scope wins, then the first. A platform then overrides all requests but the scope's own.
     */
    DependencyScope nearestWins();

    /** Takes in all that another scope of this project has, now or later: dependencies, platforms and rules. */
    DependencyScope extend(DependencyScope other);

    /** Says what the files are for; by default {@link Usage#RUNTIME}. A scope that extends this one has its own. */
    DependencyScope usage(Usage usage);

    /** Says that the scope is only there to be extended or offered. It then has no files, and no part in {@code kit.lock}. */
    DependencyScope declarationsOnly();

    /** Gives these files, and this scope's dependencies, to each scope of that usage that adds this project. */
    DependencyScope offer(Usage usage, FileSource files);

    /** The files of projects and those added as files, then the libraries. The collection carries their tasks. */
    FileCollection files();

    /** The files that projects of this build offer. Reading them resolves nothing. */
    FileCollection projectFiles();

    /** The files that come from repositories. */
    FileCollection libraryFiles();

    /** The same files with their coordinates, in the versions that won. */
    Provider<List<Library>> libraries();

    /** What was added here and to the scopes that this one extends, in that order of time. Reading it resolves nothing. */
    Provider<Declared> declared();

    /** What a scope's files are for. */
    enum Usage {
        /** To compile against: projects' APIs as class directories, and no library that is needed only at run time. */
        COMPILE,
        /** As {@link #COMPILE}, for a module: a project that has no {@code module-info.java} gives its jar. */
        COMPILE_MODULE,
        /** To run with: projects' jars, and all that they and the libraries need. */
        RUNTIME
    }

    /** A scope as it was written, which is what a POM tells. {@code hasFiles} says whether plain files were added too. */
    record Declared(
            List<Dependency> dependencies, List<Coordinates> platforms, List<Coordinates> forced, boolean hasFiles) {}

    /** A library or a project, with all the exclusions that apply to it. A project's group or version may be empty. */
    record Dependency(Coordinates coordinates, Optional<Project> project, List<String> exclusions) {}
}
