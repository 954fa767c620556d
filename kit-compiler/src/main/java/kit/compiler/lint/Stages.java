package kit.compiler.lint;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.ConstructorDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells when a piece of code runs, from the lambdas and methods around it. */
final class Stages {
    /** OTHER covers code that runs lazily, and code whose stage cannot be determined. */
    enum Stage {
        CONFIGURATION,
        LATE_CONFIGURATION,
        ACTION,
        OTHER
    }

    /** The methods whose lambda configures a task. */
    static final Set<String> CONFIGURING = Set.of("register", "configure", "configureEach", "whenConfigured");

    static final Set<String> ACTING = Set.of("doFirst", "doLast", "replaceAction");

    /** The methods whose lambda runs at the same stage as the call. */
    private static final Set<String> IMMEDIATE = Set.of(
            "allprojects",
            "subprojects",
            "whenApplied",
            "whenRegistered",
            "beforeEvaluate",
            "afterEvaluate",
            "addRule",
            "forEach",
            "ifPresent",
            "from",
            "into",
            "copy",
            "sync",
            "exec",
            "javaexec");

    private final CompilationUnit unit;
    private final Set<String> underway = new HashSet<>();

    Stages(CompilationUnit unit) {
        this.unit = unit;
    }

    static String receiverOf(LambdaExpr lambda) {
        return lambda.getParentNode()
                .filter(MethodCallExpr.class::isInstance)
                .map(call -> ((MethodCallExpr) call).getNameAsString())
                .orElse("");
    }

    static Stream<Node> ancestors(Node node) {
        return node.stream(Node.TreeTraversal.PARENTS);
    }

    Stage of(Node node) {
        for (Node outer : ancestors(node).toList()) {
            if (outer instanceof LambdaExpr lambda && !IMMEDIATE.contains(receiverOf(lambda))) {
                String method = receiverOf(lambda);
                return method.equals("whenConfigured")
                        ? Stage.LATE_CONFIGURATION
                        : CONFIGURING.contains(method)
                                ? Stage.CONFIGURATION
                                : ACTING.contains(method) ? Stage.ACTION : Stage.OTHER;
            }
            if (outer instanceof MethodDeclaration method) {
                return ofMethod(method);
            }
            if (outer instanceof ConstructorDeclaration || outer instanceof FieldDeclaration) {
                return isBuildLogic(outer) ? Stage.CONFIGURATION : Stage.OTHER;
            }
        }
        return Stage.OTHER;
    }

    /** A helper method has the stage of its callers in this file, if they all have the same one. */
    private Stage ofMethod(MethodDeclaration method) {
        String name = method.getNameAsString();
        if (method.isAnnotationPresent("TaskAction")) {
            return Stage.ACTION;
        }
        if (name.equals("configure") && takesProject(method)) {
            return Stage.CONFIGURATION;
        }
        if (!underway.add(name)) {
            return Stage.OTHER;
        }
        Set<Stage> callers = unit
                .findAll(
                        MethodCallExpr.class,
                        call -> call.getNameAsString().equals(name)
                                && call.getScope().isEmpty()
                                && !method.isAncestorOf(call))
                .stream()
                .map(this::of)
                .collect(Collectors.toSet());
        underway.remove(name);
        return callers.size() == 1 ? callers.iterator().next() : Stage.OTHER;
    }

    private static boolean takesProject(CallableDeclaration<?> callable) {
        return callable.getParameters().stream()
                .anyMatch(parameter -> parameter.getTypeAsString().endsWith("Project"));
    }

    /** Whether it is a member of a script, a convention or a task. */
    private static boolean isBuildLogic(Node member) {
        return member.getParentNode().orElse(null) instanceof ClassOrInterfaceDeclaration type
                && (type.getConstructors().stream().anyMatch(Stages::takesProject)
                        || type.getMethods().stream().anyMatch(method -> method.isAnnotationPresent("TaskAction"))
                        || type.getImplementedTypes().stream()
                                .anyMatch(parent -> parent.getNameAsString().equals("BuildScript")));
    }
}
