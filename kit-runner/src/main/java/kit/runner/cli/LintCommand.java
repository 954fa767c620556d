package kit.runner.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import kit.api.internal.files.Patterns;
import kit.api.internal.files.Root;
import kit.api.internal.files.TreeWalker;
import kit.compiler.Source;
import kit.compiler.lint.Finding;
import kit.compiler.lint.Linter;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.UsageException;
import kit.runner.engine.console.FailureText;
import picocli.CommandLine;

@CommandLine.Command(
        description =
                "Finds eager reads, work during configuration and other mistakes in build sources. It runs none of them.")
final class LintCommand extends HelpOption implements Callable<Integer> {
    @CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "PLACE",
            description = "A directory, for every Build.java and build-logic/ below it, or one file.")
    Path place = Path.of("");

    @Override
    public Integer call() {
        Path here = Path.of("").toAbsolutePath();
        Path start = here.resolve(place).normalize();
        Patterns sources = Patterns.ALL
                .including("**/Build.java", "**/build-logic/**/*.java")
                .excluding("**/.*", "**/build", "**/target", "**/node_modules", "**/src/*/java", "**/src/*/resources");
        List<Path> files = new ArrayList<>();
        TreeWalker.walk(
                Files.isDirectory(start) ? Root.of(start).narrowed(sources) : Root.of(start),
                (file, path, stat) -> files.add(file),
                NOFOLLOW_LINKS);
        if (files.isEmpty()) {
            throw new UsageException("There is no Build.java in " + start + " or below it.");
        }
        List<Finding> findings = files.stream()
                .flatMap(file -> Linter.lint(Source.read(here, file)).stream())
                .toList();
        FailureText text = new FailureText(here, false);
        findings.forEach(finding -> System.out.println(text.located(finding.origin(), finding.message())));
        System.err.println((findings.isEmpty()
                        ? "No findings"
                        : findings.size() == 1 ? "1 finding" : findings.size() + " findings")
                + " in " + files.size() + (files.size() == 1 ? " file." : " files."));
        return findings.isEmpty() ? ExitCode.SUCCESS : ExitCode.TASK_FAILED;
    }
}
