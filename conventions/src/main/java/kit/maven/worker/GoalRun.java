package kit.maven.worker;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Runs one goal: Maven executes the goal's phase on a project that has no other execution. */
final class GoalRun {
    /** These keep results in static fields, and would pass a second time without checking. */
    private static final Set<String> REMEMBERING = Set.of("maven-enforcer-plugin");

    private static final Set<String> LATER = Set.of("install", "deploy");

    private final EmbeddedMaven maven;
    private final Request.Goal request;
    private final VersionWatch versions = new VersionWatch();
    private final Properties before = new Properties();
    private @Nullable MavenProject project;
    private Reply.@Nullable UnknownParameter unknown;
    private boolean remembers;

    GoalRun(EmbeddedMaven maven, Request.Goal request) {
        this.maven = maven;
        this.request = request;
    }

    Reply run() throws Exception {
        MavenExecutionRequest execution = maven.request(request.setup(), request.pom(), request.phase())
                .setWorkspaceReader(new LocalArtifacts(request.libraries()))
                .setExecutionListener(new AbstractExecutionListener() {
                    @Override
                    public void projectStarted(ExecutionEvent event) {
                        before.putAll(event.getProject().getProperties());
                    }

                    @Override
                    public void mojoStarted(ExecutionEvent event) {
                        versions.install(
                                event.getProject(),
                                request.libraries().local().keySet().stream()
                                        .filter(name -> !name.startsWith("kit.file"))
                                        .map(name -> name.substring(0, name.lastIndexOf(':')))
                                        .collect(Collectors.toSet()));
                    }

                    @Override
                    public void forkStarted(ExecutionEvent event) {
                        versions.assumeUsed();
                    }
                });
        execution.setRepositoryCache(maven.descriptorsFor(request.libraries().key()));
        KitAgent.hide(request.hidden());
        Optional<Throwable> failure = maven.execute(execution, this::prepare);
        if (remembers) {
            maven.unloadPlugins();
        }
        if (unknown != null) {
            return unknown;
        }
        return failure.isPresent()
                ? EmbeddedMaven.failure(failure.get())
                : new Reply.Done(
                        ProjectStates.of(requireNonNull(project), before), KitAgent.report(), versions.wasUsed());
    }

    private void prepare(MavenSession session) throws Exception {
        MavenProject own = session.getProjects().get(0);
        project = own;
        own.setFile(new File(request.projectDir(), "pom.xml"));
        own.setExecutionRoot(request.projectDir().equals(request.setup().root()));
        own.setPackaging(request.packaging());
        ProjectStates.apply(
                request.state(),
                request.pom().toPath().resolveSibling(Request.Goal.POM_COPY),
                own,
                maven.component(MavenProjectHelper.class));
        for (Plugin plugin : own.getBuildPlugins()) {
            // Executions of later phases are kept: they do not run, and a plugin may check whether the project is
            // deployed.
            plugin.getExecutions()
                    .removeIf(execution -> !isOwn(execution) && !LATER.contains(String.valueOf(execution.getPhase())));
            for (PluginExecution execution :
                    plugin.getExecutions().stream().filter(GoalRun::isOwn).toList()) {
                execution.setId(execution.getId().substring(Request.Goal.MARK.length()));
                remembers = REMEMBERING.contains(plugin.getArtifactId());
                MojoDescriptor mojo = maven.component(BuildPluginManager.class)
                        .getMojoDescriptor(
                                plugin,
                                execution.getGoals().get(0),
                                own.getRemotePluginRepositories(),
                                session.getRepositorySession());
                requireKnown(execution, mojo);
                try {
                    new VersionPins(maven, session).apply(own, request.libraries());
                } catch (DependencyResolutionException e) {
                    // A goal may ask for the graph without announcing it. If it does, it meets the same failure.
                    if (mojo.getDependencyResolutionRequired() != null
                            || mojo.getDependencyCollectionRequired() != null) {
                        throw e;
                    }
                }
            }
            plugin.flushExecutionMap();
        }
    }

    /** The goal's parameters, with those of the goal that it forks, as {@code pmd:check} forks {@code pmd:pmd}. */
    static Collection<Parameter> parametersOf(MojoDescriptor mojo) {
        Map<String, Parameter> all = new LinkedHashMap<>(mojo.getParameterMap());
        Optional.ofNullable(mojo.getExecuteGoal())
                .map(mojo.getPluginDescriptor()::getMojo)
                .ifPresent(forked -> forked.getParameterMap().forEach(all::putIfAbsent));
        return all.values();
    }

    private static boolean isOwn(PluginExecution execution) {
        return execution.getId().startsWith(Request.Goal.MARK);
    }

    private void requireKnown(PluginExecution execution, MojoDescriptor mojo) {
        Collection<Parameter> parameters = parametersOf(mojo);
        for (Xpp3Dom given : execution.getConfiguration() instanceof Xpp3Dom all ? all.getChildren() : new Xpp3Dom[0]) {
            String name = given.getName();
            if (parameters.stream().noneMatch(known -> name.equals(known.getName()) || name.equals(known.getAlias()))) {
                unknown = new Reply.UnknownParameter(
                        name,
                        parameters.stream()
                                .filter(Parameter::isEditable)
                                .map(Parameter::getName)
                                .sorted()
                                .toList());
                throw new IllegalArgumentException(name);
            }
        }
    }
}
