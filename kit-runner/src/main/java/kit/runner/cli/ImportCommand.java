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
import kit.api.Repositories;
import kit.api.internal.Origin;
import kit.jdk.Jdk;
import kit.maven.launch.MavenHome;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.StateDirectory;
import kit.runner.client.settings.UsageException;
import kit.runner.engine.console.Console;
import kit.runner.engine.console.FailureText;
import kit.runner.resolve.data.MavenSetup;
import kit.runner.resolve.maven.MavenEngine;
import kit.runner.server.session.OwnTerminal;
import kit.runner.tooling.catalog.GradleImport;
import kit.runner.tooling.compare.BothBuilds;
import kit.runner.tooling.compare.Comparison;
import kit.runner.tooling.importer.MavenConfig;
import kit.runner.tooling.importer.MavenImport;
import kit.runner.tooling.importer.MavenOptions;
import kit.runner.tooling.importer.MavenPlans;
import kit.runner.tooling.importer.Note;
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

    @CommandLine.Option(
            names = "--compare",
            description =
                    "Build with Maven and with kit, and show how the archives and the tests differ. It imports first, unless there is a Build.java.")
    boolean compare;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path given = place.toAbsolutePath().normalize();
        Path dir = given.endsWith("pom.xml") ? requireNonNull(given.getParent()) : given;
        if (!Files.isRegularFile(dir.resolve("pom.xml")) && !compare && GradleImport.isGradleBuild(dir)) {
            return importCatalogs(dir.toRealPath());
        }
        if (!Files.isRegularFile(dir.resolve("pom.xml"))) {
            throw new UsageException("There is no pom.xml in " + dir
                    + ".\n  Run this in a Maven project's top directory, or start a new project with kit init.");
        }
        if (compare && dryRun) {
            throw new UsageException("--compare builds the project, so it cannot go with --dry-run.");
        }
        if (!dryRun && !compare) {
            MavenImport.requireAbsent(dir.resolve("Build.java"));
        }
        Path root = dir.toRealPath();
        try {
            return run(root, MavenConfig.in(root));
        } catch (BuildException e) {
            throw new UsageException(new FailureText(root, false).describe(e, "", Origin.UNKNOWN));
        }
    }

    private int importCatalogs(Path root) throws IOException {
        GradleImport imported;
        try {
            imported = GradleImport.of(root);
        } catch (BuildException e) {
            throw new UsageException(new FailureText(root, false).describe(e, "", Origin.UNKNOWN));
        }
        if (!dryRun) {
            imported.sources().keySet().forEach(MavenImport::requireAbsent);
        }
        for (Map.Entry<Path, String> source : imported.sources().entrySet()) {
            if (dryRun) {
                System.out.writeBytes(
                        ("// " + root.relativize(source.getKey()) + "\n" + source.getValue() + "\n").getBytes(UTF_8));
            } else {
                Files.createDirectories(requireNonNull(source.getKey().getParent()));
                Files.writeString(source.getKey(), source.getValue());
                System.err.println("Wrote " + root.relativize(source.getKey()));
            }
        }
        System.err.println(
                (imported.sources().isEmpty() ? "This Gradle build has no version catalog. " : "") + "Left to do:");
        imported.leftToDo().forEach(line -> System.err.println("  " + line));
        return ExitCode.SUCCESS;
    }

    private int run(Path root, MavenConfig config) throws IOException, InterruptedException {
        Map<String, String> settings = settings(root);
        config.settings().ifPresent(file -> settings.putIfAbsent(MavenSetup.SETTINGS, file));
        MavenOptions options = new MavenOptions(profiles, properties, Map.of());
        Console console = new Console(new OwnTerminal(), Console.Level.NORMAL);
        Map<Path, Path> modules;
        List<String> mavenCommand;
        try (MavenEngine maven = new MavenEngine(MavenSetup.of(root, settings, offline), console);
                MavenPlans plans = new MavenPlans(
                        root, maven, console, StateDirectory.home().toPath().resolve("maven"))) {
            if (!compare || !Files.exists(root.resolve("Build.java"))) {
                report(root, MavenImport.of(root, maven, plans, config, options));
            }
            if (!compare) {
                return ExitCode.SUCCESS;
            }
            modules = MavenImport.modulesOf(root, maven, config, options);
            mavenCommand = mavenCommand(plans.home(), maven.access(List.of()));
        }
        Comparison comparison = new BothBuilds(root, modules, System.err::println).run(mavenCommand, kitCommand());
        System.out.println(comparison.text());
        return comparison.isEqual() ? ExitCode.SUCCESS : ExitCode.TASK_FAILED;
    }

    private void report(Path root, MavenImport imported) throws IOException {
        if (dryRun) {
            imported.sources()
                    .forEach((file, text) -> System.out.writeBytes(
                            ("// " + root.relativize(file) + "\n" + text + "\n").getBytes(UTF_8)));
            return;
        }
        imported.write().forEach(file -> System.err.println("Wrote " + root.relativize(file)));
        Note.grouped(imported.notes()).forEach(System.err::println);
        if (!compare) {
            System.err.println(
                    "Next: kit run build, or kit import --compare. kit writes to build/, which version control should ignore.");
        }
    }

    private List<String> mavenCommand(MavenHome home, Repositories.Access access) {
        List<String> command =
                new ArrayList<>(List.of(home.script().toString(), "-Dmaven.repo.local=" + access.localRepository()));
        if (Files.exists(access.userSettings())) {
            command.addAll(List.of("--settings", access.userSettings().toString()));
        }
        access.globalSettings()
                .filter(Files::exists)
                .ifPresent(file -> command.addAll(List.of("--global-settings", file.toString())));
        if (offline) {
            command.add("--offline");
        }
        profiles.forEach(profile -> command.add("-P" + profile));
        properties.forEach((name, value) -> command.add("-D" + name + "=" + value));
        return command;
    }

    private List<String> kitCommand() {
        List<String> command = new ArrayList<>(List.of(
                Jdk.running().tool("java").toString(),
                "-jar",
                Path.of(System.getProperty("java.class.path")).toAbsolutePath().toString(),
                "run"));
        if (offline) {
            command.add("--offline");
        }
        // The values that the import has kept out of Build.java are looked up by these names.
        properties.forEach((name, value) -> command.add("-P" + name + "=" + value));
        return command;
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
