package kit.runner.resolve;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import kit.api.BuildException;
import kit.api.internal.files.FileNode;

/** The projects of included builds, which replace the libraries of the same group and name. */
public final class IncludedProjects {
    /** Another build. Its tasks cannot be in this build's plan, so {@code bridge} gives its files a task of this build. */
    public record Build(String name, Resolver resolver, UnaryOperator<FileNode> bridge) {}

    private final Map<Resolver, Build> builds = new LinkedHashMap<>();
    private final Map<String, ProjectScopes> byModule = new HashMap<>();

    /** Throws if another included project has the same group and name, or if none of the build's could stand for a library. */
    public void add(Build build) {
        builds.put(build.resolver(), build);
        Map<String, ProjectScopes> offered = offeredBy(build.resolver());
        if (offered.isEmpty()) {
            throw new BuildException(
                    "the included build " + build.name() + " has no project that can replace a library\n"
                            + "Give its projects a group, and apply JavaLibrary to them.");
        }
        offered.forEach((module, project) -> {
            ProjectScopes other = byModule.put(module, project);
            if (other != null) {
                throw new BuildException("two included projects are " + module + ": "
                        + other.project().dir() + " and " + project.project().dir() + "\nInclude only one of them.");
            }
        });
    }

    /** The projects that others can depend on, by {@code group:name}. */
    public static Map<String, ProjectScopes> offeredBy(Resolver resolver) {
        Map<String, ProjectScopes> offered = new TreeMap<>();
        for (ProjectScopes scopes : resolver.all()) {
            if (scopes.offersSomething() && scopes.project().group().isPresent()) {
                offered.put(
                        scopes.project().group().get() + ":" + scopes.project().name(), scopes);
            }
        }
        return offered;
    }

    Map<String, ProjectScopes> byModule() {
        return byModule;
    }

    /** The project's path, after its build's name if that is another. */
    String labelOf(ProjectScopes project) {
        Build build = builds.get(project.resolver());
        String path = project.project().path();
        return build == null ? path : build.name() + (path.equals(":") ? "" : path);
    }

    /** The files of a project, with tasks that this build can run. */
    FileNode reachable(ProjectScopes project, FileNode files) {
        Build build = builds.get(project.resolver());
        return build == null ? files : build.bridge().apply(files);
    }
}
