package kit.runner.tooling.importer;

import com.google.common.base.CaseFormat;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.runner.tooling.importer.ModuleScript.Line;
import kit.runner.tooling.importer.ModuleScript.Part;

/** Lays out a module's lines as Java source. */
final class BuildFileText {
    /** Statements that belong together, and a name for a method that holds them. */
    record Paragraph(String name, String text) {}

    /** How each task's lines are introduced. */
    private static final Map<Part, String> TASKS = Map.of(
            Part.EVERY_COMPILE, "project.tasks().withType(JavaCompile.class).configureEach(",
            Part.COMPILE, "lib.compileJava.configure(",
            Part.TEST_COMPILE, "lib.tests.compileJava.configure(",
            Part.TEST, "lib.test.configure(",
            Part.JAR, "lib.jar.configure(");

    private static final Map<String, String> IMPORTS = new TreeMap<>(Map.of(
            "java.time.Duration",
            "Duration",
            "java.util.List",
            "List",
            "kit.api.*",
            "Project",
            "kit.jvm.*",
            "JavaLibrary JavaApplication JavaCompile Coverage Test Jar War",
            "kit.maven.*",
            "MavenGoal MavenModel MavenPlugins",
            "kit.tasks.*",
            "Copy"));

    private static final int FEW_VERSIONS = 4;
    private static final Pattern FIRST_NAME = Pattern.compile("[\"<]([\\w-]+)[\">]");

    private BuildFileText() {}

    /** The paragraphs of these parts. */
    static List<Paragraph> paragraphs(ModuleScript script, Part first, Part last) {
        List<Paragraph> paragraphs = new ArrayList<>();
        for (Part part : EnumSet.range(first, last)) {
            List<Line> lines = new ArrayList<>(script.lines(part));
            String name = CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, part.name());
            // A few versions go into the dependencies' chain, and a long list stays apart, where modules can share it.
            boolean joined = script.lines(Part.VERSIONS).size() <= FEW_VERSIONS
                    && !script.lines(Part.DEPENDENCIES).isEmpty();
            if (joined && part == Part.VERSIONS) {
                continue;
            }
            if (joined && part == Part.DEPENDENCIES) {
                lines.addAll(0, script.lines(Part.VERSIONS));
            }
            if (part == Part.TASKS) {
                lines.forEach(line -> paragraphs.add(new Paragraph(nameIn(line.text()), text(part, List.of(line)))));
            } else if (part == Part.ABOUT) {
                // Each long element stands alone, so that modules can share it.
                Map<Boolean, List<Line>> byLength = lines.stream()
                        .collect(Collectors.partitioningBy(line -> line.text().contains("\"\"\"")));
                Stream.concat(
                                Stream.of(byLength.getOrDefault(false, List.of())),
                                byLength.getOrDefault(true, List.of()).stream().map(List::of))
                        .filter(some -> !some.isEmpty())
                        .forEach(some -> paragraphs.add(new Paragraph(
                                some.size() == 1 ? nameIn(some.get(0).text()) : name, text(part, some))));
            } else if (!lines.isEmpty()) {
                paragraphs.add(new Paragraph(name, text(part, lines)));
            }
        }
        return paragraphs;
    }

    private static String nameIn(String statement) {
        Matcher quoted = FIRST_NAME.matcher(statement);
        return quoted.find() && Character.isLetter(quoted.group(1).charAt(0))
                ? CaseFormat.LOWER_HYPHEN.to(CaseFormat.LOWER_CAMEL, quoted.group(1))
                : "task";
    }

    /** Each run of lines with one condition gets one {@code if}. */
    private static String text(Part part, List<Line> lines) {
        StringBuilder text = new StringBuilder();
        for (int start = 0, end = 0; start < lines.size(); start = end) {
            String condition = lines.get(start).condition();
            while (end < lines.size() && lines.get(end).condition().equals(condition)) {
                end++;
            }
            String body = statements(
                    part, lines.subList(start, end).stream().map(Line::text).toList());
            text.append(condition.isEmpty() ? body : JavaText.block("if (" + condition + ")", body));
        }
        return text.toString();
    }

    private static String statements(Part part, List<String> lines) {
        String opening = TASKS.get(part);
        if (opening != null) {
            return opening + JavaText.lambda(lines, 104 - opening.length()) + ");\n";
        }
        if (part == Part.VERSIONS || part == Part.DEPENDENCIES) {
            return lines.size() == 1
                    ? "lib.dependencies." + lines.get(0) + ";\n"
                    : "lib.dependencies\n"
                            + JavaText.indent(JavaText.indent(lines.stream()
                                    .distinct()
                                    .map(call -> "." + call)
                                    .collect(Collectors.joining("\n", "", ";\n"))));
        }
        return JavaText.statements(lines.stream()
                .map(line -> part == Part.SETTING ? "lib." + line : line)
                .toList());
    }

    /** A method's body: the paragraphs, after the variables that they use. The convention is applied even if it is not used. */
    static String body(String convention, List<String> paragraphs) {
        String code = String.join("\n", paragraphs);
        StringBuilder variables = new StringBuilder();
        if (!convention.isEmpty() || JavaText.uses(code, "lib")) {
            variables
                    .append(JavaText.uses(code, "lib") ? "var lib = " : "")
                    .append("project.apply(")
                    .append(convention.isEmpty() ? "JavaLibrary" : convention)
                    .append(".class);\n");
        }
        Stream.of(List.of("model", "MavenModel"), List.of("maven", "MavenPlugins"))
                .filter(variable -> JavaText.uses(code, variable.get(0)))
                .forEach(variable -> variables.append(
                        "var " + variable.get(0) + " = project.apply(" + variable.get(1) + ".class);\n"));
        return variables.isEmpty() || code.isEmpty() ? variables + code : variables + "\n" + code;
    }

    static String buildFile(String body, List<String> comment) {
        return file(
                comment,
                JavaText.block(
                        "public class Build implements BuildScript",
                        "@Override\n" + JavaText.block("public void configure(Project project)", body)));
    }

    static String file(List<String> comment, String type) {
        StringBuilder text = new StringBuilder();
        IMPORTS.forEach((imported, names) -> {
            if (Splitter.on(' ').splitToStream(names).anyMatch(name -> JavaText.uses(type, name))) {
                text.append("import ").append(imported).append(";\n");
            }
        });
        text.append('\n');
        comment.forEach(
                line -> text.append("// ").append(line.replace("\\", "/")).append('\n'));
        return text + type;
    }
}
