package kit.runner.tooling.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import kit.api.TaskSource;
import kit.api.internal.Wired;
import kit.jvm.SourceSet;
import kit.runner.engine.graph.BuildPlanner;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.TaskSlot;
import kit.runner.engine.plan.Footprint;
import kit.runner.engine.plan.Plan;

/** Finds the tasks that generate files which an IDE needs and cannot generate itself. */
final class Generators {
    private Generators() {}

    /** Those that write the modules' generated sources, their processors, and jars that are not just a project's classes. */
    static List<TaskSlot<?>> of(BuildModel build, List<IdeModule> modules, boolean ideRunsProcessors) {
        List<Path> wanted = new ArrayList<>();
        for (IdeModule module : modules) {
            module.folders().stream()
                    .filter(folder -> !folder.resources() && folder.generated())
                    .filter(folder -> !ideRunsProcessors || folder.content() != IdeModule.Content.OF_PROCESSORS)
                    .forEach(folder -> wanted.add(folder.path()));
            module.libraries().stream().filter(IdeModule.Library::built).forEach(library -> wanted.add(library.jar()));
            wanted.addAll(module.compiler().processorPath());
        }
        Set<TaskSlot<?>> found = new LinkedHashSet<>();
        List<TaskSlot<?>> candidates = new ArrayList<>();
        for (ProjectModel project : build.projects()) {
            ProductModules.javaOf(project).ifPresent(java -> {
                candidates.addAll(tasksOf(java.jar));
                for (SourceSet set : java.sourceSets()) {
                    candidates.addAll(tasksOf(set.compileJava));
                    found.addAll(tasksOf(set.java));
                    found.addAll(tasksOf(set.derivedJava));
                }
            });
        }
        // A build may also name a generator's directory by its path, and the task with dependsOn.
        for (Plan.Node<TaskSlot<?>> node :
                BuildPlanner.plan(build, List.of(candidates), Set.of()).nodes()) {
            if (node.footprint().outputs().stream()
                    .map(Footprint.Output::path)
                    .anyMatch(output ->
                            wanted.stream().anyMatch(path -> path.startsWith(output) || output.startsWith(path)))) {
                found.add(node.task());
            }
        }
        return List.copyOf(found);
    }

    private static List<TaskSlot<?>> tasksOf(TaskSource source) {
        List<TaskSlot<?>> tasks = new ArrayList<>();
        Wired.of(source).visitProducers(producer -> {
            if (producer instanceof TaskSlot<?> task) {
                tasks.add(task);
            }
        });
        return tasks;
    }
}
