package kit.jvm.testing;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import kit.api.tree.Patterns;
import kit.jvm.launch.ClasspathIndex;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

/** Chooses test classes by the patterns of Maven's Surefire. Without includes, every class is included. */
public record ClassPatterns(List<String> includes, List<String> excludes) {
    /** Chooses every class. */
    public static final ClassPatterns ALL = new ClassPatterns(List.of(), List.of());

    /** False if there are classes, and the patterns choose none of them. */
    public boolean leaveAnyOf(List<Path> classDirs) throws IOException {
        if (equals(ALL)) {
            return true;
        }
        List<String> names = ClassFiles.namesIn(classDirs);
        return names.isEmpty() || names.stream().anyMatch(this::matches);
    }

    /** The binary names of the chosen classes. An inner class is chosen exactly if the class around it is. */
    List<String> selectFrom(List<Path> classDirs) throws IOException {
        List<String> names = ClassFiles.namesIn(classDirs);
        if (equals(ALL)) {
            return names;
        }
        Set<String> chosen = new LinkedHashSet<>();
        try (ClasspathIndex index = new ClasspathIndex(classDirs)) {
            for (String name : new TreeSet<>(names)) {
                int nested = name.lastIndexOf('$');
                boolean inner = nested > 0 && isInner(index, name);
                if (inner ? chosen.contains(name.substring(0, nested)) : matches(name)) {
                    chosen.add(name);
                }
            }
        }
        return List.copyOf(chosen);
    }

    private static boolean isInner(ClasspathIndex index, String name) throws IOException {
        String internal = name.replace('.', '/');
        boolean[] inner = {false};
        ClassVisitor visitor = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public void visitInnerClass(String type, @Nullable String outer, @Nullable String simple, int access) {
                inner[0] |= type.equals(internal) && (access & Opcodes.ACC_STATIC) == 0;
            }
        };
        new ClassReader(index.copiesOf(internal + ".class").get(0).read()).accept(visitor, ClassReader.SKIP_CODE);
        return inner[0];
    }

    /** Whether the patterns choose the class of this binary name. */
    public boolean matches(String className) {
        String path = className.replace('.', '/');
        return (includes.isEmpty() || anyMatches(includes, path)) && !anyMatches(excludes, path);
    }

    /** A pattern may be a list, and an element that starts with {@code !} takes back what the others match. */
    private static boolean anyMatches(List<String> patterns, String path) {
        List<String> all = patterns.stream()
                .flatMap(text -> text.contains(Patterns.MAVEN_REGEX)
                        ? Splitter.onPattern("(?<=]),|,(?=\\s*!?%regex)")
                                .trimResults()
                                .splitToStream(text)
                        : Splitter.on(',').trimResults().omitEmptyStrings().splitToStream(text))
                .toList();
        List<String> positive =
                all.stream().filter(text -> !text.startsWith("!")).toList();
        return !all.isEmpty()
                && (positive.isEmpty() || positive.stream().anyMatch(text -> matches(text, path)))
                && all.stream().noneMatch(text -> text.startsWith("!") && matches(text.substring(1), path));
    }

    private static boolean matches(String pattern, String path) {
        if (pattern.startsWith(Patterns.MAVEN_REGEX)) {
            return Patterns.matchesForMaven(pattern, path + ".class");
        }
        String bare = pattern.replace('\\', '/')
                .replaceFirst("\\.(java|class|\\*)$", "")
                .replace('.', '/');
        return Patterns.matchesForMaven("**/" + bare, path);
    }
}
