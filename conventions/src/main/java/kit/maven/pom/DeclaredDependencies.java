package kit.maven.pom;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.Project;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.Exclusion;
import org.apache.maven.model.Model;

/** States what a Java project's scopes declare in Maven's terms. It resolves nothing. */
public final class DeclaredDependencies {
    private DeclaredDependencies() {}

    /** A project's coordinates, with stand-ins for a group and a version that it does not have. */
    public static Coordinates coordinatesOf(Project project) {
        return new Coordinates(
                project.group().getOrElse("unspecified"),
                project.name().replaceAll("[^\\w.-]", "-"),
                project.version().getOrElse("0"),
                "",
                "jar");
    }

    /**
     * Adds to the model what the scope declares. The project's other scopes decide the Maven scope of each.
     *
     * @param testProjects whether the projects that only the tests need are included
     */
    public static void addTo(Model model, Project project, DependencyScope all, boolean testProjects) {
        DependencyScope.Declared declared = all.declared().get();
        Set<String> optional = keysOf(project, "optional");
        Set<String> required = keysOf(project, "implementation");
        Set<String> compileOnly = keysOf(project, "compileOnly");
        Set<String> runtimeOnly = keysOf(project, "runtimeOnly");
        Map<String, Dependency> byKey = new LinkedHashMap<>();
        for (DependencyScope.Dependency one : declared.dependencies()) {
            Dependency dependency = of(one);
            String key = dependency.getManagementKey();
            if (required.contains(key) || (compileOnly.contains(key) && runtimeOnly.contains(key))) {
                dependency.setScope("compile");
            } else if (optional.contains(key)) {
                dependency.setScope("compile");
                dependency.setOptional(true);
            } else {
                dependency.setScope(
                        runtimeOnly.contains(key) ? "runtime" : compileOnly.contains(key) ? "provided" : "test");
            }
            if (testProjects
                    || one.project().isEmpty()
                    || !dependency.getScope().equals("test")) {
                byKey.putIfAbsent(key, dependency);
            }
        }
        model.setDependencies(new ArrayList<>(byKey.values()));

        Map<String, Dependency> managed = new LinkedHashMap<>();
        declared.forced().stream()
                .map(DeclaredDependencies::of)
                .forEach(one -> managed.put(one.getManagementKey(), one));
        for (Coordinates platform : declared.platforms()) {
            Dependency bom = of(platform);
            bom.setScope("import");
            managed.putIfAbsent(bom.getManagementKey(), bom);
        }
        if (!managed.isEmpty()) {
            model.setDependencyManagement(new DependencyManagement());
            model.getDependencyManagement().setDependencies(new ArrayList<>(managed.values()));
        }
    }

    /** The projects that the scope declares, and all that they need to run. */
    public static Set<Project> projectsOf(DependencyScope scope) {
        Set<Project> found = new LinkedHashSet<>();
        collect(scope, found);
        return found;
    }

    private static void collect(DependencyScope scope, Set<Project> found) {
        for (DependencyScope.Dependency dependency : scope.declared().get().dependencies()) {
            dependency.project().filter(found::add).ifPresent(other -> collect(runtimeOf(other), found));
        }
    }

    public static DependencyScope runtimeOf(Project project) {
        return project.dependencyScope("runtimeClasspath");
    }

    private static Set<String> keysOf(Project project, String scope) {
        return project.dependencyScope(scope).declared().get().dependencies().stream()
                .map(one -> of(one).getManagementKey())
                .collect(Collectors.toSet());
    }

    private static Dependency of(DependencyScope.Dependency declared) {
        Dependency dependency =
                of(declared.project().map(DeclaredDependencies::coordinatesOf).orElse(declared.coordinates()));
        declared.exclusions().forEach(pattern -> exclude(dependency, pattern));
        return dependency;
    }

    static void exclude(Dependency dependency, String pattern) {
        Exclusion exclusion = new Exclusion();
        exclusion.setGroupId(pattern.substring(0, pattern.indexOf(':')));
        exclusion.setArtifactId(pattern.substring(pattern.indexOf(':') + 1));
        dependency.addExclusion(exclusion);
    }

    public static Dependency of(Coordinates at) {
        Dependency dependency = new Dependency();
        dependency.setGroupId(at.group());
        dependency.setArtifactId(at.name());
        dependency.setVersion(Strings.emptyToNull(at.version()));
        dependency.setClassifier(Strings.emptyToNull(at.classifier()));
        dependency.setType(at.extension());
        return dependency;
    }

    /** A model with only these coordinates. */
    public static Model identify(Model model, Coordinates at) {
        model.setModelVersion("4.0.0");
        model.setGroupId(at.group());
        model.setArtifactId(at.name());
        model.setVersion(at.version());
        return model;
    }
}
