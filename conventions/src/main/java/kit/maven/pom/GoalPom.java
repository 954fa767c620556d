package kit.maven.pom;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import kit.api.Coordinates;
import kit.api.Library;
import kit.api.Repositories;
import kit.jvm.publish.Pom;
import org.apache.maven.model.Build;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Extension;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Repository;
import org.apache.maven.model.RepositoryPolicy;

/** The POM that Maven reads to run one goal: the project's, with its repositories, directories and that one execution. */
public final class GoalPom {
    private static final Pattern NOT_IN_XML = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]");

    private final Model model;

    /** The model is changed. Its build may hold the settings of other plugins, for the goal to read. */
    public GoalPom(Model model) {
        this.model = model;
        if (model.getBuild() == null) {
            model.setBuild(new Build());
        }
        // Other packagings need an extension that binds their goals. The worker sets the real one afterwards.
        if (!List.of("pom", "war", "ear", "ejb", "rar", "maven-plugin").contains(model.getPackaging())) {
            model.setPackaging("jar");
        }
    }

    public GoalPom directories(Path sources, Path testSources, String finalName) {
        Build build = model.getBuild();
        build.setDirectory("${project.build.directory}");
        build.setOutputDirectory("${project.build.directory}/classes");
        build.setTestOutputDirectory("${project.build.directory}/test-classes");
        build.setSourceDirectory(sources.toString());
        build.setTestSourceDirectory(testSources.toString());
        build.setScriptSourceDirectory("${project.basedir}/src/main/scripts");
        build.setFinalName(finalName);
        return this;
    }

    /** Maven adds its central repository to every POM, so one that the build does not name is switched off. */
    public GoalPom repositories(List<Repositories.Remote> remotes) {
        List<Repository> all = new ArrayList<>();
        for (Repositories.Remote remote : remotes) {
            all.add(repository(remote.id(), remote.url(), true, !remote.id().equals("central")));
        }
        if (remotes.stream().noneMatch(remote -> remote.id().equals("central"))) {
            all.add(repository("central", "file:/none", false, false));
        }
        model.setRepositories(all);
        model.setPluginRepositories(all);
        return this;
    }

    private static Repository repository(String id, String url, boolean releases, boolean snapshots) {
        Repository repository = new Repository();
        repository.setId(id);
        repository.setUrl(url);
        repository.setReleases(new RepositoryPolicy());
        repository.getReleases().setEnabled(releases);
        repository.setSnapshots(new RepositoryPolicy());
        repository.getSnapshots().setEnabled(snapshots);
        return repository;
    }

    /** Gives each direct dependency the version that kit chose for it. */
    public GoalPom versions(Map<String, String> chosen) {
        setVersions(model, chosen);
        return this;
    }

    public static void setVersions(Model model, Map<String, String> chosen) {
        for (Dependency dependency : model.getDependencies()) {
            dependency.setVersion(chosen.getOrDefault(
                    dependency.getGroupId() + ":" + dependency.getArtifactId(),
                    requireNonNullElse(dependency.getVersion(), "0")));
        }
    }

    public GoalPom dependency(Coordinates at, String scope) {
        Dependency dependency = DeclaredDependencies.of(at);
        dependency.setScope(scope);
        model.addDependency(dependency);
        return this;
    }

    public GoalPom extension(Coordinates at) {
        Extension extension = new Extension();
        extension.setGroupId(at.group());
        extension.setArtifactId(at.name());
        extension.setVersion(at.version());
        model.getBuild().addExtension(extension);
        return this;
    }

    /**
     * The classpath starts with the plugin. Each of the others is named without its own dependencies, so that Maven arrives
     * at exactly the files that kit resolved and locked.
     */
    public GoalPom execution(List<Library> classpath, PluginExecution execution) {
        Coordinates at = classpath.get(0).coordinates();
        Plugin plugin = new Plugin();
        plugin.setGroupId(at.group());
        plugin.setArtifactId(at.name());
        plugin.setVersion(at.version());
        for (Library library : classpath.subList(1, classpath.size())) {
            Dependency dependency = DeclaredDependencies.of(library.coordinates());
            DeclaredDependencies.exclude(dependency, "*:*");
            plugin.addDependency(dependency);
        }
        plugin.addExecution(execution);
        // A goal that this one forks gets only the plugin-level configuration, so the configuration is moved there.
        plugin.setConfiguration(execution.getConfiguration());
        execution.setConfiguration(null);
        model.getBuild().getPlugins().removeIf(other -> other.getKey().equals(plugin.getKey()));
        model.getBuild().addPlugin(plugin);
        return this;
    }

    /** A goal may set a property that XML cannot hold. The worker adds those to the project itself. */
    public GoalPom properties(Map<String, String> properties) {
        model.getProperties()
                .putAll(Maps.filterEntries(
                        properties,
                        entry -> entry.getKey().matches("[A-Za-z_][\\w.:-]*")
                                && !NOT_IN_XML.matcher(entry.getValue()).find()));
        return this;
    }

    public String text() throws IOException {
        return Pom.textOf(model);
    }
}
