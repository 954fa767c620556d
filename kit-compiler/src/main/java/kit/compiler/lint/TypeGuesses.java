package kit.compiler.lint;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.ast.type.Type;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Guesses an expression's type from its syntax and its file's declarations. When unsure it returns UNKNOWN, and nothing
 * is reported.
 */
final class TypeGuesses {
    /** A FIXED provider, such as a project property, has the same value whenever it is read. */
    enum Kind {
        PROJECT,
        TASKS,
        HANDLE,
        TASK,
        CONVENTION,
        LAZY,
        FIXED,
        UNKNOWN
    }

    private static final int DEEPEST = 30;
    private static final Set<String> DERIVING = Set.of(
            "map",
            "flatMap",
            "zip",
            "orElse",
            "filter",
            "resolve",
            "from",
            "include",
            "exclude",
            "asTree",
            "minus",
            "defaultTo",
            "add",
            "put");
    private static final Set<String> LAZY_TYPES = Set.of(
            "Property", "ListProperty", "SetProperty", "MapProperty", "PathProperty", "FileCollection", "FileTree");
    private static final Set<String> PER_PROJECT =
            Set.of("allprojects", "subprojects", "afterEvaluate", "beforeEvaluate");

    private TypeGuesses() {}

    static Kind of(Expression expression) {
        return of(expression, 0);
    }

    private static Kind of(Expression expression, int depth) {
        if (depth > DEEPEST) {
            return Kind.UNKNOWN;
        }
        if (expression instanceof NameExpr name) {
            return declarationOf(name)
                    .map(declaration -> ofDeclared(declaration, depth + 1))
                    .orElse(Kind.UNKNOWN);
        }
        if (expression instanceof FieldAccessExpr field) {
            Kind owner = of(field.getScope(), depth + 1);
            return owner == Kind.TASK || owner == Kind.CONVENTION || owner == Kind.LAZY ? Kind.LAZY : Kind.UNKNOWN;
        }
        return expression instanceof MethodCallExpr call ? ofCall(call, depth + 1) : Kind.UNKNOWN;
    }

    private static Kind ofCall(MethodCallExpr call, int depth) {
        String name = call.getNameAsString();
        Expression scope = call.getScope().orElse(null);
        if (scope == null) {
            return name.equals("project") ? Kind.PROJECT : Kind.UNKNOWN;
        }
        if (LAZY_TYPES.contains(scope.toString()) || (scope.toString().equals("Provider") && name.equals("lazy"))) {
            return Kind.LAZY;
        }
        Kind receiver = of(scope, depth);
        return switch (receiver) {
            case PROJECT -> ofProjectMethod(name);
            case TASKS ->
                Set.of("register", "named", "replace").contains(name)
                        ? Kind.HANDLE
                        : Set.of("withType", "matching").contains(name) ? Kind.TASKS : Kind.UNKNOWN;
            case HANDLE ->
                name.equals("get")
                        ? Kind.TASK
                        : Stages.CONFIGURING.contains(name)
                                ? Kind.HANDLE
                                : DERIVING.contains(name) ? Kind.LAZY : Kind.UNKNOWN;
            case TASK, CONVENTION ->
                name.equals("project")
                        ? Kind.PROJECT
                        : receiver == Kind.TASK
                                        && (!call.getArguments().isEmpty()
                                                || name.equals("inputs")
                                                || name.equals("outputs"))
                                ? Kind.TASK
                                : Kind.UNKNOWN;
            case LAZY, FIXED -> DERIVING.contains(name) ? receiver : Kind.UNKNOWN;
            case UNKNOWN -> Kind.UNKNOWN;
        };
    }

    private static Kind ofProjectMethod(String name) {
        return switch (name) {
            case "tasks" -> Kind.TASKS;
            case "subproject", "project", "root" -> Kind.PROJECT;
            case "apply" -> Kind.CONVENTION;
            case "property", "environment", "buildDir" -> Kind.FIXED;
            case "version", "group", "description", "files", "fileTree", "zipTree", "tarTree", "artifact" -> Kind.LAZY;
            default -> Kind.UNKNOWN;
        };
    }

    private static Kind ofDeclared(Node declaration, int depth) {
        if (declaration instanceof VariableDeclarator variable) {
            Kind initial =
                    variable.getInitializer().map(value -> of(value, depth)).orElse(Kind.UNKNOWN);
            return initial == Kind.UNKNOWN ? ofType(variable.getType()) : initial;
        }
        if (declaration.getParentNode().orElse(null) instanceof LambdaExpr lambda) {
            String method = Stages.receiverOf(lambda);
            if (Stages.CONFIGURING.contains(method) || Stages.ACTING.contains(method)) {
                return Kind.TASK;
            }
            return PER_PROJECT.contains(method)
                    ? Kind.PROJECT
                    : method.equals("whenApplied") ? Kind.CONVENTION : Kind.UNKNOWN;
        }
        return ofType(((Parameter) declaration).getType());
    }

    private static Kind ofType(Type type) {
        String name = type instanceof ClassOrInterfaceType named ? named.getNameAsString() : "";
        return switch (name) {
            case "Project" -> Kind.PROJECT;
            case "TaskContainer" -> Kind.TASKS;
            case "TaskProvider" -> Kind.HANDLE;
            default -> LAZY_TYPES.contains(name) ? Kind.LAZY : Kind.UNKNOWN;
        };
    }

    /** The nearest parameter, variable or field of this name in a scope around it. */
    static Optional<Node> declarationOf(NameExpr name) {
        return Stages.ancestors(name)
                .flatMap(scope -> scope.getChildNodes().stream())
                .flatMap(TypeGuesses::declaredBy)
                .filter(declared -> (declared instanceof Parameter parameter
                                ? parameter.getName()
                                : ((VariableDeclarator) declared).getName())
                        .equals(name.getName()))
                .findFirst();
    }

    private static Stream<Node> declaredBy(Node node) {
        if (node instanceof Parameter || node instanceof VariableDeclarator) {
            return Stream.of(node);
        }
        boolean holds = node instanceof FieldDeclaration
                || node instanceof VariableDeclarationExpr
                || node.getChildNodes().stream().limit(1).anyMatch(VariableDeclarationExpr.class::isInstance);
        return holds ? node.getChildNodes().stream().flatMap(TypeGuesses::declaredBy) : Stream.empty();
    }
}
