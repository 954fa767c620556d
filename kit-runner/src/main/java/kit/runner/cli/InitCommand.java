package kit.runner.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import kit.api.platform.Platform;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.Installation;
import kit.runner.client.settings.UsageException;
import kit.runner.tooling.init.CiWorkflow;
import kit.runner.tooling.init.NewProject;
import kit.runner.tooling.init.Template;
import kit.runner.tooling.init.WrapperScripts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Starts a project from a template. On a terminal it asks for what the flags leave open.",
        sortOptions = false)
final class InitCommand extends HelpOption implements Callable<Integer> {
    @CommandLine.Parameters(
            paramLabel = "TEMPLATE",
            arity = "0..1",
            description = "application, library, multi-project, spring-boot, convention or tasks.")
    @Nullable
    String template;

    @CommandLine.Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The project's name; by default its directory's.")
    @Nullable
    String name;

    @CommandLine.Option(
            names = "--package",
            paramLabel = "PACKAGE",
            description = "The sources' package; by default made from the name.")
    @Nullable
    String javaPackage;

    @CommandLine.Option(names = "--dir", paramLabel = "DIR", description = "Where to write; by default here.")
    Path dir = Path.of("");

    @CommandLine.Option(
            names = "--ci",
            paramLabel = "SERVICE",
            description = "Also write a workflow for github. Without a template, add it to the project that is here.")
    @Nullable
    String ci;

    @CommandLine.Option(
            names = {"-y", "--yes"},
            description = "Ask nothing, and take the defaults.")
    boolean takeDefaults;

    @Override
    public Integer call() throws IOException {
        Path target = dir.toAbsolutePath().normalize();
        CiWorkflow workflow = new CiWorkflow(target, Installation.running().templates());
        if (ci != null) {
            workflow.check(ci);
        }
        if (ci != null && template == null && Files.exists(target.resolve("Build.java"))) {
            return add(workflow);
        }
        if (Files.exists(target.resolve("Build.java"), NOFOLLOW_LINKS)) {
            throw new UsageException("There is a Build.java in " + target
                    + " already, and kit init overwrites nothing.\n  Choose another directory with --dir.");
        }
        boolean interactive = !takeDefaults && Platform.hasTerminal();
        if (template == null && !interactive) {
            throw new UsageException("Name a template, as in: kit init application\n" + Template.menu());
        }
        if (template == null) {
            System.err.println(Template.menu());
        }
        Template chosen = template != null
                ? Template.named(template)
                : ask("Template", Template.APPLICATION.id(), InitCommand::pick);
        String defaultName = Objects.toString(target.getFileName(), "app");
        String chosenName =
                name != null ? name : interactive ? ask("Name", defaultName, NewProject::requireName) : defaultName;
        String defaultPackage = NewProject.packageFor(chosenName);
        String chosenPackage = javaPackage != null
                ? javaPackage
                : interactive && chosen.hasPackage()
                        ? ask("Package", defaultPackage, NewProject::requirePackage)
                        : defaultPackage;
        NewProject.Written written = new NewProject(chosen, chosenName, chosenPackage)
                .writeInto(target, Installation.running().templates());
        written.files().forEach(file -> System.err.println("Wrote " + dir.resolve(file)));
        written.kept().forEach(file -> System.err.println("Kept your " + dir.resolve(file)));
        if (ci != null) {
            add(workflow);
        }
        if (Files.exists(target.resolve("pom.xml"))) {
            System.err.println(
                    "There is a pom.xml here. To build that project instead, remove these files and run: kit import");
        }
        String place = dir.toString().contains(" ") ? "\"" + dir + "\"" : dir.toString();
        System.err.println("Next: " + (place.isEmpty() ? "" : "cd " + place + " && ") + chosen.firstCommand());
        return ExitCode.SUCCESS;
    }

    private int add(CiWorkflow workflow) throws IOException {
        List<String> files = workflow.write(WrapperCommand.runningJar());
        files.forEach(file -> System.err.println("Wrote " + dir.resolve(file)));
        if (files.contains(WrapperScripts.COPY)) {
            System.err.println(
                    "The workflow runs kitw.jar, so check that in too. To fetch kit instead, see: kit wrapper --help");
        }
        return ExitCode.SUCCESS;
    }

    private static Template pick(String answer) {
        List<String> names = Template.names();
        return Template.named(
                answer.matches("[1-" + names.size() + "]") ? names.get(Integer.parseInt(answer) - 1) : answer);
    }

    /** Asks until the answer is one that {@code reader} takes. */
    private static <T> T ask(String question, String fallback, Function<String, T> reader) {
        while (true) {
            String answer = requireNonNull(System.console()).readLine("%s [%s]: ", question, fallback);
            if (answer == null) {
                throw new UsageException("\nNothing was written.");
            }
            try {
                return reader.apply(answer.isBlank() ? fallback : answer.strip());
            } catch (UsageException e) {
                System.err.println(e.getMessage());
            }
        }
    }
}
