package kit.compiler;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Adds the fix to the compile errors that newcomers to kit's API meet most. */
final class Hints {

    /** Members that users often expect a type to have, and that it lacks. Both are regular expressions, and the first matches the start of a qualified name. */
    private record Missing(String type, String members, String hint) {}

    private static final List<Missing> MISSING = List.of(
            new Missing(
                    "kit.api.Project",
                    "dependencies",
                    "Dependencies belong to the Java convention: project.apply(JavaLibrary.class).dependencies."),
            new Missing("kit.api.TaskContainer", "create", "Every task is lazy. Use register(...)."),
            new Missing(
                    "kit.api.TaskContainer", "getByName|findByName|getByPath", "Every task is lazy. Use named(...)."),
            new Missing(
                    "kit.api.Task(Container|Collection)",
                    "all|each|forEach",
                    "Every task is lazy. Use configureEach(...)."),
            new Missing("kit.api.\\w*Property", "convention", "Use defaultTo(...)."),
            new Missing(
                    "kit.jvm.JavaLibrary", "mainClass|start|fatJar", "For a program, apply JavaApplication instead."),
            new Missing("kit.api.", "get[A-Z]\\w*", "kit's accessors have no 'get': tasks(), name(), version()."));

    private Hints() {}

    /** The hint for an error, by javac's code for it and by the syntax tree that it points at. */
    static Optional<String> of(String code, @Nullable TreePath at, Trees trees) {
        if (code.equals("compiler.err.class.public.should.be.in.file")) {
            return Optional.of(
                    "In Build.java the public class is named Build. Others can be nested in it, or go into build-logic/.");
        }
        if (code.equals("compiler.err.unclosed.char.lit")) {
            return Optional.of("In Java a string takes double quotes.");
        }
        if (at == null) {
            return Optional.empty();
        }
        Function<Tree, String> typeOf = tree -> String.valueOf(trees.getTypeMirror(new TreePath(at, tree)));
        if (code.startsWith("compiler.err.cant.resolve")) {
            return at.getLeaf() instanceof MemberSelectTree select
                    ? forMissing(
                            typeOf.apply(select.getExpression()),
                            select.getIdentifier().toString())
                    : at.getLeaf() instanceof IdentifierTree name
                            ? importFor(name.getName().toString())
                            : Optional.empty();
        }
        if (!code.equals("compiler.err.prob.found.req") && !code.startsWith("compiler.err.cant.apply.symbol")) {
            return Optional.empty();
        }
        Tree around = at.getParentPath().getLeaf();
        if (around instanceof AssignmentTree assignment
                && typeOf.apply(assignment.getVariable()).matches("kit\\.api\\.\\w*Property.*")) {
            return Optional.of("A property is not assigned; call its set(...).");
        }
        if (around instanceof MethodInvocationTree call
                && call.getMethodSelect() instanceof MemberSelectTree method
                && method.getIdentifier().contentEquals("set")
                && typeOf.apply(method.getExpression()).equals("kit.api.Property<java.lang.Integer>")
                && call.getArguments().stream().map(typeOf).toList().equals(List.of("java.lang.String"))) {
            return Optional.of("Write the number without quotes.");
        }
        return Optional.empty();
    }

    private static Optional<String> forMissing(String type, String member) {
        return MISSING.stream()
                .filter(missing -> member.matches(missing.members()) && type.matches(missing.type() + ".*"))
                .map(Missing::hint)
                .findFirst();
    }

    /** The innermost tree with the error's extent; null if there is none. */
    static @Nullable TreePath treeAt(Diagnostic<?> error, CompilationUnitTree unit, Trees trees) {
        SourcePositions positions = trees.getSourcePositions();
        List<Tree> found = new ArrayList<>();
        new TreeScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
                if (tree != null
                        && positions.getStartPosition(unit, tree) == error.getStartPosition()
                        && positions.getEndPosition(unit, tree) == error.getEndPosition()) {
                    found.add(tree);
                }
                return super.scan(tree, null);
            }
        }.scan(unit.getTypeDecls(), null);
        return found.isEmpty() ? null : TreePath.getPath(unit, found.get(found.size() - 1));
    }

    private static Optional<String> importFor(String name) {
        return Stream.concat(ApiClassLoader.PUBLIC.stream(), Stream.of("java.nio.file", "java.util", "java.time"))
                .map(packageName -> packageName + "." + name)
                .filter(type -> Hints.class.getResource("/" + type.replace('.', '/') + ".class") != null
                        || Object.class.getResource("/" + type.replace('.', '/') + ".class") != null)
                .findFirst()
                .map(type -> "Add: import " + type + ";");
    }
}
