package kit.runner.tooling.init;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import kit.runner.client.settings.UsageException;

/**
 * A kind of project that {@code kit init} writes. Its files lie under {@code templates/}, written for the package
 * {@code example.project} and the name {@code example-name}.
 */
public enum Template {
    APPLICATION("a program with a main class", "kit run start"),
    LIBRARY("a jar for other projects to use", "kit run"),
    MULTI_PROJECT("an application and a library that share their settings", "kit run start"),
    CONVENTION("build logic for other builds to use, with its tests", "kit run"),
    TASKS("automation only, with no Java project", "kit run"),
    SPRING_BOOT("a web service on Spring Boot", "kit run start");

    private final String description;
    private final String firstCommand;

    Template(String description, String firstCommand) {
        this.description = description;
        this.firstCommand = firstCommand;
    }

    public static List<String> names() {
        return Arrays.stream(values()).map(Template::id).toList();
    }

    public static Template named(String name) {
        return Arrays.stream(values())
                .filter(template -> template.id().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("There is no template '" + name + "'. These exist:\n" + menu()));
    }

    /** A numbered line for each. */
    public static String menu() {
        return Arrays.stream(values())
                .map(template -> String.format(
                        Locale.ROOT,
                        "  %d  %-14s %s",
                        List.of(values()).indexOf(template) + 1,
                        template.id(),
                        template.description))
                .collect(Collectors.joining("\n"));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean hasPackage() {
        return this != TASKS;
    }

    public String firstCommand() {
        return firstCommand;
    }
}
