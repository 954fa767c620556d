package kit.runner.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import kit.api.internal.Origin;
import kit.runner.client.Arguments;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.UsageException;
import kit.runner.client.wire.Request;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.engine.console.Terminal;
import kit.runner.engine.graph.GradleNames;
import kit.runner.engine.model.Names;
import kit.runner.engine.model.ProjectModel;
import kit.runner.server.session.Workspace;
import kit.runner.server.shortcut.Shortcuts;
import picocli.CommandLine;

/** Finds the command that a command line names, and parses the rest for it. */
public final class Commands {
    /**
     * Factories, so that only the requested command is built: picocli's reflection is a large part of a warm run's
     * time.
     */
    private static final Map<String, Supplier<Object>> ALL = all();

    private Commands() {}

    private static Map<String, Supplier<Object>> all() {
        Map<String, Supplier<Object>> all = new LinkedHashMap<>();
        all.put("run", RunCommand::new);
        all.put("tasks", Queries.Tasks::new);
        all.put("projects", Queries.Projects::new);
        all.put("explain", Queries.Explain::new);
        all.put("why", Queries.Why::new);
        all.put("graph", Queries.Graph::new);
        all.put("lint", LintCommand::new);
        all.put("deps", DepsCommand::new);
        all.put("conventions", ConventionsCommand::new);
        all.put("init", InitCommand::new);
        all.put("import", ImportCommand::new);
        all.put("add", AddCommand::new);
        all.put("ide", IdeCommand::new);
        all.put("wrapper", WrapperCommand::new);
        all.put("completion", CompletionCommand::new);
        all.put(CompletionCommand.TASK_NAMES, CompletionCommand.TaskNames::new);
        all.put("cache", CacheCommand::new);
        all.put("status", Status::new);
        all.put("stop", Stop::new);
        return Collections.unmodifiableMap(all);
    }

    /** All of kit's commands, for help and completion. */
    public static CommandLine tree() {
        CommandLine kit = new CommandLine(new Kit());
        kit.getCommandSpec()
                .version("kit " + Commands.class.getPackage().getImplementationVersion() + " on Java "
                        + Runtime.version());
        ALL.forEach((name, command) -> kit.addSubcommand(name, command.get()));
        requireNonNull(kit.getSubcommands().get("run"))
                .getCommandSpec()
                .addOption(CommandLine.Model.OptionSpec.builder(Arguments.DEBUG_BUILD)
                        .type(String.class)
                        .arity("0..1")
                        .paramLabel("PORT")
                        .description(
                                "Wait for a debugger, on port 5005 unless told, so that it can stop in Build.java.")
                        .build());
        return kit.setCaseInsensitiveEnumValuesAllowed(true);
    }

    /** Runs a command that configures a build. Called in the resident process. */
    public static int runInBuild(Request request, Workspace workspace, Shortcuts shortcuts, Terminal terminal) {
        long start = System.nanoTime();
        List<String> arguments = request.arguments();
        BuildCommand command =
                (BuildCommand) requireNonNull(ALL.get(arguments.get(0))).get();
        try {
            new CommandLine(command)
                    .setUnmatchedOptionsArePositionalParams(command instanceof RunCommand)
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .parseArgs(arguments.subList(1, arguments.size()).toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            new Console(terminal, Console.Level.QUIET)
                    .error(e.getMessage() + "\n  See kit " + arguments.get(0) + " --help.");
            return ExitCode.NOTHING_RAN;
        }
        return command.execute(new Invocation(request, workspace, shortcuts, terminal, start));
    }

    /**
     * Throws if the first word of a command line is no task's whole name, and looks like a command. Otherwise {@code kit dep}
     * would run the task {@code deploy}.
     */
    static void refuseMistyped(String word, ProjectModel current) {
        String commands = Names.suggest(word, ALL.keySet(), "");
        if (commands.isEmpty()
                || current.withDescendants().stream()
                        .anyMatch(project -> project.tasks().names().contains(word))) {
            return;
        }
        List<String> known = new ArrayList<>(ALL.keySet());
        current.withDescendants()
                .forEach(project -> known.addAll(project.tasks().names()));
        throw new UsageException("kit has no command '" + word + "', and the build has no task of that name.\n  "
                + Names.suggest(word, known, commands) + " To abbreviate a task's name: kit run " + word);
    }

    /** Runs help, or a command that configures no build. Called in the client's process. */
    public static int runLocally(List<String> arguments) {
        String first = arguments.isEmpty() ? "help" : arguments.get(0);
        if (first.equals("help")) {
            return runLocally(Stream.concat(arguments.stream().skip(1).limit(1), Stream.of("--help"))
                    .toList());
        }
        if (!ALL.containsKey(first)
                && !List.of("--help", "-h", "--version", "-V").contains(first)) {
            String fallback = first.startsWith("-")
                    ? "Options come after the command, as in: kit run " + first
                    : "In a project, that would run a task: kit run " + first;
            System.err.println("kit has no command '" + first + "'.\n  "
                    + GradleNames.advice(first).orElseGet(() -> Names.suggest(first, ALL.keySet(), fallback)));
            return ExitCode.NOTHING_RAN;
        }
        return tree().setExpandAtFiles(false)
                .setUsageHelpAutoWidth(false)
                .setUsageHelpWidth(100)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    System.err.println(
                            new FailureText(Path.of("").toAbsolutePath(), false).describe(failure, "", Origin.UNKNOWN));
                    return ExitCode.NOTHING_RAN;
                })
                .execute(arguments.toArray(String[]::new));
    }

    @CommandLine.Command(
            name = "kit",
            mixinStandardHelpOptions = true,
            description =
                    "Runs what is out of date in a build that is written in Java. A first word that is no command is a task, as in: kit test",
            footer = "%nExit codes: 0 success, 1 a task failed, 2 nothing could run, 130 interrupted.")
    private static final class Kit {}

    /** The client implements {@code status} and {@code stop}. They are declared here only for their help text. */
    @CommandLine.Command(description = "Says whether this project's resident process is running.")
    private static final class Status extends HelpOption {}

    @CommandLine.Command(description = "Stops this project's resident process, and any build that it is running.")
    private static final class Stop extends HelpOption {}
}
