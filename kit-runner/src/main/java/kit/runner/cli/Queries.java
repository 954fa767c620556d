package kit.runner.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import kit.runner.cli.report.Explanation;
import kit.runner.cli.report.GraphText;
import kit.runner.cli.report.LastRun;
import kit.runner.cli.report.Overview;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.UsageException;
import kit.runner.engine.graph.BuildPlanner;
import kit.runner.engine.graph.TaskSelector;
import kit.runner.engine.model.TaskSlot;
import kit.runner.storage.snapshot.PortablePaths;
import picocli.CommandLine;

/** The commands that answer a question about the build and run no task. */
final class Queries {
    private Queries() {}

    abstract static class Query extends BuildCommand {
        abstract String answer(Context context);

        @Override
        final int run(Context context) {
            context.console().answer(answer(context));
            return ExitCode.SUCCESS;
        }
    }

    @CommandLine.Command(description = "Lists the tasks that can be run from here.")
    static final class Tasks extends Query {
        @Override
        String answer(Context context) {
            return Overview.tasks(context.current());
        }
    }

    @CommandLine.Command(description = "Lists the build's projects.")
    static final class Projects extends Query {
        @Override
        String answer(Context context) {
            return Overview.projects(context.session().build());
        }
    }

    @CommandLine.Command(description = "Shows a task's type and options, and each property with the lines that set it.")
    static final class Explain extends Query {
        @CommandLine.Parameters(paramLabel = "TASK", description = "A task's name or path.")
        String task = "";

        @Override
        String answer(Context context) {
            List<Map<String, String>> sources = new ArrayList<>(
                    List.of(context.session().overridingProperties(), System.getenv(), systemProperties));
            context.session().build().projects().forEach(project -> sources.add(project.ownProperties()));
            Explanation explanation = new Explanation(
                    new PortablePaths(context.invocation().workspace().root()), sources);
            return new TaskSelector(context.current())
                    .select(task).stream().map(explanation::of).collect(Collectors.joining("\n\n"));
        }
    }

    @CommandLine.Command(description = "Says what pulled a task into the last run, and why it ran or did not.")
    static final class Why extends Query {
        @CommandLine.Parameters(paramLabel = "TASK", description = "A task's name or path.")
        String task = "";

        @Override
        String answer(Context context) {
            return new LastRun(context.session().stateDir())
                    .why(new TaskSelector(context.current())
                            .select(task).stream().map(TaskSlot::path).toList());
        }
    }

    @CommandLine.Command(
            description = "Shows what running some tasks would schedule, with the kind and cause of each edge.")
    static final class Graph extends Query {
        @CommandLine.Parameters(
                paramLabel = "TASK",
                description = "Names or paths; by default those that 'kit run' would run.")
        List<String> words = new ArrayList<>();

        @CommandLine.Option(names = "--format", paramLabel = "FORMAT", description = "tree (the default), dot or json.")
        String format = "tree";

        @Override
        String answer(Context context) {
            GraphText.Format chosen = Arrays.stream(GraphText.Format.values())
                    .filter(known -> known.name().equalsIgnoreCase(format))
                    .findFirst()
                    .orElseThrow(() -> new UsageException("--format takes tree, dot or json, not '" + format + "'."));
            TaskSelector selector = new TaskSelector(context.current());
            return GraphText.of(
                    BuildPlanner.plan(
                            context.session().build(),
                            words.isEmpty() ? selector.defaults() : selector.requests(words),
                            Set.of()),
                    chosen);
        }
    }
}
