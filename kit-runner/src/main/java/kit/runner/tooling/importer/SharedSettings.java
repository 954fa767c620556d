package kit.runner.tooling.importer;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import kit.runner.tooling.importer.BuildFileText.Paragraph;
import kit.runner.tooling.importer.ModuleScript.Line;
import kit.runner.tooling.importer.ModuleScript.Part;

/** Moves what several modules have in common into one class in {@code build-logic/}. */
final class SharedSettings {
    static final String FILE = "build-logic/Shared.java";

    /** A shorter paragraph reads better where it is used. */
    private static final int WORTH_A_METHOD = 200;

    /** Under Maven's rules the order of these lines matters, or they belong to one module. */
    private static final Set<Part> NEVER_COMMON =
            EnumSet.of(Part.NOT_CARRIED, Part.DEPENDENCIES, Part.TASKS, Part.SUBPROJECTS);

    private final List<ModuleScript> sharing;
    private final Map<String, String> methods = new LinkedHashMap<>();
    private final Map<String, String> namesByText = new HashMap<>();
    private final Multiset<String> uses = HashMultiset.create();

    /** It takes the lines that all Java modules have out of their scripts. */
    SharedSettings(List<ModuleScript> scripts) {
        List<ModuleScript> java =
                scripts.stream().filter(script -> script.module.isJava()).toList();
        sharing = java.size() > 1 ? java : List.of();
        if (!sharing.isEmpty()) {
            List<String> common = BuildFileText.paragraphs(takeCommon(), Part.PROJECT, Part.ABOUT).stream()
                    .map(Paragraph::text)
                    .toList();
            methods.put("settings", BuildFileText.body("", common));
        }
        scripts.forEach(script ->
                BuildFileText.paragraphs(script, Part.PROJECT, Part.ABOUT).forEach(one -> uses.add(one.text())));
    }

    private ModuleScript takeCommon() {
        ModuleScript common = new ModuleScript(sharing.get(0).module);
        for (Part part : Sets.difference(EnumSet.allOf(Part.class), NEVER_COMMON)) {
            for (Line line : List.copyOf(sharing.get(0).lines(part))) {
                if (!line.text().startsWith("mainClass")
                        && sharing.stream()
                                .allMatch(script ->
                                        script.lines(part).contains(line) && mayComeFirst(line, script.lines(part)))) {
                    common.lines(part).add(line);
                    sharing.forEach(script -> script.lines(part).remove(line));
                }
            }
        }
        return common;
    }

    /** Shared lines run before a module's own. So where order matters, a line must be the module's first for that setting. */
    private static boolean mayComeFirst(Line line, List<Line> lines) {
        String subject = line.text().split("\\.(clear|from|add|addAll|set|put)\\(|\\(", 2)[0];
        return line.text()
                        .matches(
                                "(?s)force\\(.*|model\\.(elements|properties)\\..*|t\\.(systemProperties|environment)\\..*")
                || lines.stream()
                        .filter(other -> other.text().startsWith(subject))
                        .findFirst()
                        .orElseThrow()
                        .equals(line);
    }

    /** The body of a module's {@code configure}. */
    String bodyOf(ModuleScript script) {
        List<String> own = new ArrayList<>();
        if (sharing.contains(script)) {
            own.add("Shared.settings(project);\n");
        }
        for (Paragraph paragraph : BuildFileText.paragraphs(script, Part.PROJECT, Part.ABOUT)) {
            if (uses.count(paragraph.text()) < 2 || paragraph.text().length() < WORTH_A_METHOD) {
                own.add(paragraph.text());
                continue;
            }
            String call = "Shared." + namesByText.computeIfAbsent(paragraph.text(), text -> addMethod(paragraph))
                    + "(project);\n";
            own.add(
                    !own.isEmpty() && own.get(own.size() - 1).startsWith("Shared.")
                            ? own.remove(own.size() - 1) + call
                            : call);
        }
        Stream<String> first = BuildFileText.paragraphs(script, Part.NOT_CARRIED, Part.NOT_CARRIED).stream()
                .map(Paragraph::text);
        Stream<String> last = BuildFileText.paragraphs(script, Part.SUBPROJECTS, Part.SUBPROJECTS).stream()
                .map(Paragraph::text);
        return Stream.of(first, Stream.of(BuildFileText.body(script.convention(), own)), last)
                .flatMap(texts -> texts)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private String addMethod(Paragraph paragraph) {
        String name = paragraph.name();
        for (int number = 2; methods.containsKey(name) || !SourceVersion.isName(name); number++) {
            name = paragraph.name() + number;
        }
        methods.put(name, BuildFileText.body("", List.of(paragraph.text())));
        return name;
    }

    /** The class, once every module's body has been asked for. Empty if nothing is shared. */
    Optional<String> source() {
        String members = methods.entrySet().stream()
                .map(method -> JavaText.block(
                        "public static void " + method.getKey() + "(Project project)", method.getValue()))
                .collect(Collectors.joining("\n"));
        return Optional.of(members)
                .filter(text -> !text.isEmpty())
                .map(text -> BuildFileText.file(
                        List.of(),
                        "/** What several modules have in common. Each one's Build.java says the rest. */\n"
                                + JavaText.block("public class Shared", text)));
    }
}
