package kit.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;

/**
 * A directory with tasks, settings and perhaps subprojects. Relative paths resolve against that directory. Methods that
 * add tasks, conventions, subprojects or dependencies throw {@link BuildException} if called from a task's
 * configuration, a provider or an action.
 *
 * <pre>{@code
 * project.version().set("1.0");
 * project.subproject("libs/core").apply(JavaLibrary.class);
 * project.tasks().register("docs", Copy.class, t -> t.from("docs").into("build/docs"));
 * }</pre>
 */
public interface Project extends FileOperations, ProcessOperations {
    /** The directory's name, unless {@code kit.name} in the project's own kit.properties gives another. */
    String name();

    /**
     * The project's path in the build: {@code :} for the root, {@code :libs:core} for {@code subproject("libs/core")}.
     */
    String path();

    /** The project's directory, absolute. */
    Path dir();

    /** The project's {@code build} directory. kit may delete anything in it. */
    PathProvider buildDir();

    /** The group to publish under. It defaults to the parent's, and in the root to the property {@code group}. */
    Property<String> group();

    /** The version. It defaults to the parent's, and in the root to the property {@code version}. */
    Property<String> version();

    /** A one-line description. It defaults to the property {@code description}. */
    Property<String> description();

    /** The project's tasks. */
    TaskContainer tasks();

    /** Names the tasks that {@code kit run} runs when it is given none. */
    void defaultTasks(String... names);

    /**
     * Constructs the convention for this project, unless that was done before, and returns it.
     *
     * @throws BuildException if the class has no constructor that takes a {@code Project}, its superclass was applied
     *     first, or conventions apply each other in a cycle
     */
    <C extends Convention> C apply(Class<C> convention);

    /** Runs the action for each convention of this type or a subtype, whether it is applied already or later. */
    <C extends Convention> void whenApplied(Class<C> convention, Action<? super C> action);

    /**
     * Makes a directory below this one a project, and returns it. Its own Build.java, if any, runs after this one.
     *
     * @throws BuildException if the directory does not exist, is not below this project, or is in a build directory
     */
    Project subproject(String dir);

    /**
     * Substitutes the projects of another build for the libraries with the same group and name, in every version and in
     * all of this build's scopes. kit runs the other build's tasks that produce their files. If the argument is a
     * string literal in the root's Build.java, the projects also replace the coordinates in {@link Uses}.
     *
     * @throws BuildException if the directory has no Build.java, that build fails to configure, or it includes this one
     * @since 0.2.0
     */
    void includeBuild(String dir);

    /**
     * A project that is already declared, by its absolute path or one relative to this project.
     *
     * @throws BuildException if no such project has been declared yet
     */
    Project project(String path);

    /** The build's root project. */
    Project root();

    /** The project that declared this one; empty for the root. */
    Optional<Project> parent();

    /** This project and all below it that are declared so far. */
    List<Project> allprojects();

    /** Runs the action for this project and all below it, present and future. */
    void allprojects(Action<? super Project> action);

    /** All projects below this one that are declared so far. */
    List<Project> subprojects();

    /** Runs the action for all projects below this one, present and future. */
    void subprojects(Action<? super Project> action);

    /**
     * A project property; absent if nothing sets it. In order of precedence: {@code -Pname},
     * {@code -Dkit.project.name}, the variable {@code KIT_PROJECT_name}, {@code $KIT_HOME/kit.properties}, this
     * project's kit.properties, its parents'.
     */
    Provider<String> property(String name);

    /** A variable of the environment that kit was started in; absent if it is not set. */
    Provider<String> environment(String name);

    /**
     * A system property, as {@code -Dname=value} sets it; absent if it is not set.
     *
     * @since 0.2.0
     */
    Provider<String> systemProperty(String name);

    /**
     * A file's text; absent if the file does not exist. Reading it throws {@link BuildException} if the file is neither
     * UTF-8 nor UTF-16.
     *
     * @since 0.2.0
     */
    Provider<String> fileText(String path);

    /**
     * As {@link #fileText(String)}. It carries the provider's tasks.
     *
     * @since 0.2.0
     */
    Provider<String> fileText(Provider<Path> path);

    /**
     * What a program prints, without white space at its end. The program runs in the project's directory when the value is
     * first read, and at most once in a build. Reading it throws {@link BuildException} if the program fails.
     *
     * <pre>{@code
     * project.version().set(project.outputOf("git", "describe", "--tags"));
     * }</pre>
     *
     * @since 0.2.0
     */
    Provider<String> outputOf(String program, String... arguments);

    /** Where the project's libraries come from. */
    Repositories repositories();

    /**
     * The dependency scope of this name. The first call for a name creates it.
     *
     * @throws BuildException if the name is empty, or has characters other than letters, digits, {@code -}, {@code _}
     *     and dots
     */
    DependencyScope dependencyScope(String name);

    /** Offers files to other projects under a name. Calling it again with the name adds to them. */
    void offerArtifact(String name, FileSource files);

    /**
     * The files that this project offers under the name, with their tasks. They may be offered later; reading the
     * collection throws {@link BuildException} if they never are.
     */
    FileCollection artifact(String name);

    /** A new container whose objects the factory makes from their names. */
    <T> NamedContainer<T> container(Class<T> type, Transformer<String, ? extends T> factory);

    /** The objects attached to this project. */
    Extensions extensions();

    /**
     * The build's service of this name. The first call for a name declares it with its factory.
     *
     * @throws BuildException if the name was declared with another type
     */
    <T> SharedService<T> service(String name, Class<T> type, Callable<? extends T> factory);

    /**
     * Runs the action just before this project's Build.java would run.
     *
     * @throws BuildException if that Build.java has already started
     */
    void beforeEvaluate(Action<? super Project> action);

    /** Runs the action just after this project's Build.java, or now if that has already run. It may register tasks. */
    void afterEvaluate(Action<? super Project> action);

    /**
     * Runs another project's Build.java now, if it has not run yet. Lazy values seldom need this.
     *
     * @throws BuildException if there is no such project, or the two projects depend on each other's evaluation
     */
    void evaluationDependsOn(String path);

    /** Runs the action when the plan is complete, before any task runs. Tasks are locked by then. */
    void whenPlanned(Action<? super TaskPlan> action);

    /** Runs the action after the last task, on failure too. {@link Task#state} gives each task's outcome. */
    void whenFinished(Action<? super TaskPlan> action);

    /** For messages about the build. */
    Logger logger();
}
