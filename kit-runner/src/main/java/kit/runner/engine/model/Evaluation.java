package kit.runner.engine.model;

import java.util.ArrayList;
import java.util.List;
import kit.api.BuildException;
import kit.api.Project;
import org.jspecify.annotations.Nullable;

/** Runs one project's Build.java once, with its {@code beforeEvaluate} and {@code afterEvaluate} hooks. */
final class Evaluation {
    private enum Stage {
        PENDING,
        BEFORE_SCRIPT,
        RUNNING,
        DONE
    }

    private final ProjectModel project;
    private final @Nullable Evaluation parent;
    private final List<Hook<Project>> beforeHooks = new ArrayList<>();
    private final List<Hook<Project>> afterHooks = new ArrayList<>();
    private Stage stage = Stage.PENDING;

    Evaluation(ProjectModel project, @Nullable Evaluation parent) {
        this.project = project;
        this.parent = parent;
    }

    /** Runs the script, after its parents', unless it has started. */
    void run() {
        if (parent != null) {
            parent.run();
        }
        if (stage != Stage.PENDING) {
            return;
        }
        stage = Stage.BEFORE_SCRIPT;
        runAll(beforeHooks);
        stage = Stage.RUNNING;
        project.build().environment().runScript(project);
        runAll(afterHooks);
        stage = Stage.DONE;
    }

    private void runAll(List<Hook<Project>> hooks) {
        // By index, since a hook may add another.
        for (int i = 0; i < hooks.size(); i++) {
            hooks.get(i).run(project);
        }
    }

    void before(Hook<Project> hook) {
        if (stage == Stage.RUNNING || stage == Stage.DONE) {
            throw new BuildException("beforeEvaluate comes too late for " + project
                    + ", whose Build.java has started\nCall it from the parent's, or run the code directly.");
        }
        beforeHooks.add(hook);
    }

    void after(Hook<Project> hook) {
        project.build().requireDeclaring("call afterEvaluate");
        if (stage == Stage.DONE) {
            hook.run(project);
        } else {
            afterHooks.add(hook);
        }
    }

    void dependOn(Evaluation other) {
        project.build().requireDeclaring("call evaluationDependsOn");
        if (other.stage == Stage.RUNNING && !project.dir().startsWith(other.project.dir())) {
            throw new BuildException(
                    project + " and " + other.project
                            + " each wait for the other's Build.java\nRemove one evaluationDependsOn; providers need no order.");
        }
        other.run();
    }
}
