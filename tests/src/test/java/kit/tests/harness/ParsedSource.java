package kit.tests.harness;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** A source file's text with its syntax tree, to choose places in it at random and edit the text there. */
public final class ParsedSource {
    public final String text;
    public final Random random;
    private final CompilationUnitTree unit;
    private final SourcePositions positions;
    private final List<Tree> trees = new ArrayList<>();

    public ParsedSource(String text, Random random) {
        this.text = text;
        this.random = random;
        JavaFileObject file = new SimpleJavaFileObject(URI.create("text:/Source.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreErrors) {
                return text;
            }
        };
        JavacTask task = (JavacTask)
                ToolProvider.getSystemJavaCompiler().getTask(null, null, unused -> {}, null, null, List.of(file));
        unit = Io.get(task::parse).iterator().next();
        positions = Trees.instance(task).getSourcePositions();
        new TreeScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void unused) {
                if (tree != null && start(tree) >= 0 && end(tree) > start(tree)) {
                    trees.add(tree);
                }
                return super.scan(tree, null);
            }
        }.scan(unit, null);
    }

    public String packageLine() {
        return unit.getPackageName() == null ? "" : "package " + unit.getPackageName() + ";";
    }

    public <T extends Tree> Optional<T> any(Class<T> kind, Predicate<T> condition) {
        List<T> found = trees.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .filter(condition)
                .toList();
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(random.nextInt(found.size())));
    }

    public String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    public int start(Tree tree) {
        return (int) positions.getStartPosition(unit, tree);
    }

    public int end(Tree tree) {
        return (int) positions.getEndPosition(unit, tree);
    }

    public String textOf(Tree tree) {
        return start(tree) < 0 || end(tree) < start(tree) ? "" : text.substring(start(tree), end(tree));
    }

    public String insert(int position, String more) {
        return text.substring(0, position) + more + text.substring(position);
    }

    public String replace(Tree tree, String replacement) {
        return textOf(tree).isEmpty() ? text : text.substring(0, start(tree)) + replacement + text.substring(end(tree));
    }

    /** Replaces the first match of a pattern within a tree. */
    public String replaceIn(Tree tree, String pattern, String replacement) {
        return replace(tree, textOf(tree).replaceFirst(pattern, replacement));
    }

    public String rename(Tree within, CharSequence name, String replacement) {
        return replace(
                within,
                textOf(within)
                        .replaceAll(
                                "\\b" + Pattern.quote(name.toString()) + "\\b", Matcher.quoteReplacement(replacement)));
    }
}
