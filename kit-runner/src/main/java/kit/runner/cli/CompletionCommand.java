package kit.runner.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.Installation;
import kit.runner.server.session.Session;
import kit.runner.tooling.init.Template;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Prints a script that completes kit's commands, options and task names in your shell.",
        footer = "%nPut this in ~/.bashrc, or its like in ~/.zshrc:  eval \"$(kit completion bash)\"")
final class CompletionCommand extends HelpOption implements Callable<Integer> {
    /** The hidden command that the script calls. */
    static final String TASK_NAMES = "task-names";

    /** The shells that have a completion script. */
    enum Shell {
        BASH,
        ZSH
    }

    @CommandLine.Parameters(paramLabel = "SHELL", arity = "0..1", description = "bash (the default) or zsh.")
    Shell shell = Shell.BASH;

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Map<String, CommandLine> commands =
                new LinkedHashMap<>(requireNonNull(spec).root().subcommands());
        commands.remove(TASK_NAMES);
        StringBuilder options = new StringBuilder();
        Set<String> withValue = new TreeSet<>();
        commands.forEach((name, command) -> {
            List<String> names = new ArrayList<>();
            for (CommandLine.Model.OptionSpec option : command.getCommandSpec().options()) {
                names.add(option.longestName());
                if (option.arity().min() > 0) {
                    withValue.addAll(List.of(option.names()));
                }
            }
            options.append("      ")
                    .append(name)
                    .append(") words='")
                    .append(String.join(" ", names))
                    .append("' ;;\n");
        });
        Path templates = Installation.running().templates();
        String script = Files.readString(templates.resolve("shell/completion.bash"))
                .replace("@COMMANDS@", String.join(" ", commands.keySet()))
                .replace("      # @OPTIONS@\n", options)
                .replace("@WITH_VALUE@", String.join("|", withValue))
                .replace("@TEMPLATES@", String.join(" ", Template.names()));
        System.out.print(
                shell == Shell.ZSH ? Files.readString(templates.resolve("shell/completion.zsh")) + script : script);
        return ExitCode.SUCCESS;
    }

    /** Prints what can be run from here, one per line, and constructs no task. */
    @CommandLine.Command(hidden = true)
    static final class TaskNames extends Queries.Query {
        /** Skips the refresh, since shell completion must be fast. */
        @Override
        @Nullable
        IdeRefresh ideRefreshAfter(Session session) {
            return null;
        }

        @Override
        String answer(Context context) {
            Set<String> words = new TreeSet<>();
            context.current()
                    .withDescendants()
                    .forEach(project -> project.tasks().all().forEach(task -> words.add(task.name())));
            context.session()
                    .build()
                    .projects()
                    .forEach(project -> project.tasks().all().forEach(task -> words.add(task.path())));
            // The prefix distinguishes these lines from what the build prints during configuration.
            return words.stream().map(word -> "task " + word).collect(Collectors.joining("\n"));
        }
    }
}
