package kit.jvm.compile;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Listens to javac, and scans each file after parsing and each class after attribution. */
final class FactCollector implements TaskListener {
    private record Unit(String packageName, NameScanner names, UsageScanner usage, long outline) {}

    private final Trees trees;
    private final OverlayFileManager files;
    private final TypeGraph types;
    private final boolean withOutlines;
    private final Map<Path, Unit> units = new HashMap<>();
    private boolean gotPastSyntax;

    FactCollector(JavacTask task, OverlayFileManager files, boolean withOutlines) {
        this.trees = Trees.instance(task);
        this.files = files;
        this.types = new TypeGraph(task.getElements(), files);
        this.withOutlines = withOutlines;
    }

    @Override
    public void started(TaskEvent event) {
        gotPastSyntax |= event.getKind() == TaskEvent.Kind.ENTER;
        // javac does not stop for an interrupt by itself.
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the compile was interrupted");
        }
    }

    @Override
    public void finished(TaskEvent event) {
        CompilationUnitTree tree = event.getCompilationUnit();
        if (event.getKind() == TaskEvent.Kind.PARSE) {
            Path source = files.sourceOf(tree.getSourceFile());
            String prefix = tree.getPackageName() == null ? "" : tree.getPackageName() + ".";
            for (Tree declaration : tree.getTypeDecls()) {
                if (declaration instanceof ClassTree type) {
                    types.compiledHere(prefix + type.getSimpleName());
                }
            }
            if (source != null) {
                NameScanner names = new NameScanner();
                names.scan(tree, null);
                units.put(
                        source,
                        new Unit(
                                Objects.toString(tree.getPackageName(), ""),
                                names,
                                new UsageScanner(trees, types),
                                withOutlines ? Outline.of(tree, trees.getSourcePositions()) : 0));
            }
        } else if (event.getKind() == TaskEvent.Kind.ANALYZE && event.getTypeElement() != null) {
            Unit unit = units.get(files.sourceOf(tree.getSourceFile()));
            Tree declaration = trees.getTree(event.getTypeElement());
            if (unit != null && declaration != null) {
                unit.usage()
                        .scanClass(new TreePath(tree), declaration, unit.names().identifiers());
            }
        }
    }

    boolean gotPastSyntax() {
        return gotPastSyntax;
    }

    /** A source is left out if one of its classes cannot be parsed. Classes that went to the disk are not among those given. */
    Map<Path, SourceFacts> facts(Map<String, byte[]> classes) {
        Map<Path, SourceFacts> facts = new HashMap<>();
        units.forEach((source, unit) -> {
            try {
                facts.put(source, factsOf(unit, files.classesOf(source), classes));
            } catch (UnreadableClass e) {
                // The caller compiles everything, and keeps no analysis.
            }
        });
        return facts;
    }

    private static SourceFacts factsOf(Unit unit, List<String> own, Map<String, byte[]> classes) {
        Set<String> names = new HashSet<>(unit.names().all());
        Set<String> uses = new HashSet<>(unit.usage().uses());
        for (String name : own) {
            byte[] classFile = classes.get(name);
            if (classFile != null) {
                LinkedNames.collect(classFile, uses, names);
            }
        }
        return new SourceFacts(
                unit.packageName(),
                own,
                NameSet.of(names),
                NameSet.of(uses),
                NameSet.of(unit.usage().inherits()),
                unit.usage().companions(),
                unit.usage().constantsFrom(),
                unit.outline());
    }
}
