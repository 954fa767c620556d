package kit.compiler.lint;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import kit.api.internal.Origin;
import kit.stability.Incubating;
import org.jspecify.annotations.Nullable;

/** Walks one file that javac has analysed, and finds its references to incubating names that other files declare. */
final class IncubatingScanner extends TreePathScanner<@Nullable Void, @Nullable Void> {
    private static final String ADVICE =
            "\nIt may change or go in the next release, so check this line when you upgrade.";

    private record Use(int line, String cause) {}

    private final Trees trees;
    private final Elements elements;
    private final CompilationUnitTree unit;
    private final Set<String> markedNames;
    private final Set<Use> uses = new LinkedHashSet<>();

    /** Where javac cannot resolve a member, as on a type from a jar in {@code @Uses}, {@code markedNames} decides. */
    IncubatingScanner(Trees trees, Elements elements, CompilationUnitTree unit, Set<String> markedNames) {
        this.trees = trees;
        this.elements = elements;
        this.unit = unit;
        this.markedNames = markedNames;
    }

    static boolean isMarked(Element element) {
        return element.getAnnotationMirrors().stream()
                .anyMatch(mark -> mark.getAnnotationType().toString().equals(Incubating.class.getName()));
    }

    /** By line, and each name once on a line. */
    List<Finding> findings() {
        scan(unit, null);
        return uses.stream()
                .sorted(Comparator.comparingInt(Use::line))
                .map(use -> new Finding(Origin.of(unit.getSourceFile().getName(), use.line()), use.cause() + ADVICE))
                .toList();
    }

    /** The lines that use what is imported are listed, and the import is not. */
    @Override
    public @Nullable Void visitImport(ImportTree tree, @Nullable Void unused) {
        return null;
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
        check(tree.getName(), start(tree));
        return null;
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
        super.visitMemberSelect(tree, null);
        check(tree.getIdentifier(), end(tree));
        return null;
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree tree, @Nullable Void unused) {
        super.visitMemberReference(tree, null);
        check(tree.getName(), end(tree));
        return null;
    }

    @Override
    public @Nullable Void visitNewClass(NewClassTree tree, @Nullable Void unused) {
        check("", start(tree));
        return super.visitNewClass(tree, null);
    }

    @Override
    public @Nullable Void visitMethod(MethodTree tree, @Nullable Void unused) {
        if (trees.getElement(getCurrentPath()) instanceof ExecutableElement method
                && method.getEnclosingElement() instanceof TypeElement owner
                && tree.getReturnType() != null) {
            supertypes(owner)
                    .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
                    .filter(inherited -> elements.overrides(method, inherited, owner))
                    .forEach(overridden -> reportIfIncubating(overridden, start(tree.getReturnType())));
        }
        return super.visitMethod(tree, null);
    }

    private static Stream<TypeElement> supertypes(TypeElement type) {
        return Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
                .filter(parent -> parent.getKind() == TypeKind.DECLARED)
                .map(parent -> (TypeElement) ((DeclaredType) parent).asElement())
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private void check(CharSequence name, long position) {
        Element used = trees.getElement(getCurrentPath());
        boolean unresolved =
                used == null || (used instanceof TypeElement && used.asType().getKind() == TypeKind.ERROR);
        if (used != null && !unresolved) {
            reportIfIncubating(used, position);
        } else if (markedNames.contains(name.toString())) {
            report(
                    position,
                    name + " may be kit's incubating " + name + "; lint cannot find the type that has it here");
        }
    }

    private void reportIfIncubating(Element used, long position) {
        Element marked = null;
        for (Element outer = used; outer != null; outer = outer.getEnclosingElement()) {
            marked = isMarked(outer) ? outer : marked;
        }
        if (marked != null) {
            TreePath declaration = trees.getPath(marked);
            if (declaration == null || !declaration.getCompilationUnit().equals(unit)) {
                report(position, nameOf(marked) + " is incubating");
            }
        }
    }

    private static String nameOf(Element element) {
        if (element instanceof TypeElement type) {
            return type.getQualifiedName().toString();
        }
        return element.getKind() == ElementKind.CONSTRUCTOR
                ? "this constructor of " + element.getEnclosingElement()
                : element.getEnclosingElement() + "." + element.getSimpleName();
    }

    private long start(Tree tree) {
        return trees.getSourcePositions().getStartPosition(unit, tree);
    }

    /** In a chain of calls, the member's name is on the last line of its expression. */
    private long end(Tree tree) {
        SourcePositions positions = trees.getSourcePositions();
        return Math.max(positions.getEndPosition(unit, tree) - 1, start(tree));
    }

    /** What javac added itself, such as the type that {@code var} stands for, has no position. */
    private void report(long position, String cause) {
        if (position >= 0) {
            uses.add(new Use((int) unit.getLineMap().getLineNumber(position), cause));
        }
    }
}
