package kit.jvm.testing;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import kit.jvm.testing.TestCase.Status;

/**
 * Accounts for the classes that are in no JVM's plan. Their class files tell tests from helpers: a test class that cannot
 * be loaded or that lacks its engine fails, and one that its engine passed over is skipped with a warning.
 */
final class UnplannedClasses {
    private static final String USUAL_NAME = "(.*\\.)?(Test\\w*|\\w*(Test|Tests|TestCase|IT))";

    /** What a class and its supertypes have. It is {@code complete} if all of those could be read. */
    private record Findings(Set<Framework> frameworks, List<String> methods, boolean complete) {}

    private final TestResults results;
    private final Filters filters;
    private final ClassFiles classFiles;
    private final Map<String, Optional<ClassShape>> shapes = new HashMap<>();

    UnplannedClasses(TestResults results, Filters filters, ClassFiles classFiles) {
        this.results = results;
        this.filters = filters;
        this.classFiles = classFiles;
    }

    void unloadable(String className, Cause cause) throws IOException {
        Optional<ClassShape> shape = shapeOf(className.replace('.', '/'));
        if (shape.isPresent()
                && (!shape.get().runnable
                        || (!shape.get().outerClass.isEmpty()
                                && filters.excludesClass(shape.get().outerClass.replace('/', '.'))))) {
            return;
        }
        Findings findings = examine(className, true);
        if (!filters.maySelect(className, findings.methods())) {
            return;
        }
        if (findings.frameworks().isEmpty() && findings.complete() && !className.matches(USUAL_NAME)) {
            results.warn(className + " cannot be loaded, and seems to have no tests: " + cause.message());
        } else {
            results.add(TestCase.ofWhole(className, "(loading the class)", Status.BROKEN, cause));
        }
    }

    void unclaimed(String className, Set<String> engines) throws IOException {
        Findings findings = examine(className, false);
        if (findings.frameworks().isEmpty() || !filters.maySelect(className, findings.methods())) {
            return;
        }
        Framework framework = findings.frameworks().iterator().next();
        if (framework.hasEngineIn(engines)) {
            String reason = "it has " + framework.title + " tests, but their engine ran none of them";
            results.warn(
                    className + " is skipped: " + reason
                            + "\nCheck the modifiers of the class, its constructor and its tests; an inner class needs @Nested. If it is not meant to run, add it to 'excludeTests'.");
            results.add(TestCase.ofWhole(className, "(the whole class)", Status.SKIPPED, Cause.of("", reason)));
        } else {
            String message = "it has " + framework.title + " tests, and no engine on the classpath runs those\n"
                    + framework.advice + " If the class is not meant to run, add it to 'excludeTests'.";
            results.add(
                    TestCase.ofWhole(className, "(the whole class)", Status.BROKEN, Cause.of("no engine", message)));
        }
    }

    private Findings examine(String className, boolean withInnerClasses) throws IOException {
        Set<Framework> frameworks = EnumSet.noneOf(Framework.class);
        List<String> methods = new ArrayList<>();
        boolean complete = true;
        Set<String> seen = new HashSet<>();
        Deque<String> types = new ArrayDeque<>(List.of(className.replace('.', '/')));
        while (!types.isEmpty()) {
            String type = types.remove();
            Framework.markedBy(type).ifPresent(frameworks::add);
            if (isInJdk(type) || !seen.add(type)) {
                continue;
            }
            ClassShape shape = shapeOf(type).orElse(null);
            if (shape == null) {
                complete = false;
                continue;
            }
            methods.addAll(shape.methods);
            types.addAll(shape.supertypes);
            types.addAll(withInnerClasses ? shape.innerClasses : List.of());
            for (String annotation : shape.annotations) {
                addFrameworks(annotation, frameworks, seen);
            }
        }
        return new Findings(frameworks, methods, complete);
    }

    /** An annotation also marks a test if one of its own annotations does. */
    private void addFrameworks(String annotation, Set<Framework> frameworks, Set<String> seen) throws IOException {
        Optional<Framework> direct = Framework.markedBy(annotation);
        if (direct.isPresent()) {
            frameworks.add(direct.get());
        } else if (!isInJdk(annotation) && seen.add(annotation)) {
            for (String meta :
                    shapeOf(annotation).map(shape -> shape.annotations).orElse(Set.of())) {
                addFrameworks(meta, frameworks, seen);
            }
        }
    }

    private static boolean isInJdk(String type) {
        return type.startsWith("java/") || ClassLoader.getPlatformClassLoader().getResource(type + ".class") != null;
    }

    /** Empty if the class file is missing, damaged, or newer than ASM can read. */
    private Optional<ClassShape> shapeOf(String type) throws IOException {
        if (!shapes.containsKey(type)) {
            try {
                shapes.put(type, classFiles.read(type).map(ClassShape::of));
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                shapes.put(type, Optional.empty());
            }
        }
        return shapes.getOrDefault(type, Optional.empty());
    }
}
