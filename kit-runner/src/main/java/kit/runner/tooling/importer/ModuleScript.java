package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.JavaText.quote;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The lines of one module's Build.java, grouped by their part of the file. */
final class ModuleScript {
    /** The parts of a Build.java, in order. A line has no semicolon. */
    enum Part {
        /** Statements that fail the build. */
        NOT_CARRIED,
        /** Statements on {@code project}. */
        PROJECT,
        /** Members of the convention {@code lib}, without that name. */
        SETTING,
        /** Calls on {@code dependencies} that only choose versions. */
        VERSIONS,
        DEPENDENCIES,
        /** Statements, most of them on {@code model}. */
        MODEL,
        /** From here to {@link #JAR}, statements on the task {@code t}. */
        EVERY_COMPILE,
        COMPILE,
        TEST_COMPILE,
        TEST,
        JAR,
        /** Statements that each make a paragraph, and whose order matters. */
        TASKS,
        /** Statements on {@code model} that only describe and publish the module. */
        ABOUT,
        SUBPROJECTS
    }

    /** A line, and the Java expression under which it applies; empty if it always does. */
    record Line(String text, String condition) {}

    final MavenModule module;
    final MavenText text;

    private final ListMultimap<Part, Line> lines =
            MultimapBuilder.enumKeys(Part.class).arrayListValues().build();
    private final Set<Note> notes = new LinkedHashSet<>();
    private String convention = "";
    private boolean usesTarget;

    ModuleScript(MavenModule module) {
        this.module = module;
        text = new MavenText(module);
    }

    void add(Part part, String line) {
        lines(part).add(new Line(line, ""));
    }

    void addAll(Part part, List<String> more) {
        more.forEach(line -> add(part, line));
    }

    /** The part's mutable list. */
    List<Line> lines(Part part) {
        return lines.get(part);
    }

    Stream<String> allText() {
        return lines.values().stream().map(Line::text);
    }

    void leaveOut(Note.Consequence consequence, String what) {
        if (notes.add(new Note(consequence, what)) && consequence.failsTheBuild()) {
            add(Part.NOT_CARRIED, "MavenModel.notCarried(" + quote(what.replaceAll("\\s+", " ")) + ")");
        }
    }

    Set<Note> notes() {
        return notes;
    }

    /** The simple name of the convention that {@code lib} is; empty for a module that only groups others. */
    String convention() {
        return convention;
    }

    void convention(String name) {
        convention = name;
    }

    void makeApplication(String mainClass) {
        convention = "JavaApplication";
        add(Part.SETTING, "mainClass.set(" + quote(mainClass) + ")");
    }

    boolean isApplication() {
        return convention.equals("JavaApplication");
    }

    /** For a module whose code has the name of Maven's build directory built in. */
    void useTargetDirectory() {
        usesTarget = true;
        add(Part.MODEL, "maven.useTargetDirectory()");
        leaveOut(
                Note.Consequence.NONE,
                "what Maven left in target/: the code names that directory, so kit empties and fills it");
    }

    boolean usesTarget() {
        return usesTarget;
    }

    /** See {@link MavenText#expression}. */
    String string(String value) {
        return text.expression(value, usesTarget);
    }

    /** Lines that add the values to a list property of the task, several per line. An option stays with its value. */
    List<String> linesFor(String property, List<String> values) {
        List<List<String>> rows = new ArrayList<>();
        boolean alone = true;
        for (String value : values) {
            boolean full = !rows.isEmpty()
                    && String.join("    ", rows.get(rows.size() - 1)).length() + value.length() > 60;
            if (alone
                    || text.needsModel(value)
                    || (full && (value.startsWith("-") || !values.get(0).startsWith("-")))) {
                rows.add(new ArrayList<>());
            }
            alone = text.needsModel(value);
            rows.get(rows.size() - 1).add(string(value));
        }
        return rows.stream()
                .map(row -> "t." + property
                        + (row.size() == 1
                                ? ".add(" + row.get(0) + ")"
                                : ".addAll(List.of(" + String.join(", ", row) + "))"))
                .toList();
    }
}
