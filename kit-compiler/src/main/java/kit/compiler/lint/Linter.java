package kit.compiler.lint;

import com.github.javaparser.JavaParser;
import com.github.javaparser.JavaToken;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.compiler.Source;

/** The rules, applied to one file. */
public final class Linter {
    private static final Set<String> READS = Set.of("get", "getOrNull", "getOrElse", "isPresent", "files", "entries");
    private static final Pattern FILE_WORK =
            Pattern.compile("(read|write|new|create|delete|set)\\w*|copy|move|lines|list|walk|walkFileTree|find");
    private static final Set<String> PROJECT_WORK = Set.of("copy", "sync", "delete", "mkdir", "exec", "javaexec");
    private static final Set<String> WORKING_TYPES = Set.of(
            "ProcessBuilder", "FileInputStream", "FileOutputStream", "FileReader", "FileWriter", "RandomAccessFile");
    private static final Set<String> CHANGES = Set.of(
            "set",
            "defaultTo",
            "add",
            "addAll",
            "put",
            "putAll",
            "from",
            "into",
            "include",
            "exclude",
            "rename",
            "expand",
            "delete",
            "commandLine",
            "dependsOn",
            "mustRunAfter",
            "shouldRunAfter",
            "finalizedBy",
            "preparedBy",
            "doFirst",
            "doLast",
            "onlyIf",
            "enabled",
            "timeout",
            "file",
            "dir",
            "property",
            "register",
            "replace",
            "configure",
            "configureEach",
            "whenConfigured");
    private static final Set<String> TAKE_INPUTS =
            Set.of("from", "file", "dir", "files", "fileTree", "zipTree", "tarTree");
    private static final Pattern BUILD_PATH = Pattern.compile("(\\./|(\\.\\./)+[^/]+/)?build(/.*)?");

    /** The mistakes that are reported. Each is reported at most once per line. */
    private enum Rule {
        EAGER_TASK(
                "%s() constructs this task on every run, needed or not",
                "Use its handle: configure(t -> ...) to change it, flatMap(t -> ...) to reach a property."),
        EAGER_READ(
                "%s() reads this during configuration, so later settings and its tasks are lost",
                "Pass it on as it is, derive from it with map(...), or read it in an action."),
        WORK_DURING_CONFIGURATION(
                "this works on files or processes during configuration, on every run and unseen by up-to-date checks",
                "Move it into an action, such as doLast(...), or into Provider.lazy(...)."),
        CONFIGURATION_IN_ACTION(
                "%s(...) changes the configuration inside an action, when tasks can no longer be changed",
                "Move it to where the task is registered. To pass on a computed value, use @OutputValue."),
        HARD_CODED_OUTPUT_PATH(
                "dependsOn is paired with a hard-coded path into the build directory, which goes stale when the output moves",
                "Give the task itself, as in from(producer), or its output, and drop both.");

        /** {@code %s} stands for the method's name. */
        private final String cause;

        private final String fix;

        Rule(String cause, String fix) {
            this.cause = cause;
            this.fix = fix;
        }
    }

    private record Violation(int line, Rule rule) {}

    private final Source source;
    private final CompilationUnit unit;
    private final Stages stages;
    private final Map<Violation, Finding> findings = new LinkedHashMap<>();

    private Linter(Source source, CompilationUnit unit) {
        this.source = source;
        this.unit = unit;
        stages = new Stages(unit);
    }

    /** The findings, by line. A file that does not parse is a {@link Problem}. */
    public static List<Finding> lint(Source source) {
        ParseResult<CompilationUnit> parsed = new JavaParser(
                        new ParserConfiguration().setLanguageLevel(ParserConfiguration.LanguageLevel.BLEEDING_EDGE))
                .parse(source.text());
        if (!parsed.isSuccessful()) {
            int line = parsed.getProblem(0)
                    .getLocation()
                    .map(tokens -> nextWord(tokens.getBegin()))
                    .flatMap(JavaToken::getRange)
                    .map(range -> range.begin.line)
                    .orElse(0);
            throw new Problem(
                    Origin.of(source.name(), line),
                    "kit lint cannot parse the file at or near this line\n'kit tasks' shows the compiler's error, if it has one.");
        }
        Linter linter = new Linter(source, parsed.getResult().orElseThrow());
        linter.unit.findAll(MethodCallExpr.class).forEach(linter::check);
        for (ObjectCreationExpr made : linter.unit.findAll(ObjectCreationExpr.class)) {
            if (WORKING_TYPES.contains(made.getType().getNameAsString()) && linter.isConfiguring(made)) {
                linter.report(made, Rule.WORK_DURING_CONFIGURATION);
            }
        }
        return linter.findings.values().stream()
                .sorted(Comparator.comparingInt(finding -> finding.origin().line()))
                .toList();
    }

    /** JavaParser points at the last token that it could take. */
    private static JavaToken nextWord(JavaToken last) {
        return Stream.iterate(last.getNextToken(), Optional::isPresent, token -> token.flatMap(JavaToken::getNextToken))
                .flatMap(Optional::stream)
                .filter(token -> !token.getCategory().isWhitespaceOrComment())
                .findFirst()
                .orElse(last);
    }

    private boolean isConfiguring(Node node) {
        return Set.of(Stages.Stage.CONFIGURATION, Stages.Stage.LATE_CONFIGURATION)
                .contains(stages.of(node));
    }

    private void check(MethodCallExpr call) {
        String name = call.getNameAsString();
        Expression scope = call.getScope().orElse(null);
        TypeGuesses.Kind receiver = scope == null ? TypeGuesses.Kind.UNKNOWN : TypeGuesses.of(scope);
        boolean lazy = receiver == TypeGuesses.Kind.HANDLE || receiver == TypeGuesses.Kind.LAZY;
        if (READS.contains(name) && lazy && stages.of(call) == Stages.Stage.CONFIGURATION) {
            report(call.getName(), receiver == TypeGuesses.Kind.HANDLE ? Rule.EAGER_TASK : Rule.EAGER_READ);
        }
        String text = String.valueOf(scope);
        boolean work = (text.matches("(java\\.nio\\.file\\.)?Files")
                        && FILE_WORK.matcher(name).matches())
                || (receiver == TypeGuesses.Kind.PROJECT && PROJECT_WORK.contains(name))
                || (text.endsWith("getRuntime()") && name.equals("exec"));
        if (work && isConfiguring(call)) {
            report(call.getName(), Rule.WORK_DURING_CONFIGURATION);
        }
        if (CHANGES.contains(name)
                && scope != null
                && !call.getArguments().isEmpty()
                && stages.of(call) == Stages.Stage.ACTION
                && isSetting(scope, receiver)) {
            report(call.getName(), Rule.CONFIGURATION_IN_ACTION);
        }
        if (name.equals("dependsOn")) {
            checkPathsBeside(call);
        }
    }

    private boolean isSetting(Expression scope, TypeGuesses.Kind kind) {
        if (scope instanceof NameExpr variable && kind == TypeGuesses.Kind.LAZY) {
            return fieldsMarked(variable.getNameAsString(), "Input.*|Classpath|Output(File|Directory)|Internal");
        }
        if (scope instanceof FieldAccessExpr field) {
            return kind == TypeGuesses.Kind.LAZY && !fieldsMarked(field.getNameAsString(), "OutputValue");
        }
        return kind == TypeGuesses.Kind.TASK
                || kind == TypeGuesses.Kind.TASKS
                || kind == TypeGuesses.Kind.HANDLE
                || scope.toString().matches("inputs\\(\\)|outputs\\(\\)|.*\\.(version|group)\\(\\)");
    }

    /** Whether the file has a field of this name with such an annotation. */
    private boolean fieldsMarked(String name, String annotation) {
        return unit.findAll(FieldDeclaration.class).stream()
                .anyMatch(field -> field.getVariable(0).getNameAsString().equals(name)
                        && field.getAnnotations().stream()
                                .anyMatch(marking ->
                                        marking.getName().getIdentifier().matches(annotation)));
    }

    private void checkPathsBeside(MethodCallExpr dependsOn) {
        Node configuration = Stages.ancestors(dependsOn)
                .filter(node ->
                        node instanceof LambdaExpr lambda && Stages.CONFIGURING.contains(Stages.receiverOf(lambda)))
                .findFirst()
                .orElse(dependsOn);
        for (MethodCallExpr call : configuration.findAll(MethodCallExpr.class)) {
            if (takesInput(call)
                    && isConfiguring(call)
                    && call.getArguments().stream().anyMatch(Linter::isInBuildDirectory)) {
                report(call.getName(), Rule.HARD_CODED_OUTPUT_PATH);
            }
        }
    }

    private boolean takesInput(MethodCallExpr call) {
        Expression scope = call.getScope().orElse(null);
        if (call.getNameAsString().equals("set")) {
            return scope instanceof FieldAccessExpr field
                    && (field.getNameAsString().equals("inputFile")
                            || fieldsMarked(field.getNameAsString(), "Input(File|Directory)"));
        }
        boolean onlyNamesPath = call.getNameAsString().equals("file")
                && scope != null
                && TypeGuesses.of(scope) == TypeGuesses.Kind.PROJECT;
        return TAKE_INPUTS.contains(call.getNameAsString())
                && !onlyNamesPath
                && !String.valueOf(scope).matches("(?s).*outputs\\(\\)[^;]*");
    }

    private static boolean isInBuildDirectory(Expression argument) {
        if (argument instanceof StringLiteralExpr text) {
            return BUILD_PATH.matcher(text.getValue()).matches();
        }
        return argument instanceof MethodCallExpr call
                && (call.toString().contains("buildDir()")
                        || (Set.of("file", "of").contains(call.getNameAsString())
                                && call.getArguments().stream().limit(1).anyMatch(Linter::isInBuildDirectory)));
    }

    private void report(Node node, Rule rule) {
        int line = node.getBegin().orElseThrow().line;
        String method = node instanceof SimpleName name ? name.asString() : "";
        String message = rule.cause.replace("%s", method) + "\n" + rule.fix;
        findings.putIfAbsent(new Violation(line, rule), new Finding(Origin.of(source.name(), line), message));
    }
}
