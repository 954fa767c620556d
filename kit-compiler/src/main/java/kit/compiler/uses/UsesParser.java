package kit.compiler.uses;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.MemberValuePair;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.NormalAnnotationExpr;
import com.github.javaparser.ast.expr.SingleMemberAnnotationExpr;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.expr.TextBlockLiteralExpr;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kit.api.internal.Origin;
import kit.api.internal.Problem;

/** Finds {@code @Uses} in a Build.java's syntax tree, and evaluates its string constants. */
final class UsesParser {
    private final String file;
    private final TypeDeclaration<?> build;
    private final Set<String> underway = new HashSet<>();

    private UsesParser(String file, TypeDeclaration<?> build) {
        this.file = file;
        this.build = build;
    }

    /**
     * Returns {@link DeclaredUses#NONE} for a file that neither parser can read; compiling it then reports the syntax
     * error.
     */
    static DeclaredUses parse(String file, String text) {
        Optional<CompilationUnit> unit = tree(text).or(() -> tree(Outline.of(text)));
        DeclaredUses found = DeclaredUses.NONE;
        for (AnnotationExpr annotation :
                unit.map(tree -> tree.findAll(AnnotationExpr.class)).orElse(List.of())) {
            if (!isUses(annotation.getNameAsString())) {
                continue;
            }
            if (!(annotation.getParentNode().orElseThrow() instanceof TypeDeclaration<?> type
                    && type.isTopLevelType()
                    && type.getNameAsString().equals("Build"))) {
                throw new Problem(
                        Origin.of(file, lineOf(annotation)), "@Uses has no effect here\nMove it to the class Build.");
            }
            found = new UsesParser(file, type).read(annotation);
        }
        return found;
    }

    static boolean isUses(String annotationName) {
        return annotationName.equals("Uses") || annotationName.equals("kit.api.Uses");
    }

    private static Optional<CompilationUnit> tree(String text) {
        ParseResult<CompilationUnit> result = new JavaParser(new ParserConfiguration()
                        .setLanguageLevel(ParserConfiguration.LanguageLevel.RAW)
                        .setAttributeComments(false))
                .parse(text);
        return result.isSuccessful() ? result.getResult() : Optional.empty();
    }

    private DeclaredUses read(AnnotationExpr annotation) {
        List<DeclaredUses.Item> items = List.of();
        List<String> repositories = DeclaredUses.NONE.repositories();
        if (annotation instanceof SingleMemberAnnotationExpr single) {
            items = items(single.getMemberValue());
        } else if (annotation instanceof NormalAnnotationExpr normal) {
            for (MemberValuePair pair : normal.getPairs()) {
                if (pair.getNameAsString().equals("value")) {
                    items = items(pair.getValue());
                } else if (pair.getNameAsString().equals("repositories")) {
                    repositories = items(pair.getValue()).stream()
                            .map(DeclaredUses.Item::text)
                            .toList();
                }
            }
        }
        return new DeclaredUses(items, repositories);
    }

    private List<DeclaredUses.Item> items(Expression value) {
        List<Expression> elements = value instanceof ArrayInitializerExpr array ? array.getValues() : List.of(value);
        return elements.stream()
                .map(element ->
                        new DeclaredUses.Item(text(element, lineOf(element)).strip(), lineOf(element)))
                .toList();
    }

    private String text(Expression expression, int line) {
        if (expression instanceof StringLiteralExpr literal) {
            return literal.asString();
        }
        if (expression instanceof TextBlockLiteralExpr block) {
            return block.asString();
        }
        if (expression instanceof EnclosedExpr enclosed) {
            return text(enclosed.getInner(), line);
        }
        if (expression instanceof BinaryExpr sum && sum.getOperator() == BinaryExpr.Operator.PLUS) {
            return text(sum.getLeft(), line) + text(sum.getRight(), line);
        }
        String name = expression instanceof NameExpr simple
                ? simple.getNameAsString()
                : expression instanceof FieldAccessExpr field
                                && field.getScope().toString().equals("Build")
                        ? field.getNameAsString()
                        : "";
        Optional<Expression> constant = build.getFields().stream()
                .flatMap(field -> field.getVariables().stream())
                .filter(variable -> variable.getNameAsString().equals(name))
                .findFirst()
                .flatMap(VariableDeclarator::getInitializer);
        if (constant.isEmpty() || !underway.add(name)) {
            throw new Problem(
                    Origin.of(file, line),
                    "kit cannot work out " + expression + " in @Uses, which it reads before it compiles anything\n"
                            + "Write a string literal, or a static final String of the class Build.");
        }
        String value = text(constant.get(), line);
        underway.remove(name);
        return value;
    }

    private static int lineOf(Node node) {
        return node.getBegin().map(position -> position.line).orElse(0);
    }
}
