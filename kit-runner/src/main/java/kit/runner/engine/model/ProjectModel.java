package kit.runner.engine.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.DependencyScope;
import kit.api.Extensions;
import kit.api.FileCollection;
import kit.api.FileSource;
import kit.api.Logger;
import kit.api.NamedContainer;
import kit.api.PathProvider;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.api.Repositories;
import kit.api.SharedService;
import kit.api.TaskPlan;
import kit.api.Transformer;
import kit.api.internal.Inspectable;
import kit.api.internal.Origin;
import kit.api.internal.Owner;
import kit.api.internal.Problem;
import kit.api.internal.files.FileSet;
import kit.api.internal.values.Value;
import kit.api.internal.values.Values;
import kit.runner.resolve.ProjectScopes;
import org.jspecify.annotations.Nullable;

/** A {@link Project}. */
public final class ProjectModel extends ProjectFiles implements Inspectable {
    private final @Nullable ProjectModel parent;
    private final String path;
    private final Path buildPath;
    private final ProjectProperties properties;
    private final Evaluation evaluation;
    private final Owner scriptOwner;
    private final Owner conventionOwner;
    private final Property<String> group;
    private final Property<String> version;
    private final Property<String> description;
    private final TaskRegistry tasks;
    private final Conventions conventions;
    private final Extensions extensions;
    private final ProjectScopes scopes;
    private final Map<String, FileCollection> artifacts = new HashMap<>();
    private final List<Hook<Project>> descendantHooks = new ArrayList<>();

    private List<String> defaultTasks = List.of();
    private Origin defaultTasksOrigin = Origin.UNKNOWN;

    ProjectModel(BuildModel build, @Nullable ProjectModel parent, String path, Path dir) {
        super(build, dir);
        this.parent = parent;
        this.path = path;
        buildPath = dir.resolve("build");
        properties = new ProjectProperties(build, parent == null ? null : parent.properties, dir);
        evaluation = new Evaluation(this, parent == null ? null : parent.evaluation);
        scriptOwner = new ProjectOwner(build, dir, false);
        conventionOwner = new ProjectOwner(build, dir, true);
        group = properties.setting("group", conventionOwner, parent == null ? null : parent.group);
        version = properties.setting("version", conventionOwner, parent == null ? null : parent.version);
        description = properties.setting("description", conventionOwner, null);
        tasks = new TaskRegistry(this);
        conventions = new Conventions(this);
        extensions = new ExtensionMap(conventionOwner, toString());
        scopes = build.environment().resolver().add(this, build::requireDeclaring);
    }

    void evaluate() {
        evaluation.run();
    }

    @Override
    public void beforeEvaluate(Action<? super Project> action) {
        evaluation.before(Hook.of(action, scriptOwner));
    }

    @Override
    public void afterEvaluate(Action<? super Project> action) {
        evaluation.after(Hook.of(action, scriptOwner));
    }

    @Override
    public void evaluationDependsOn(String otherPath) {
        evaluation.dependOn(project(otherPath).evaluation);
    }

    @Override
    public Project subproject(String relative) {
        Path dir = file(relative);
        ProjectModel known = build().projectIn(dir);
        if (!dir.startsWith(dir()) || dir.equals(dir())) {
            throw new BuildException("the subproject '" + relative + "' is not below " + this
                    + "\nDeclare it in the Build.java of a directory above it.");
        }
        if (known != null) {
            return known;
        }
        build().requireDeclaring("add a subproject");
        if (build().buildDirOwner(dir) != null) {
            throw new BuildException("the subproject '" + relative
                    + "' would lie in a build directory, which kit may delete\nGive its directory another name.");
        }
        if (!Files.isDirectory(dir)) {
            throw new BuildException("the subproject '" + relative + "' has no directory: " + dir
                    + "\nMake the directory, or correct the name.");
        }
        String childPath = path;
        for (Path name : dir().relativize(dir)) {
            Names.requireValid("project", name.toString());
            childPath = (childPath.equals(":") ? ":" : childPath + ":") + name;
        }
        ProjectModel child = new ProjectModel(build(), this, childPath, dir);
        build().add(child);
        child.announceTo(this);
        return child;
    }

    @Override
    public void includeBuild(String relative) {
        build().requireDeclaring("include a build");
        build().environment().includeBuild(file(relative));
    }

    /**
     * Runs the ancestors' {@code subprojects} and {@code allprojects} actions on this new project, the root's first.
     */
    private void announceTo(ProjectModel ancestor) {
        if (ancestor.parent != null) {
            announceTo(ancestor.parent);
        }
        List.copyOf(ancestor.descendantHooks).forEach(hook -> hook.runAs(scriptOwner, this));
    }

    @Override
    public ProjectModel project(String otherPath) {
        ProjectModel other = build().projectAt(otherPath.startsWith(":") ? otherPath : pathOf(otherPath));
        if (other == null) {
            List<String> known = build().projects().stream().map(Project::path).toList();
            throw new BuildException("there is no project '" + otherPath + "'\n"
                    + Names.suggest(
                            otherPath.replace('/', ':'),
                            known,
                            "Declare it first, with subproject(...). Paths look like :libs:core."));
        }
        return other;
    }

    /** The absolute path of a task or project in this project. */
    public String pathOf(String name) {
        return parent == null ? ":" + name : path + ":" + name;
    }

    /** The task with this name, relative path or absolute path. */
    TaskSlot<?> requireTask(String nameOrPath, Origin mention) {
        int colon = nameOrPath.lastIndexOf(':');
        TaskRegistry registry = colon < 0 ? tasks : project(colon == 0 ? ":" : nameOrPath.substring(0, colon)).tasks;
        String name = nameOrPath.substring(colon + 1);
        TaskSlot<?> slot = registry.find(name);
        if (slot == null) {
            throw registry.unknown(name, mention);
        }
        return slot;
    }

    private boolean isAtOrBelow(ProjectModel other) {
        return dir().startsWith(other.dir());
    }

    public List<ProjectModel> withDescendants() {
        return build().projects().stream()
                .filter(other -> other.isAtOrBelow(this))
                .toList();
    }

    @Override
    public List<Project> allprojects() {
        return List.copyOf(withDescendants());
    }

    @Override
    public void allprojects(Action<? super Project> action) {
        Hook.<Project>of(action, scriptOwner).run(this);
        subprojects(action);
    }

    @Override
    public List<Project> subprojects() {
        return allprojects().stream().filter(other -> !other.equals(this)).toList();
    }

    @Override
    public void subprojects(Action<? super Project> action) {
        Hook<Project> hook = Hook.of(action, scriptOwner);
        List<ProjectModel> present = withDescendants();
        descendantHooks.add(hook);
        present.stream().filter(other -> !other.equals(this)).forEach(other -> hook.runAs(other.scriptOwner, other));
    }

    @Override
    public Provider<String> property(String name) {
        return properties.provider(name);
    }

    @Override
    public Provider<String> environment(String name) {
        return Values.computed(
                () -> System.getenv(name),
                new Value.Absence(
                        "the environment variable " + name + ", which is not set",
                        "Set it, or give it a fallback with orElse(...)."));
    }

    @Override
    public Repositories repositories() {
        return scopes;
    }

    @Override
    public DependencyScope dependencyScope(String name) {
        return scopes.scope(name);
    }

    @Override
    public void offerArtifact(String name, FileSource files) {
        build().requireDeclaring("publish an artifact");
        artifacts.computeIfAbsent(name, unused -> new FileSet(dir())).from(files);
    }

    @Override
    public FileCollection artifact(String name) {
        Origin mention = Origin.here();
        return FileCollection.lazy(() -> {
            FileCollection files = artifacts.get(name);
            if (files == null) {
                throw new Problem(
                        mention,
                        this + " publishes no artifact named '" + name + "'\n"
                                + Names.suggest(
                                        name,
                                        artifacts.keySet(),
                                        "Call offerArtifact there, or apply the convention that does."));
            }
            return files;
        });
    }

    @Override
    public void defaultTasks(String... names) {
        build().requireDeclaring("set the default tasks");
        defaultTasks = List.of(names);
        defaultTasksOrigin = Origin.here();
    }

    public List<String> defaultTaskNames() {
        return defaultTasks;
    }

    public Origin defaultTasksOrigin() {
        return defaultTasksOrigin;
    }

    /** The properties in this project's own kit.properties. */
    public Map<String, String> ownProperties() {
        return properties.own();
    }

    public Path buildPath() {
        return buildPath;
    }

    public List<Convention> conventions() {
        return conventions.all();
    }

    /** The owner of the properties that the project's Build.java creates. */
    public Owner scriptOwner() {
        return scriptOwner;
    }

    Owner conventionOwner() {
        return conventionOwner;
    }

    @Override
    public String name() {
        return properties
                .own()
                .getOrDefault("kit.name", Objects.toString(dir().getFileName(), "root"))
                .strip();
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public PathProvider buildDir() {
        return Values.fixedPath(buildPath);
    }

    @Override
    public Property<String> group() {
        return group;
    }

    @Override
    public Property<String> version() {
        return version;
    }

    @Override
    public Property<String> description() {
        return description;
    }

    @Override
    public TaskRegistry tasks() {
        return tasks;
    }

    @Override
    public <C extends Convention> C apply(Class<C> convention) {
        return conventions.apply(convention);
    }

    @Override
    public <C extends Convention> void whenApplied(Class<C> convention, Action<? super C> action) {
        conventions.whenApplied(convention, action);
    }

    @Override
    public ProjectModel root() {
        return build().root();
    }

    @Override
    public Optional<Project> parent() {
        return Optional.ofNullable(parent);
    }

    @Override
    public <T> NamedContainer<T> container(Class<T> type, Transformer<String, ? extends T> factory) {
        return new ObjectContainer<>(this, type, factory);
    }

    @Override
    public Extensions extensions() {
        return extensions;
    }

    @Override
    public <T> SharedService<T> service(String name, Class<T> type, Callable<? extends T> factory) {
        return build().services().declare(this, name, type, factory);
    }

    @Override
    public void whenPlanned(Action<? super TaskPlan> action) {
        build().whenPlanned(Hook.of(action, scriptOwner));
    }

    @Override
    public void whenFinished(Action<? super TaskPlan> action) {
        build().whenFinished(Hook.of(action, scriptOwner));
    }

    @Override
    public Logger logger() {
        return build().environment().logger();
    }

    @Override
    public String toString() {
        return parent == null ? "the root project" : "project " + path;
    }

    @Override
    public List<?> state() {
        return List.of(path, group, version, description);
    }
}
