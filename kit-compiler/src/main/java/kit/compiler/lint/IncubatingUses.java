package kit.compiler.lint;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import kit.compiler.ApiClassLoader;
import kit.compiler.Javac;
import kit.compiler.Source;
import kit.stability.Incubating;

/** Lists the lines of build sources that use a name marked {@link Incubating}, in kit's API or in {@code build-logic/}. */
public final class IncubatingUses {
    private static final Pattern WORD = Pattern.compile("\\p{javaJavaIdentifierPart}+");

    private final List<Path> apiJars;

    /** The simple names of what is marked in kit's API. A constructor has its class's name. */
    private final Set<String> markedNames;

    public IncubatingUses(List<Path> apiJars) {
        this.apiJars = apiJars;
        markedNames = Javac.inspect(List.of(), apiJars, task -> {
            Set<String> names = new HashSet<>();
            for (String name : ApiClassLoader.PUBLIC) {
                Stream.ofNullable(task.getElements().getPackageElement(name)).forEach(found -> addMarked(found, names));
            }
            return names;
        });
    }

    private static void addMarked(Element parent, Set<String> names) {
        for (Element member : parent.getEnclosedElements()) {
            if (IncubatingScanner.isMarked(member)) {
                names.add((member.getKind() == ElementKind.CONSTRUCTOR ? parent : member)
                        .getSimpleName()
                        .toString());
            } else {
                addMarked(member, names);
            }
        }
    }

    /** The uses in these files of one build. Each is a Build.java, or one of the files in {@code buildLogic}. */
    public List<Finding> in(List<Source> files, List<Source> buildLogic) {
        Set<String> markWord = Set.of(Incubating.class.getSimpleName());
        boolean logicHasMarks = buildLogic.stream().anyMatch(source -> mentions(source, markWord));
        // Analysis takes javac some time, and a file cannot use a name without spelling it.
        List<Source> suspects = files.stream()
                .filter(source -> logicHasMarks || mentions(source, markedNames))
                .toList();
        List<Finding> found = new ArrayList<>();
        List<Source> inLogic = suspects.stream().filter(buildLogic::contains).toList();
        if (!inLogic.isEmpty()) {
            found.addAll(Javac.inspect(buildLogic, apiJars, task -> scan(task, inLogic)));
        }
        // Every Build.java declares a class of the same name, so each is analysed alone.
        for (Source script : suspects) {
            if (!inLogic.contains(script)) {
                List<Source> sources =
                        Stream.concat(Stream.of(script), buildLogic.stream()).toList();
                found.addAll(Javac.inspect(sources, apiJars, task -> scan(task, List.of(script))));
            }
        }
        return found;
    }

    private static boolean mentions(Source source, Set<String> words) {
        return WORD.matcher(source.text()).results().map(MatchResult::group).anyMatch(words::contains);
    }

    private List<Finding> scan(JavacTask task, List<Source> wanted) throws IOException {
        Iterable<? extends CompilationUnitTree> units = task.parse();
        task.analyze();
        List<Finding> found = new ArrayList<>();
        for (CompilationUnitTree unit : units) {
            String name = unit.getSourceFile().getName();
            if (wanted.stream().anyMatch(source -> source.name().equals(name))) {
                found.addAll(
                        new IncubatingScanner(Trees.instance(task), task.getElements(), unit, markedNames).findings());
            }
        }
        return found;
    }
}
