package kit.maven.worker;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kit.maven.wire.PlannedGoal;
import kit.maven.wire.Reply;
import kit.maven.wire.Request;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;

/** Has Maven read a project's real POMs and work out what {@code verify} would run. Nothing is built. */
final class PlanRun {
    private final EmbeddedMaven maven;
    private final Request.Plan request;
    private final Map<File, List<PlannedGoal>> modules = new LinkedHashMap<>();

    /** Ends the session before its first goal. */
    private static final class Planned extends Exception {
        private static final long serialVersionUID = 1L;
    }

    PlanRun(EmbeddedMaven maven, Request.Plan request) {
        this.maven = maven;
        this.request = request;
    }

    Reply run() throws Exception {
        MavenExecutionRequest execution = maven.request(request.setup(), request.pom(), "verify")
                .addActiveProfiles(request.profiles().stream()
                        .filter(id -> !id.startsWith("!"))
                        .toList())
                .addInactiveProfiles(request.profiles().stream()
                        .filter(id -> id.startsWith("!"))
                        .map(id -> id.substring(1))
                        .toList());
        // Hides the environment, so that kit import does not activate profiles by the variables that happen to be set.
        execution
                .getSystemProperties()
                .keySet()
                .removeIf(name -> name.toString().startsWith("env."));
        execution.getUserProperties().putAll(request.user());
        execution.getSystemProperties().putAll(request.user());
        execution.getSystemProperties().putAll(request.system());
        execution.setRepositoryCache(maven.descriptorsFor("plan"));
        Optional<Throwable> failure = maven.execute(execution, this::plan);
        return failure.isEmpty() || failure.get().getCause() instanceof Planned
                ? new Reply.Plan(modules)
                : EmbeddedMaven.failure(failure.get());
    }

    private void plan(MavenSession session) throws Exception {
        ClassLoader core = Thread.currentThread().getContextClassLoader();
        for (MavenProject project : session.getProjects()) {
            session.setCurrentProject(project);
            // An extension's packagings are found through the project's own realm.
            Thread.currentThread()
                    .setContextClassLoader(project.getClassRealm() == null ? core : project.getClassRealm());
            try {
                List<PlannedGoal> goals = new ArrayList<>();
                for (MojoExecution execution : maven.component(LifecycleExecutor.class)
                        .calculateExecutionPlan(session, "verify")
                        .getMojoExecutions()) {
                    goals.add(describe(execution));
                }
                modules.put(project.getBasedir(), goals);
            } finally {
                Thread.currentThread().setContextClassLoader(core);
            }
        }
        throw new Planned();
    }

    private static PlannedGoal describe(MojoExecution execution) {
        MojoDescriptor mojo = execution.getMojoDescriptor();
        return new PlannedGoal(
                execution.getGroupId(),
                execution.getArtifactId(),
                execution.getVersion(),
                execution.getGoal(),
                execution.getExecutionId(),
                execution.getLifecyclePhase(),
                requireNonNullElse(mojo.getDependencyResolutionRequired(), ""),
                mojo.isAggregator(),
                GoalRun.parametersOf(mojo).stream()
                        .map(parameter -> new PlannedGoal.Parameter(
                                parameter.getName(),
                                requireNonNullElse(parameter.getAlias(), ""),
                                requireNonNullElse(parameter.getExpression(), ""),
                                requireNonNullElse(parameter.getDefaultValue(), "")))
                        .toList());
    }
}
