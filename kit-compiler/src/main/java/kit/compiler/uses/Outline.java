package kit.compiler.uses;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.StringWriter;
import java.net.URI;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import kit.api.internal.CodeFailure;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a Build.java down to its {@code @Uses}, on the same line as before, and its string constants. It uses javac's
 * parser, which knows the running JDK's newest syntax and carries on after a mistake.
 */
final class Outline {
    private Outline() {}

    static String of(String text) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            return "";
        }
        JavaFileObject source = new SimpleJavaFileObject(URI.create("memory:/Build.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
        JavacTask task = (JavacTask) compiler.getTask(
                new StringWriter(), null, diagnostic -> {}, List.of("-proc:none"), null, List.of(source));
        CompilationUnitTree unit = CodeFailure.call(task::parse).iterator().next();
        for (Tree type : unit.getTypeDecls()) {
            if (type instanceof ClassTree build && build.getSimpleName().contentEquals("Build")) {
                return of(text, unit, build, Trees.instance(task).getSourcePositions());
            }
        }
        return "";
    }

    private static String of(String text, CompilationUnitTree unit, ClassTree build, SourcePositions positions) {
        StringBuilder outline = new StringBuilder();
        for (AnnotationTree annotation : build.getModifiers().getAnnotations()) {
            int start = (int) positions.getStartPosition(unit, annotation);
            int end = (int) positions.getEndPosition(unit, annotation);
            if (UsesParser.isUses(annotation.getAnnotationType().toString()) && end > start) {
                outline.append(text.substring(0, start).replaceAll("[^\r\n]", ""))
                        .append(text, start, end);
            }
        }
        outline.append(" class Build {\n");
        for (Tree member : build.getMembers()) {
            if (member instanceof VariableTree field && mayBeStringConstant(field.getInitializer())) {
                outline.append("String ")
                        .append(field.getName())
                        .append(" = ")
                        .append(field.getInitializer())
                        .append(";\n");
            }
        }
        return outline.append("}").toString();
    }

    private static boolean mayBeStringConstant(@Nullable Tree value) {
        return value != null
                && List.of(
                                Tree.Kind.STRING_LITERAL,
                                Tree.Kind.PLUS,
                                Tree.Kind.IDENTIFIER,
                                Tree.Kind.MEMBER_SELECT,
                                Tree.Kind.PARENTHESIZED)
                        .contains(value.getKind());
    }
}
