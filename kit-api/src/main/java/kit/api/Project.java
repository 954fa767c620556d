package kit.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;

/**
 * A directory with tasks, settings and perhaps subprojects. Relative paths are taken from that directory.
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

    /** The place in the build: {@code :} for the root, {@code :libs:core} for {@code subproject("libs/core")}. */
    String path();

    /** The project's directory, absolute. */
    Path dir();

    /** The directory {@code build} in it. What lies there is kit's to delete. */
    PathProvider buildDir();

    /** The group to publish under. It defaults to the parent's, and in the root to the property {@code group}. */
    Property<String> group();

    /** The version. It defaults to the parent's, and in the root to the property {@code version}. */
    Property<String> version();

    /** A line on what the project is. */
    Property<String> description();

    /** The project's tasks. */
    TaskContainer tasks();

    /** Names the tasks that {@code kit run} runs when it is given none. */
    void defaultTasks(String... names);

    /** Constructs the convention for this project, unless that was done before, and returns it. */
    <C extends Convention> C apply(Class<C> convention);

    /** Runs the action for each convention of this type or a subtype, whether it is applied already or later. */
    <C extends Convention> void whenApplied(Class<C> convention, Action<? super C> action);

    /** Makes a directory below this one a project, and returns it. Its own Build.java, if any, runs after this one. */
    Project subproject(String dir);

    /** A project that is already declared, by its absolute path or one relative to this project. */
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
     * A project property. Strongest first: {@code -Pname}, {@code -Dkit.project.name}, the variable
     * {@code KIT_PROJECT_name}, {@code $KIT_HOME/kit.properties}, this project's kit.properties, its parents'.
     */
    Provider<String> property(String name);

    /** A variable of the environment that kit was started in. */
    Provider<String> environment(String name);

    /** Where the project's libraries come from. */
    Repositories repositories();

    /** The dependency scope of this name. The first call for a name makes it. */
    DependencyScope dependencyScope(String name);

    /** Offers files to other projects under a name. Calling it again with the name adds to them. */
    void offerArtifact(String name, FileSource files);

    /** The files that this project offers under the name, with their tasks. They may be offered later. */
    FileCollection artifact(String name);

    /** A new container whose objects the factory makes from their names. */
    <T> NamedContainer<T> container(Class<T> type, Transformer<String, ? extends T> factory);

    /** The objects attached to this project. */
    Extensions extensions();

    /** The build's service of this name. The first call for a name declares it with its factory. */
    <T> SharedService<T> service(String name, Class<T> type, Callable<? extends T> factory);

    /** Runs the action just before this project's Build.java would run. */
    void beforeEvaluate(Action<? super Project> action);

    /** Runs the action just after this project's Build.java. It may register tasks. */
    void afterEvaluate(Action<? super Project> action);

    /** Runs another project's Build.java now, if it has not run yet. Lazy values seldom need this. */
    void evaluationDependsOn(String path);

    /** Runs the action when the plan is complete, before any task runs. Tasks are locked by then. */
    void whenPlanned(Action<? super TaskPlan> action);

    /** Runs the action after the last task, on failure too. {@link Task#state} tells what became of each. */
    void whenFinished(Action<? super TaskPlan> action);

    /** For messages about the build. */
    Logger logger();
}
