package kit.runner.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kit.runner.graph.TaskSelector;
import kit.runner.report.Explanation;
import kit.runner.report.Overview;
import kit.runner.settings.ExitCode;
import kit.runner.snapshot.Places;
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
            Explanation explanation =
                    new Explanation(new Places(context.invocation().workspace().root()), sources);
            return new TaskSelector(context.current())
                    .select(task).stream().map(explanation::of).collect(Collectors.joining("\n\n"));
        }
    }
}
