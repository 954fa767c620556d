package kit.runner.tooling.importer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.runner.tooling.importer.ModuleScript.Part;
import org.jspecify.annotations.Nullable;

/** Lays out a Build.java. */
final class BuildFileText {
    private static final String INDENT = "    ";

    /** How each task's lines are introduced; {@code %s} is the convention's variable. */
    private static final Map<Part, String> TASKS = new EnumMap<>(Map.of(
            Part.EVERY_COMPILE, "project.tasks().withType(JavaCompile.class).configureEach",
            Part.COMPILE, "%s.compileJava.configure",
            Part.TEST_COMPILE, "%s.tests.compileJava.configure",
            Part.RESOURCES, "%s.main.processResources.configure",
            Part.TEST_RESOURCES, "%s.tests.processResources.configure",
            Part.TEST, "%s.test.configure",
            Part.JAR, "%s.jar.configure"));

    private BuildFileText() {}

    /** {@code shared} has the lines that all modules have in common, if this is the root of several. */
    static String of(
            ModuleScript script, List<String> subprojects, @Nullable ModuleScript shared, Collection<String> leftOut) {
        List<String> paragraphs = new ArrayList<>(List.of(statements(script.lines(Part.PROJECT))));
        if (script.module.isJava()) {
            String variable = script.isApplication() ? "app" : "lib";
            paragraphs.addAll(java(
                    script,
                    variable,
                    "var " + variable + " = project.apply("
                            + (script.isApplication() ? "JavaApplication" : "JavaLibrary") + ".class)"));
        }
        if (shared != null) {
            paragraphs.add(statements(List.of(
                    "project.subprojects(module -> module.whenApplied(JavaLibrary.class, Build::shareSettings))")));
        }
        paragraphs.add(statements(subprojects.stream()
                .map(dir -> "project.subproject(" + ModuleScript.quote(dir) + ")")
                .toList()));
        String members = "@Override\n" + block("public void configure(Project project)", paragraphs);
        if (shared != null) {
            List<String> common = java(shared, "lib", "");
            if (!shared.lines(Part.PROJECT).isEmpty() || common.stream().anyMatch(text -> text.contains("project."))) {
                common.add(0, "Project project = lib.project();\n" + statements(shared.lines(Part.PROJECT)));
            }
            members += "\n/** What every module has. Its own Build.java says the rest. */\n"
                    + block("private static void shareSettings(JavaLibrary lib)", common);
        }
        String type = block("public class Build implements BuildScript", List.of(members));
        return (type.contains("Charset.forName") ? "import java.nio.charset.Charset;\n" : "")
                + (type.contains("List.of(") ? "import java.util.List;\n" : "") + "import kit.api.*;\n"
                + (type.contains("JavaLibrary") || type.contains("JavaApplication") ? "import kit.jvm.*;\n" : "") + "\n"
                + (leftOut.isEmpty()
                        ? ""
                        : "// Not carried over from pom.xml:\n"
                                + leftOut.stream()
                                        .map(note -> "//   "
                                                + note.replaceAll("\\s+", " ").replace("\\", "/") + "\n")
                                        .collect(Collectors.joining()))
                + type;
    }

    private static List<String> java(ModuleScript script, String variable, String first) {
        List<String> paragraphs = new ArrayList<>();
        paragraphs.add(statements(Stream.concat(
                        Stream.of(first).filter(line -> !line.isEmpty()),
                        script.lines(Part.SETTING).stream().map(line -> variable + "." + line))
                .toList()));
        List<String> calls = Stream.concat(script.lines(Part.VERSIONS).stream(), script.lines(Part.DEPENDENCY).stream())
                .distinct()
                .toList();
        if (calls.size() == 1) {
            paragraphs.add(variable + ".dependencies." + calls.get(0) + ";\n");
        } else if (!calls.isEmpty()) {
            paragraphs.add(variable + ".dependencies\n"
                    + indent(indent(
                            calls.stream().map(call -> "." + call).collect(Collectors.joining("\n", "", ";\n")))));
        }
        TASKS.forEach((part, opening) -> {
            List<String> lines = script.lines(part);
            String start = opening.replace("%s", variable) + "(t ->";
            if (lines.size() == 1
                    && !lines.get(0).contains("\n")
                    && start.length() + lines.get(0).length() < 108) {
                paragraphs.add(start + " " + lines.get(0) + ");\n");
            } else if (!lines.isEmpty()) {
                paragraphs.add(block(start, List.of(statements(lines))).stripTrailing() + ");\n");
            }
        });
        return paragraphs;
    }

    private static String statements(List<String> lines) {
        return lines.stream().map(line -> line + ";\n").collect(Collectors.joining());
    }

    private static String block(String head, List<String> paragraphs) {
        return head + " {\n"
                + indent(paragraphs.stream().filter(text -> !text.isEmpty()).collect(Collectors.joining("\n"))) + "}\n";
    }

    private static String indent(String text) {
        return text.lines()
                .map(line -> (line.isEmpty() ? "" : INDENT + line) + "\n")
                .collect(Collectors.joining());
    }
}
