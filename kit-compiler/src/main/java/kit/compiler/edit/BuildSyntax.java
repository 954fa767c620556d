package kit.compiler.edit;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.StringWriter;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import kit.api.internal.CodeFailure;

/** The syntax tree of a Build.java that is known to compile, with each node's offsets in the text. */
record BuildSyntax(String text, CompilationUnitTree unit, SourcePositions positions) {
    static BuildSyntax of(String text) {
        JavaFileObject source = new SimpleJavaFileObject(URI.create("memory:/Build.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
        JavacTask task = (JavacTask) ToolProvider.getSystemJavaCompiler()
                .getTask(new StringWriter(), null, diagnostic -> {}, List.of("-proc:none"), null, List.of(source));
        return new BuildSyntax(
                text,
                CodeFailure.call(task::parse).iterator().next(),
                Trees.instance(task).getSourcePositions());
    }

    /** The {@code configure} method of the class Build; empty if it is inherited. */
    Optional<MethodTree> configure() {
        return unit.getTypeDecls().stream()
                .flatMap(type ->
                        type instanceof ClassTree build && build.getSimpleName().contentEquals("Build")
                                ? build.getMembers().stream()
                                : Stream.empty())
                .flatMap(member -> member instanceof MethodTree method ? Stream.of(method) : Stream.empty())
                .filter(method -> method.getName().contentEquals("configure")
                        && method.getParameters().size() == 1
                        && method.getParameters().get(0).getType().toString().matches("(kit\\.api\\.)?Project"))
                .findFirst();
    }

    boolean imports(String... names) {
        return unit.getImports().stream()
                .anyMatch(line ->
                        List.of(names).contains(line.getQualifiedIdentifier().toString()));
    }

    int start(Tree tree) {
        return (int) positions.getStartPosition(unit, tree);
    }

    int end(Tree tree) {
        return (int) positions.getEndPosition(unit, tree);
    }

    int lineOf(int offset) {
        return (int) unit.getLineMap().getLineNumber(offset);
    }

    int lineStart(int offset) {
        return Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
    }

    /** The rest of the line from the offset, without its ending. */
    String restOfLine(int offset) {
        return text.substring(offset).split("[\r\n]", 2)[0];
    }

    /** The white space that starts the offset's line. */
    String indentAt(int offset) {
        return restOfLine(lineStart(offset)).replaceFirst("(?s)\\S.*", "");
    }

    String lineEnd() {
        return text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
    }

    String replace(int start, int end, String replacement) {
        return text.substring(0, start) + replacement + text.substring(end);
    }
}
