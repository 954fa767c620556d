package kit.jvm.worker;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;

/**
 * Keeps the tests that the patterns and tags select, and notes each class in which an engine found any. The patterns
 * arrive as regular expressions for the names that {@code kit.jvm.testing.TestPattern} describes.
 */
final class Filter implements PostDiscoveryFilter {
    private final List<String> texts;
    private final List<Pattern> included;
    private final List<Pattern> excluded;
    private final List<PostDiscoveryFilter> tags = new ArrayList<>();
    private final Set<String> unmatched;
    private final Set<String> claimed = new HashSet<>();

    Filter(Job job) {
        texts = job.list("tests");
        unmatched = new LinkedHashSet<>(texts);
        included = compiled(job.list("testRegexes"));
        excluded = compiled(job.list("excludeRegexes"));
        if (!job.list("includeTags").isEmpty()) {
            tags.add(TagFilter.includeTags(job.list("includeTags")));
        }
        if (!job.list("excludeTags").isEmpty()) {
            tags.add(TagFilter.excludeTags(job.list("excludeTags")));
        }
    }

    private static List<Pattern> compiled(List<String> regexes) {
        return regexes.stream().map(Pattern::compile).collect(Collectors.toList());
    }

    /** The patterns, as the user wrote them, that have matched no test. */
    Set<String> unmatched() {
        return unmatched;
    }

    /** The classes in which an engine found tests, whether or not those were selected. */
    Set<String> claimed() {
        return claimed;
    }

    boolean excludesClass(String className) {
        return isExcluded(Arrays.asList(className, className + "."));
    }

    @Override
    public FilterResult apply(TestDescriptor test) {
        List<String> names = new ArrayList<>();
        Set<String> classes = new HashSet<>();
        for (TestDescriptor next = test; next != null; next = next.getParent().orElse(null)) {
            TestSource source = next.getSource().orElse(null);
            String className = Names.className(source);
            if (source instanceof MethodSource) {
                names.add(className + "."
                        + ((MethodSource) source).getMethodName().replaceFirst("\\[.*", ""));
                classes.add(className);
            } else if (source instanceof ClassSource) {
                names.addAll(Arrays.asList(className, className + "."));
                classes.add(className);
            }
        }
        claimed.addAll(classes);
        if (isExcluded(names)) {
            return FilterResult.excluded("by excludeTests");
        }
        if (standsForBrokenClass(test)) {
            // The class's real tests and their tags are unknown, so any of its methods may be the one asked for.
            classes.forEach(className -> names.addAll(methodNames(className)));
            return FilterResult.includedIf(isIncluded(names));
        }
        return FilterResult.includedIf(isIncluded(names)
                && tags.stream().allMatch(filter -> filter.apply(test).included()));
    }

    /** JUnit 4 and JUnit 3 report a class that they cannot run as one failing test with a fixed name. */
    private static boolean standsForBrokenClass(TestDescriptor test) {
        String id = test.getUniqueId().toString();
        return id.contains("[test:initializationError(") || id.contains("[test:warning(junit.framework.TestSuite$");
    }

    private static List<String> methodNames(String className) {
        List<String> names = new ArrayList<>();
        try {
            for (Class<?> type = Candidates.load(className); type != null; type = type.getSuperclass()) {
                for (Method method : type.getDeclaredMethods()) {
                    names.add(className + "." + method.getName());
                }
            }
        } catch (ClassNotFoundException | LinkageError e) {
            // The class's name alone decides. A test class that cannot be loaded is reported separately.
        }
        return names;
    }

    private boolean isExcluded(List<String> names) {
        return excluded.stream().anyMatch(pattern -> matches(pattern, names));
    }

    private boolean isIncluded(List<String> names) {
        boolean any = included.isEmpty();
        for (int i = 0; i < included.size(); i++) {
            if (matches(included.get(i), names)) {
                unmatched.remove(texts.get(i));
                any = true;
            }
        }
        return any;
    }

    private static boolean matches(Pattern pattern, List<String> names) {
        return names.stream().anyMatch(name -> pattern.matcher(name).matches());
    }
}
