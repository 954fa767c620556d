package kit.runner.engine.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import kit.api.Project;
import kit.api.internal.Problem;
import kit.runner.client.settings.UsageException;
import kit.runner.engine.model.Names;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.TaskRegistry;
import kit.runner.engine.model.TaskSlot;
import org.jspecify.annotations.Nullable;

/** Finds the tasks that the words of a command line name, as seen from the current project. */
public final class TaskSelector {
    private final ProjectModel current;

    private final Set<String> kitOptions;

    public TaskSelector(ProjectModel current) {
        this(current, Set.of());
    }

    /** {@code kitOptions} are kit's own options, which are suggested when an option is mistyped. */
    public TaskSelector(ProjectModel current, Set<String> kitOptions) {
        this.kitOptions = kitOptions;
        this.current = current;
    }

    /** The tasks for each name among the words. Options after a name are set on its tasks. */
    public List<List<TaskSlot<?>>> requests(List<String> words) {
        List<List<TaskSlot<?>>> requests = new ArrayList<>();
        Deque<String> rest = new ArrayDeque<>(words);
        while (!rest.isEmpty()) {
            String word = rest.remove();
            if (word.startsWith("-")) {
                String option = word.split("=", 2)[0];
                throw new UsageException("kit has no option " + word + ".\n  "
                        + GradleNames.advice(option)
                                .orElseGet(() -> "A task's own options come after its name. "
                                        + Names.suggest(option, kitOptions, "See kit run --help.")));
            }
            List<TaskSlot<?>> tasks = select(word);
            TaskOptions.take(tasks, rest, kitOptions);
            requests.add(tasks);
        }
        return requests;
    }

    /** What {@code kit run} alone asks for: the default tasks, else {@code build}, else nothing. */
    public List<List<TaskSlot<?>>> defaults() {
        if (current.defaultTaskNames().isEmpty()) {
            List<TaskSlot<?>> builds = named(current.withDescendants(), "build", TaskRegistry::registered);
            return builds.isEmpty() ? List.of() : List.of(builds);
        }
        try {
            return requests(current.defaultTaskNames());
        } catch (UsageException e) {
            throw new Problem(
                    current.defaultTasksOrigin(), String.valueOf(e.getMessage()).replace("\n  ", "\n"), e);
        }
    }

    /** A bare name selects in the current project and all below it; a path selects one task. */
    public List<TaskSlot<?>> select(String word) {
        int colon = word.lastIndexOf(':');
        List<ProjectModel> projects =
                colon < 0 ? current.withDescendants() : List.of(project(word.substring(0, colon)));
        String name = word.substring(colon + 1);
        List<TaskSlot<?>> exact = named(projects, name, TaskRegistry::find);
        if (!exact.isEmpty()) {
            return exact;
        }
        List<String> known = projects.stream()
                .flatMap(project -> project.tasks().names().stream())
                .toList();
        String where = projects.get(0) + (projects.size() > 1 ? " or below it" : "");
        return named(projects, only("task", name, known, where), TaskRegistry::registered);
    }

    private static List<TaskSlot<?>> named(
            List<ProjectModel> projects, String name, BiFunction<TaskRegistry, String, @Nullable TaskSlot<?>> lookUp) {
        List<TaskSlot<?>> found = new ArrayList<>();
        for (ProjectModel project : projects) {
            TaskSlot<?> slot = lookUp.apply(project.tasks(), name);
            if (slot != null) {
                found.add(slot);
            }
        }
        return found;
    }

    private ProjectModel project(String path) {
        if (path.isEmpty()) {
            return current.root();
        }
        String found = path.startsWith(":") || current.equals(current.root()) ? "" : current.path();
        for (String name : path.substring(path.startsWith(":") ? 1 : 0).split(":", -1)) {
            String prefix = found + ":";
            List<String> known = current.build().projects().stream()
                    .map(Project::path)
                    .filter(other -> other.startsWith(prefix) && !other.equals(":"))
                    .map(other -> other.substring(prefix.length()).split(":", -1)[0])
                    .toList();
            found = prefix + only("project", name, known, found.isEmpty() ? "the root project" : found);
        }
        ProjectModel project = current.build().projectAt(found);
        if (project == null) {
            throw new UsageException(found + " only holds projects and is none itself.\n  See kit projects.");
        }
        return project;
    }

    private static String only(String kind, String name, List<String> known, String where) {
        List<String> matches = Names.abbreviated(name, known);
        if (matches.isEmpty()) {
            throw new UsageException("There is no " + kind + " '" + name + "' in " + where + ".\n  "
                    + GradleNames.advice(name)
                            .filter(unused -> kind.equals("task"))
                            .orElseGet(() -> Names.suggest(name, known, "See kit " + kind + "s.")));
        }
        if (matches.size() > 1) {
            throw new UsageException("'" + name + "' could be any of these " + kind + "s: "
                    + matches.stream().sorted().limit(10).collect(Collectors.joining(", "))
                    + (matches.size() > 10 ? ", ..." : "") + "\n  Write more of the name.");
        }
        return matches.get(0);
    }
}
