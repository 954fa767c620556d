package kit.runner.server.session;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import kit.api.BuildScript;
import kit.api.Project;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.Repeatability;
import kit.api.internal.Scope;
import kit.compiler.BuildClassLoader;
import kit.compiler.Source;
import kit.compiler.UsedJar;
import kit.runner.engine.model.Constructors;
import kit.runner.engine.model.ProjectModel;

/** Compiles, loads and runs the Build.java files of one build. */
final class Scripts {
    static final String BUILD_FILE = "Build.java";

    private final Workspace workspace;
    private final Session session;
    /** For each project with a Build.java, what that file and those below it are compiled against. */
    private final Map<Project, BuildClassLoader> visible = new HashMap<>();

    Scripts(Session session) {
        this.session = session;
        this.workspace = session.workspace();
    }

    void run(ProjectModel project) {
        Repeatability.checkpoint();
        Path file = project.dir().resolve(BUILD_FILE);
        if (!file.toFile().isFile()) {
            return;
        }
        Source source = Source.read(workspace.root(), file);
        String directory = source.name().substring(0, source.name().length() - BUILD_FILE.length());
        BuildClassLoader loader = workspace.compiler.load(
                directory, List.of(source), layersFor(project, source), session.allowsShortcuts());
        Origin origin = Origin.of(source.name(), 0);
        Class<? extends BuildScript> type = scriptClass(loader, source);
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            Scope.of(project.scriptOwner(), origin, type)
                    .run(
                            target -> Constructors.call(Constructors.find(type, "without parameters"))
                                    .configure(target),
                            project);
        } finally {
            thread.setContextClassLoader(outer);
        }
    }

    /**
     * Builds the class loaders for a Build.java. The root's jars are a parent of {@code build-logic/}, which may use
     * them; a subproject's jars are a child of its parent project's loader.
     */
    private BuildClassLoader layersFor(ProjectModel project, Source source) {
        List<UsedJar> jars = new ConventionJars(session).of(source, project.dir());
        BuildClassLoader layer = workspace.compiler.withJars(jars, inherited(project), session::warn);
        if (project.parent().isEmpty()) {
            layer = withBuildLogic(layer);
        }
        visible.put(project, layer);
        return layer;
    }

    private BuildClassLoader inherited(Project project) {
        return project.parent()
                .map(parent -> visible.containsKey(parent) ? visible.get(parent) : inherited(parent))
                .orElse(workspace.api);
    }

    private BuildClassLoader withBuildLogic(BuildClassLoader below) {
        List<Source> sources = Source.readAll(workspace.root(), workspace.root().resolve(Origin.BUILD_LOGIC));
        return sources.isEmpty()
                ? below
                : workspace.compiler.load(Origin.BUILD_LOGIC, sources, below, session.allowsShortcuts());
    }

    private static Class<? extends BuildScript> scriptClass(BuildClassLoader loader, Source source) {
        for (String name : loader.ownClasses()) {
            Class<?> type = name.equals("Build") || name.endsWith(".Build")
                    ? CodeFailure.call(() -> loader.loadClass(name))
                    : Object.class;
            if (BuildScript.class.isAssignableFrom(type)) {
                return type.asSubclass(BuildScript.class);
            }
        }
        List<String> lines = source.text().lines().toList();
        int line = IntStream.range(0, lines.size())
                        .filter(i -> lines.get(i).matches(".*\\bclass\\s.*"))
                        .findFirst()
                        .orElse(0)
                + 1;
        throw new Problem(
                Origin.of(source.name(), line),
                "there is no class Build that implements BuildScript\n"
                        + "Declare: public class Build implements BuildScript { public void configure(Project project) { ... } }");
    }
}
