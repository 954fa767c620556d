package kit.runner.engine.console;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.platform.Deleter;
import kit.api.tree.TreeWalker;
import kit.findings.FindingsException;
import kit.findings.FindingsException.Finding;

/**
 * Turns one command's failures and warnings into annotations of GitHub Actions. It reads places from lines of the form
 * {@code path:line: text}, which javac, javadoc, Checkstyle and kit all print.
 */
public final class Annotations {
    /** GitHub shows ten of each kind for a step, and fifty for a job. */
    private static final int MOST = 50;

    private static final int MOST_CAUSES = 10;
    private static final int MOST_LINES = 12;
    private static final Pattern PLACE =
            Pattern.compile("\\s*(\\S.{0,500}?\\.\\w+):(\\d{1,9})(?::\\d+)?: (?:(error|warning|note): )?(.*)");
    private static final Pattern TOTAL = Pattern.compile("\\s*(\\d+ (error|warning)s?|The report is .*)?");

    private final Path root;
    private final Path workspace;
    private final Set<String> errors = new HashSet<>();
    private final Set<String> warnings = new HashSet<>();

    private record Placed(String level, Finding finding, boolean leads) {}

    private Annotations(Path root, Path workspace) {
        this.root = root;
        this.workspace = Deleter.real(workspace);
    }

    /** Empty unless these are the variables of a step on GitHub Actions. Relative paths in messages start at the root. */
    public static Optional<Annotations> of(Map<String, String> environment, Path root) {
        String workspace = environment.getOrDefault("GITHUB_WORKSPACE", "");
        return "true".equals(environment.get("GITHUB_ACTIONS"))
                ? Optional.of(new Annotations(
                        root, workspace.isEmpty() ? root : Path.of(workspace).toAbsolutePath()))
                : Optional.empty();
    }

    /** The commands for a failure that the console shows as this text. There is one even if it names no place. */
    public List<String> forFailure(String text, Throwable failure) {
        List<Placed> found = new ArrayList<>();
        boolean listed = false;
        if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                        .limit(MOST_CAUSES)
                        .filter(FindingsException.class::isInstance)
                        .findFirst()
                        .orElse(null)
                instanceof FindingsException several) {
            listed = true;
            several.findings().forEach(finding -> found.add(new Placed("error", finding, false)));
        }
        if (found.isEmpty()) {
            found.addAll(placesIn(listed ? text.lines().findFirst().orElse("") : text, "error"));
            // The first line names the task's line in the build, which is of no interest beside a source's.
            if (text.lines().findFirst().orElse("").contains(": task ") && found.size() > 1) {
                found.removeIf(Placed::leads);
            }
        }
        if (found.stream().noneMatch(placed -> placed.level().equals("error"))) {
            found.add(new Placed("error", new Finding(Optional.empty(), 0, "", firstLines(text)), true));
        }
        return commands(found);
    }

    /** The commands for the findings in a warning. With {@code onlyMarked}, only those that call themselves warnings count. */
    public List<String> forWarning(String text, boolean onlyMarked) {
        List<Placed> found = placesIn(text, onlyMarked ? "" : "warning");
        found.removeIf(placed -> !placed.level().equals("warning"));
        return commands(found);
    }

    private static String firstLines(String text) {
        return String.join("\n", text.strip().lines().limit(MOST_LINES).toList());
    }

    private List<Placed> placesIn(String text, String level) {
        List<Placed> found = new ArrayList<>();
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher place = PLACE.matcher(lines.get(i));
            Optional<Path> file = place.matches() ? existing(place.group(1)) : Optional.empty();
            if (file.isEmpty() || "note".equals(place.group(3))) {
                continue;
            }
            StringBuilder message = new StringBuilder(place.group(4));
            for (int next = i + 1;
                    next < Math.min(lines.size(), i + MOST_LINES)
                            && !PLACE.matcher(lines.get(next)).matches()
                            && !TOTAL.matcher(lines.get(next)).matches();
                    next++) {
                message.append('\n').append(lines.get(next));
            }
            found.add(new Placed(
                    place.group(3) == null ? level : place.group(3),
                    new Finding(file, Integer.parseInt(place.group(2)), "", message.toString()),
                    i == 0));
        }
        return found;
    }

    private Optional<Path> existing(String name) {
        File file = new File(name).isAbsolute() ? new File(name) : new File(root.toFile(), name);
        return file.isFile() ? Optional.of(file.toPath()) : Optional.empty();
    }

    private synchronized List<String> commands(List<Placed> all) {
        List<String> commands = new ArrayList<>();
        for (Placed placed : all) {
            Set<String> given = placed.level().equals("error") ? errors : warnings;
            String command = given.size() < MOST ? command(placed.level(), placed.finding()) : "";
            if (!command.isEmpty() && given.add(command)) {
                commands.add(command);
            }
        }
        return commands;
    }

    private String command(String level, Finding finding) {
        List<String> properties = new ArrayList<>();
        finding.file()
                .map(Deleter::real)
                .filter(file -> file.startsWith(workspace))
                .ifPresent(file -> {
                    properties.add("file=" + property(TreeWalker.relative(workspace, file)));
                    if (finding.line() > 0) {
                        properties.add("line=" + finding.line());
                    }
                });
        if (!finding.title().isEmpty()) {
            properties.add("title=" + property(finding.title()));
        }
        return "::" + level + (properties.isEmpty() ? "" : " " + String.join(",", properties)) + "::"
                + data(finding.text());
    }

    private static String data(String text) {
        return FailureText.withoutPasswords(text)
                .replace("%", "%25")
                .replace("\r", "%0D")
                .replace("\n", "%0A")
                .replace("##[", "## [");
    }

    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
