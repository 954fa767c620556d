package kit.jvm.compile;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Collects the classes that one file's code depends on, from its attributed syntax trees. */
final class UsageScanner extends TreeScanner<@Nullable Void, TreePath> {
    private final Trees trees;
    private final TypeGraph graph;
    private final Set<String> uses = new HashSet<>(Set.of(SourceFacts.ANYTHING));
    private final Set<String> inherits = new HashSet<>();
    private final Set<String> companions = new TreeSet<>();
    private final Set<String> constantsFrom = new TreeSet<>();
    private final Set<TypeMirror> met = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<TypeMirror> inherited = new ArrayList<>();
    private boolean inConstant;
    private boolean hasLambda;

    UsageScanner(Trees trees, TypeGraph graph) {
        this.trees = trees;
        this.graph = graph;
    }

    /** Call this right after attribution, before javac desugars the class. */
    void scanClass(TreePath unit, Tree declaration, Set<Name> names) {
        scan(unit.getCompilationUnit().getImports(), unit);
        scan(declaration, unit);
        TypeGraph.Walk walk = graph.new Walk();
        for (TypeElement supertype : graph.withSupertypes(inherited)) {
            inherits.add(graph.nameOf(supertype));
            walk.addMethods(supertype, name -> true);
        }
        met.forEach(walk::add);
        // A lambda is matched against overloads that are not chosen, and no tree has the type of a constructor.
        for (TypeElement type : List.copyOf(walk.found())) {
            walk.addMethods(
                    type,
                    name -> names.contains(name)
                            || (name.contentEquals("<init>") && names.contains(type.getSimpleName())));
        }
        if (hasLambda) {
            // Such an interface can be functional by a method that it inherits from one that is not.
            List<TypeMirror> candidates = walk.found().stream()
                    .filter(UsageScanner::mayImplementInheritedMethods)
                    .map(Element::asType)
                    .toList();
            graph.withSupertypes(candidates).forEach(type -> inherits.add(graph.nameOf(type)));
        }
        uses.remove(SourceFacts.ANYTHING);
        walk.found().forEach(type -> uses.add(graph.nameOf(type)));
        met.clear();
        inherited.clear();
    }

    private static boolean mayImplementInheritedMethods(TypeElement type) {
        return type.getKind().isInterface()
                && !type.getInterfaces().isEmpty()
                && type.getEnclosedElements().stream()
                        .anyMatch(member -> member instanceof ExecutableElement method && method.isDefault());
    }

    Set<String> uses() {
        return uses;
    }

    Set<String> inherits() {
        return inherits;
    }

    List<String> companions() {
        return List.copyOf(companions);
    }

    List<String> constantsFrom() {
        return List.copyOf(constantsFrom);
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, TreePath unit) {
        if (tree == null) {
            return null;
        }
        if (tree instanceof ExpressionTree || tree instanceof VariableTree) {
            note(tree, unit, met);
        }
        if (inConstant && constantOwner(tree, unit) instanceof TypeElement owner) {
            graph.nameIfFollowed(owner).ifPresent(constantsFrom::add);
        }
        return tree.accept(this, unit);
    }

    /** What declares the constant that the tree declares or names; null if it is no constant. */
    private @Nullable Element constantOwner(Tree tree, TreePath unit) {
        return trees.getElement(new TreePath(unit, tree)) instanceof VariableElement variable
                        && variable.getKind().isField()
                        && variable.getConstantValue() != null
                ? variable.getEnclosingElement()
                : null;
    }

    @Override
    public @Nullable Void visitVariable(VariableTree tree, TreePath unit) {
        inConstant = tree.getInitializer() != null && constantOwner(tree, unit) != null;
        super.visitVariable(tree, unit);
        inConstant = false;
        return null;
    }

    /**
     * Adds the tree's type. Only the last tree of a {@code TreePath} decides the type, so the full path is not built.
     */
    private void note(Tree tree, TreePath unit, Collection<TypeMirror> types) {
        TypeMirror type = trees.getTypeMirror(new TreePath(unit, tree));
        if (type != null) {
            types.add(type);
        }
    }

    private void inherit(Tree tree, TreePath unit) {
        note(tree, unit, inherited);
        note(tree, unit, met);
    }

    @Override
    public @Nullable Void visitClass(ClassTree tree, TreePath unit) {
        inherit(tree, unit);
        return super.visitClass(tree, unit);
    }

    @Override
    public @Nullable Void visitLambdaExpression(LambdaExpressionTree tree, TreePath unit) {
        hasLambda = true;
        inherit(tree, unit);
        return super.visitLambdaExpression(tree, unit);
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree tree, TreePath unit) {
        hasLambda = true;
        inherit(tree, unit);
        return super.visitMemberReference(tree, unit);
    }

    @Override
    public @Nullable Void visitSwitch(SwitchTree tree, TreePath unit) {
        inherit(tree.getExpression(), unit);
        return super.visitSwitch(tree, unit);
    }

    @Override
    public @Nullable Void visitSwitchExpression(SwitchExpressionTree tree, TreePath unit) {
        inherit(tree.getExpression(), unit);
        return super.visitSwitchExpression(tree, unit);
    }

    /** A constructor with variable arity has a parameter even when it is given no argument. */
    private boolean hasParameters(NewClassTree tree, TreePath unit) {
        return !(trees.getElement(new TreePath(unit, tree)) instanceof ExecutableElement constructor)
                || !((ExecutableType) constructor.asType()).getParameterTypes().isEmpty();
    }

    /** A switch on a sealed type may cover one of its subtypes, an enum, by listing all constants. */
    @Override
    public @Nullable Void visitCase(CaseTree tree, TreePath unit) {
        tree.getExpressions().forEach(label -> inherit(label, unit));
        return super.visitCase(tree, unit);
    }

    @Override
    public @Nullable Void visitNewClass(NewClassTree tree, TreePath unit) {
        if (tree.getClassBody() != null && (!tree.getArguments().isEmpty() || hasParameters(tree, unit))) {
            List<TypeMirror> superclass = new ArrayList<>();
            note(tree.getIdentifier(), unit, superclass);
            graph.withSupertypes(superclass).stream()
                    .limit(1)
                    .map(graph::nameOf)
                    .forEach(companions::add);
        }
        return super.visitNewClass(tree, unit);
    }
}
