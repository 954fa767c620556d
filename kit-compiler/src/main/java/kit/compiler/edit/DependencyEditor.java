package kit.compiler.edit;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.VariableTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.compiler.Source;
import org.jspecify.annotations.Nullable;

/**
 * Adds a dependency to a Build.java where its author would have. It looks only at the statements directly in
 * {@code configure}: one inside a lambda, a loop or a condition may be about another project, or may not run.
 */
public final class DependencyEditor {
    /** The file's new text, the line of the dependency, and the coordinates that stood there before, if any. */
    public record Edit(String text, int line, @Nullable String replaced) {}

    /** One call in a chain on the project's {@code dependencies}. */
    private record Call(String scope, MethodInvocationTree tree, StatementTree statement) {}

    private static final Pattern BLANK_OR_COMMENT = Pattern.compile("\\s*(/\\*.*?\\*/\\s*)*(//.*)?");

    private final BuildSyntax syntax;
    private final BlockTree body;
    private final String project;
    private final Set<String> conventions = new HashSet<>();
    private final Set<String> dependencyVariables = new HashSet<>();
    private final List<Call> calls = new ArrayList<>();
    private @Nullable VariableTree library;
    private @Nullable ExpressionTree bareApply;

    /** The {@code libraries} are the simple names of the project's conventions that are Java libraries. */
    public DependencyEditor(Source source, Set<String> libraries) {
        syntax = BuildSyntax.of(source.text());
        MethodTree configure = syntax.configure()
                .orElseThrow(
                        () -> new Problem(
                                Origin.of(source.name(), 0),
                                "the class Build has no configure method of its own to add to\nAdd the dependency where it inherits one from."));
        body = configure.getBody();
        project = configure.getParameters().get(0).getName().toString();
        for (StatementTree statement : body.getStatements()) {
            if (statement instanceof VariableTree variable && variable.getInitializer() != null) {
                declare(variable, libraries);
            } else if (statement instanceof ExpressionStatementTree expression) {
                collect(expression.getExpression(), statement);
                if (libraries.contains(String.valueOf(appliedBy(expression.getExpression())))) {
                    bareApply = expression.getExpression();
                }
            }
        }
    }

    private void declare(VariableTree variable, Set<String> libraries) {
        String applied = appliedBy(variable.getInitializer());
        if (applied != null) {
            conventions.add(variable.getName().toString());
            library = library == null && libraries.contains(applied) ? variable : library;
        } else if (collect(variable.getInitializer(), variable)) {
            dependencyVariables.add(variable.getName().toString());
        }
    }

    /** The simple name of the convention, if the expression applies one to this project. */
    private @Nullable String appliedBy(ExpressionTree expression) {
        return expression instanceof MethodInvocationTree call
                        && call.getMethodSelect().toString().equals(project + ".apply")
                        && call.getArguments().size() == 1
                ? call.getArguments().get(0).toString().replaceFirst("(?:.*\\.)?(\\w+)\\.class", "$1")
                : null;
    }

    /**
     * Returns whether the expression is the project's {@code dependencies} or a call chain on it, and records those
     * calls.
     */
    private boolean collect(ExpressionTree expression, StatementTree statement) {
        if (expression instanceof IdentifierTree name) {
            return dependencyVariables.contains(name.toString());
        }
        if (expression instanceof MemberSelectTree field) {
            return field.getIdentifier().contentEquals("dependencies") && isConvention(field.getExpression());
        }
        if (expression instanceof MethodInvocationTree call
                && call.getMethodSelect() instanceof MemberSelectTree method
                && collect(method.getExpression(), statement)) {
            calls.add(new Call(method.getIdentifier().toString(), call, statement));
            return true;
        }
        return false;
    }

    /** A team's convention may hold the library in a field. */
    private boolean isConvention(ExpressionTree expression) {
        return conventions.contains(expression.toString())
                || appliedBy(expression) != null
                || (expression instanceof MemberSelectTree field && isConvention(field.getExpression()));
    }

    /**
     * Adds the coordinates to the scope, or changes the version if the library is already in that scope. With
     * {@code anyScope} it is looked for in all {@code scopes}.
     */
    public Edit add(String scope, String coordinates, Collection<String> scopes, boolean anyScope) {
        List<LiteralTree> present = calls.stream()
                .filter(call ->
                        anyScope ? scopes.contains(call.scope()) : call.scope().equals(scope))
                .flatMap(call -> call.tree().getArguments().stream())
                .flatMap(argument -> argument instanceof LiteralTree literal
                                && literal.getValue() instanceof String old
                                && withoutVersion(old).equals(withoutVersion(coordinates))
                        ? Stream.of(literal)
                        : Stream.empty())
                .toList();
        if (!present.isEmpty()) {
            StringBuilder edited = new StringBuilder(syntax.text());
            for (int i = present.size() - 1; i >= 0; i--) {
                edited.replace(syntax.start(present.get(i)), syntax.end(present.get(i)), '"' + coordinates + '"');
            }
            return new Edit(
                    edited.toString(),
                    syntax.lineOf(syntax.start(present.get(0))),
                    present.get(0).getValue().toString());
        }
        String link = "." + scope + "(\"" + coordinates + "\")";
        String text = last(call -> call.scope().equals(scope))
                .or(() -> last(call ->
                        scopes.contains(call.scope()) && call.scope().startsWith("test") == scope.startsWith("test")))
                .or(() -> last(call -> scopes.contains(call.scope())))
                .map(call -> after(call, link))
                .orElseGet(() -> firstOfItsKind(link));
        int changed = text.indexOf(
                link,
                Math.max(0, Arrays.mismatch(text.toCharArray(), syntax.text().toCharArray()) - link.length()));
        return new Edit(text, (int) text.substring(0, changed + 1).lines().count(), null);
    }

    private static List<String> withoutVersion(String coordinates) {
        List<String> parts = new ArrayList<>(List.of(coordinates.split(":", -1)));
        if (parts.size() > 2) {
            parts.remove(2);
        }
        return parts;
    }

    private Optional<Call> last(Predicate<Call> condition) {
        return calls.stream().filter(condition).reduce((first, second) -> second);
    }

    /** A chain with a call on each line gets another such line; otherwise there is a new statement. */
    private String after(Call call, String link) {
        MemberSelectTree method = (MemberSelectTree) call.tree().getMethodSelect();
        int name = syntax.end(method) - call.scope().length();
        if (!syntax.text().substring(syntax.lineStart(name), name).strip().equals(".")) {
            ExpressionTree start = calls.stream()
                    .filter(other -> other.statement().equals(call.statement()))
                    .map(other -> ((MemberSelectTree) other.tree().getMethodSelect()).getExpression())
                    .findFirst()
                    .orElseThrow();
            return after(
                    call.statement(), syntax.text().substring(syntax.start(start), syntax.end(start)) + link + ";");
        }
        int end = syntax.end(call.tree());
        String rest = syntax.restOfLine(end);
        String line = syntax.lineEnd() + syntax.indentAt(name) + link;
        String semicolon = rest.startsWith(";") ? ";" : "";
        String comment = rest.substring(semicolon.length());
        // A comment stays with the dependency that it is about.
        return BLANK_OR_COMMENT.matcher(comment).matches()
                ? syntax.replace(end, end + rest.length(), comment + line + semicolon)
                : syntax.replace(end, end, line);
    }

    private String after(StatementTree statement, String code) {
        int end = syntax.end(statement);
        String rest = syntax.restOfLine(end);
        int at = BLANK_OR_COMMENT.matcher(rest).matches() ? end + rest.length() : end;
        return syntax.replace(at, at, syntax.lineEnd() + syntax.indentAt(syntax.start(statement)) + code);
    }

    private String firstOfItsKind(String link) {
        if (library != null) {
            return after(library, library.getName() + ".dependencies" + link + ";");
        }
        if (bareApply != null) {
            return syntax.replace(syntax.end(bareApply), syntax.end(bareApply), ".dependencies" + link);
        }
        // apply() is safe to repeat: it returns the existing instance, whichever convention or parent project applied
        // it.
        String code = project + ".apply(" + (syntax.imports("kit.jvm.*", "kit.jvm.JavaLibrary") ? "" : "kit.jvm.")
                + "JavaLibrary.class).dependencies" + link + ";";
        if (!body.getStatements().isEmpty()) {
            return after(body.getStatements().get(body.getStatements().size() - 1), code);
        }
        int open = syntax.start(body) + 1;
        String indent = syntax.indentAt(open - 1);
        String closing =
                syntax.lineOf(open - 1) == syntax.lineOf(syntax.end(body) - 1) ? syntax.lineEnd() + indent : "";
        return syntax.replace(
                open, open, syntax.lineEnd() + indent + (indent.isEmpty() ? "    " : indent) + code + closing);
    }
}
