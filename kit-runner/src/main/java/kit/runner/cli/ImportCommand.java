package kit.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import kit.api.BuildException;
import kit.api.internal.Origin;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.StateDirectory;
import kit.runner.client.settings.UsageException;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.resolve.data.MavenSetup;
import kit.runner.resolve.maven.MavenEngine;
import kit.runner.server.session.OwnTerminal;
import kit.runner.tooling.importer.MavenImport;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Writes Build.java files for a Maven project, and lists what it did not carry over.",
        sortOptions = false)
final class ImportCommand extends HelpOption implements Callable<Integer> {
    private static final String SYSTEM_PROPERTY = "systemProp.";

    @CommandLine.Parameters(
            paramLabel = "DIR",
            arity = "0..1",
            description = "The project's directory, or its pom.xml; by default here.")
    Path place = Path.of("");

    @CommandLine.Option(
            names = "--profiles",
            split = ",",
            paramLabel = "ID",
            description = "Maven profiles to activate, beside those that are active anyway.")
    List<String> profiles = new ArrayList<>();

    @CommandLine.Option(
            names = "-D",
            paramLabel = "NAME=VALUE",
            mapFallbackValue = "true",
            description = "Set a property, as for Maven.")
    Map<String, String> properties = new HashMap<>();

    @CommandLine.Option(names = "--offline", description = "Use only the POMs that are already downloaded.")
    boolean offline;

    @CommandLine.Option(names = "--dry-run", description = "Print the files, and write none.")
    boolean dryRun;

    @Override
    public Integer call() throws IOException {
        Path given = place.toAbsolutePath().normalize();
        Path root = given.endsWith("pom.xml") ? requireNonNull(given.getParent()) : given;
        if (!Files.isRegularFile(root.resolve("pom.xml"))) {
            throw new UsageException("There is no pom.xml in " + root
                    + ".\n  Run this in a Maven project's top directory, or start a new project with kit init.");
        }
        if (!dryRun) {
            MavenImport.requireNoBuildIn(root);
        }
        MavenImport imported;
        try (MavenEngine maven = new MavenEngine(
                MavenSetup.of(root, settings(root), offline), new Console(new OwnTerminal(), Console.Level.NORMAL))) {
            imported = MavenImport.of(root.toRealPath(), maven, profiles, properties);
        } catch (BuildException e) {
            throw new UsageException(new FailureText(root, false).describe(e, "", Origin.UNKNOWN));
        }
        Path real = root.toRealPath();
        if (dryRun) {
            imported.buildFiles()
                    .forEach((dir, text) -> System.out.writeBytes(
                            ("// " + real.relativize(dir.resolve("Build.java")) + "\n" + text + "\n").getBytes(UTF_8)));
            return ExitCode.SUCCESS;
        }
        imported.write().forEach(file -> System.err.println("Wrote " + real.relativize(file)));
        if (!imported.leftOut().isEmpty()) {
            System.err.println(
                    "Not carried over, as Build.java also says:\n  " + String.join("\n  ", imported.leftOut()));
        }
        System.err.println("Next: kit run build. kit writes to build/, which version control should ignore.");
        return ExitCode.SUCCESS;
    }

    /** The properties that a build would read, so that the import uses the same repositories and proxies. */
    private Map<String, String> settings(Path root) {
        Map<String, String> settings = new HashMap<>(PropertiesFile.in(root.toFile()));
        settings.putAll(PropertiesFile.in(StateDirectory.home()));
        settings.forEach((name, value) -> {
            if (name.startsWith(SYSTEM_PROPERTY)) {
                System.getProperties().putIfAbsent(name.substring(SYSTEM_PROPERTY.length()), value);
            }
        });
        properties.forEach(System::setProperty);
        return settings;
    }
}
