package kit.runner.tooling.importer;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The lines of one module's Build.java, grouped by their part of the file. */
final class ModuleScript {
    /** The parts of a Build.java, in order. */
    enum Part {
        /** Statements on {@code project}. */
        PROJECT,
        /** Members of the convention, without the variable's name. */
        SETTING,
        /** Calls on {@code dependencies} that only choose versions. */
        VERSIONS,
        DEPENDENCY,
        /** From here on, statements on the task {@code t}. */
        EVERY_COMPILE,
        COMPILE,
        TEST_COMPILE,
        RESOURCES,
        TEST_RESOURCES,
        TEST,
        JAR
    }

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{env\\.([^}]+)}");

    private static final Escaper JAVA_STRING = Escapers.builder()
            .addEscape('\\', "\\\\")
            .addEscape('"', "\\\"")
            .addEscape('\n', "\\n")
            .addEscape('\r', "\\r")
            .addEscape('\t', "\\t")
            .build();

    final MavenModule module;
    private final ListMultimap<Part, String> lines =
            MultimapBuilder.enumKeys(Part.class).arrayListValues().build();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private boolean application;

    ModuleScript(MavenModule module) {
        this.module = module;
    }

    void add(Part part, String line) {
        lines(part).add(line);
    }

    /** The part's mutable list, so that the caller can remove shared lines. */
    List<String> lines(Part part) {
        return lines.get(part);
    }

    void leaveOut(String what) {
        leftOut.add(what);
    }

    Set<String> leftOut() {
        return leftOut;
    }

    void makeApplication(String mainClass) {
        application = true;
        add(Part.SETTING, "mainClass.set(" + quote(mainClass) + ")");
    }

    boolean isApplication() {
        return application;
    }

    static String quote(String text) {
        return '"' + JAVA_STRING.escape(text) + '"';
    }

    static String quote(Collection<String> texts) {
        return texts.stream().map(ModuleScript::quote).collect(Collectors.joining(", "));
    }

    /** An expression for the text, in which this machine's directories and the environment are looked up when the build runs. */
    String string(String text) {
        if (text.equals(module.model().getVersion())) {
            return "project.version().get()";
        }
        Map<String, String> places = new LinkedHashMap<>();
        places.put(module.model().getBuild().getDirectory(), "project.buildDir().get()");
        places.put(module.dir().toString(), "project.dir()");
        places.put(System.getProperty("user.home") + File.separator, "System.getProperty(\"user.home\") + \"/\"");
        Matcher special = Pattern.compile(VARIABLE + "|"
                        + places.keySet().stream().map(Pattern::quote).collect(Collectors.joining("|")))
                .matcher(text);
        List<String> parts = new ArrayList<>();
        int end = 0;
        while (special.find()) {
            parts.add(quote(text.substring(end, special.start())));
            parts.add(
                    special.group(1) != null ? lookUp(special.group(), special.group(1)) : places.get(special.group()));
            end = special.end();
        }
        parts.add(quote(text.substring(end)));
        parts.removeIf(part -> part.equals("\"\"") && !text.isEmpty());
        return parts.size() == 1
                        && places.containsValue(parts.get(0))
                        && parts.get(0).startsWith("project.")
                ? parts.get(0) + ".toString()"
                : String.join(" + ", parts);
    }

    private String lookUp(String reference, String variable) {
        Matcher hidden = PrivateValues.REFERENCE.matcher(reference);
        return (hidden.matches()
                        ? "project.property(" + quote(hidden.group(1))
                        : "project.environment(" + quote(variable))
                + ").getOrElse(\"\")";
    }

    /** Lines that add the values to a list property, several per line. An option stays with its value. */
    List<String> addAll(String property, List<String> values) {
        List<List<String>> rows = new ArrayList<>();
        for (String value : values) {
            if (rows.isEmpty()
                    || (value.startsWith("-")
                            && String.join("    ", rows.get(rows.size() - 1)).length() + value.length() > 50)) {
                rows.add(new ArrayList<>());
            }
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
