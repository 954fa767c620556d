package kit.runner.cli.report;

import com.google.common.base.Strings;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kit.api.Project;
import kit.api.Task;
import kit.runner.engine.model.BuildModel;
import kit.runner.engine.model.ProjectModel;
import kit.runner.engine.model.TaskSlot;

/** The output of {@code kit tasks} and {@code kit projects}. */
public final class Overview {
    private static final String NO_GROUP = "other";
    private static final int WIDEST_NAME = 32;

    private Overview() {}

    /** The names that can be run from this project, by group. It constructs one task of each name. */
    public static String tasks(ProjectModel current) {
        Map<String, Map<String, String>> groups =
                new TreeMap<>(Comparator.comparing((String group) -> group.equals(NO_GROUP))
                        .thenComparing(Comparator.naturalOrder()));
        Set<String> seen = new HashSet<>();
        Map<String, String> rules = new LinkedHashMap<>();
        for (ProjectModel project : current.withDescendants()) {
            project.tasks().ruleDescriptions().forEach(rule -> rules.put(rule, ""));
            for (TaskSlot<?> slot : project.tasks().all()) {
                if (seen.add(slot.name())) {
                    Task task = slot.get();
                    groups.computeIfAbsent(task.group().isEmpty() ? NO_GROUP : task.group(), unused -> new TreeMap<>())
                            .put(slot.name(), task.description());
                }
            }
        }
        List<String> sections = new ArrayList<>();
        groups.forEach((group, tasks) -> sections.add(group + "\n" + table("  ", tasks)));
        if (!rules.isEmpty()) {
            sections.add("rules\n" + table("  ", rules));
        }
        if (!current.defaultTaskNames().isEmpty()) {
            sections.add("default: " + String.join(" ", current.defaultTaskNames()));
        }
        return sections.isEmpty() ? "There are no tasks in " + current + "." : String.join("\n\n", sections);
    }

    /** Every project of the build, indented below the one that declared it. */
    public static String projects(BuildModel build) {
        Map<String, String> rows = new LinkedHashMap<>();
        ListMultimap<Project, ProjectModel> children = ArrayListMultimap.create();
        build.projects().forEach(project -> project.parent().ifPresent(parent -> children.put(parent, project)));
        addProject(build.root(), "", children, rows);
        return table("", rows);
    }

    private static void addProject(
            ProjectModel project,
            String indent,
            ListMultimap<Project, ProjectModel> children,
            Map<String, String> rows) {
        String conventions = project.conventions().stream()
                .map(convention -> convention.getClass().getSimpleName())
                .collect(Collectors.joining(", "));
        rows.put(
                indent + (indent.isEmpty() ? project.name() : project.path()),
                (project.description().getOrElse("") + (conventions.isEmpty() ? "" : " [" + conventions + "]"))
                        .strip());
        children.get(project).forEach(child -> addProject(child, indent + "  ", children, rows));
    }

    static String table(String indent, Map<String, String> rows) {
        int width = rows.keySet().stream()
                .mapToInt(String::length)
                .filter(length -> length <= WIDEST_NAME)
                .max()
                .orElse(0);
        return rows.entrySet().stream()
                .map(row -> (indent + Strings.padEnd(row.getKey(), width, ' ') + "  " + row.getValue()).stripTrailing())
                .collect(Collectors.joining("\n"));
    }
}
