package kit.runner.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.internal.Origin;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.compiler.Source;
import kit.compiler.lint.Finding;
import kit.compiler.lint.IncubatingUses;
import kit.compiler.lint.Linter;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.Installation;
import kit.runner.client.settings.UsageException;
import kit.runner.engine.console.Annotations;
import kit.runner.engine.console.FailureText;
import picocli.CommandLine;

@CommandLine.Command(
        description =
                "Finds eager reads, work during configuration and other mistakes in build sources, and lists their uses of incubating names. It runs none of them.")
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
        List<Finding> incubating = incubatingUses(here, files);
        Stream.concat(incubating.stream(), findings.stream())
                .forEach(finding -> System.out.println(text.located(finding.origin(), finding.message())));
        Annotations.of(System.getenv(), here)
                .ifPresent(annotations -> findings.forEach(finding -> annotations
                        .forFailure(
                                text.located(finding.origin(), finding.message()),
                                new BuildException(finding.message()))
                        .forEach(System.err::println)));
        System.err.println((findings.isEmpty()
                        ? "No findings"
                        : findings.size() == 1 ? "1 finding" : findings.size() + " findings")
                + " in " + files.size() + (files.size() == 1 ? " file." : " files.")
                + (incubating.isEmpty()
                        ? ""
                        : incubating.size() == 1
                                ? " 1 use of an incubating name."
                                : " " + incubating.size() + " uses of incubating names."));
        return findings.isEmpty() ? ExitCode.SUCCESS : ExitCode.TASK_FAILED;
    }

    private static List<Finding> incubatingUses(Path here, List<Path> files) {
        IncubatingUses uses = new IncubatingUses(Installation.running().apiJars());
        Map<Optional<Path>, List<Source>> byLogic = new LinkedHashMap<>();
        for (Path file : files) {
            byLogic.computeIfAbsent(buildLogicOf(file), unused -> new ArrayList<>())
                    .add(Source.read(here, file));
        }
        List<Finding> found = new ArrayList<>();
        byLogic.forEach((dir, sources) -> found.addAll(
                uses.in(sources, dir.map(logic -> Source.readAll(here, logic)).orElse(List.of()))));
        return found;
    }

    /** The nearest build-logic/ beside a Build.java, in or above the file's directory. */
    private static Optional<Path> buildLogicOf(Path file) {
        return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
                .filter(dir -> Files.isRegularFile(dir.resolve("Build.java")))
                .map(dir -> dir.resolve(Origin.BUILD_LOGIC))
                .filter(Files::isDirectory)
                .findFirst();
    }
}
