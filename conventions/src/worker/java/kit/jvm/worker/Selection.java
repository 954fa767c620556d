package kit.jvm.worker;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/** Decides which tests this JVM runs: by patterns and tags, and then by its share of the classes that have any. */
final class Selection {
    private final Properties job;
    private final Map<String, Pattern> included;
    private final Map<String, Pattern> excluded;
    private final Set<String> matched = new HashSet<>();
    private final List<Class<?>> classes = new ArrayList<>();
    private final Map<String, Throwable> unloadable = new TreeMap<>();

    Selection(Properties job) {
        this.job = job;
        included = patterns(list("tests"));
        excluded = patterns(list("excludeTests"));
        list("classes").forEach(this::load);
    }

    List<String> list(String key) {
        String text = job.getProperty(key);
        return text.isEmpty() ? Collections.emptyList() : Arrays.asList(text.split("\n"));
    }

    private static Map<String, Pattern> patterns(List<String> texts) {
        Map<String, Pattern> patterns = new LinkedHashMap<>();
        for (String text : texts) {
            String dotted = text.replace('#', '.').replace('$', '.').replaceFirst("\\(\\)$", "");
            String body =
                    Arrays.stream(dotted.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
            // A package or class stands for all that is in it, and a class needs no package in front.
            patterns.put(text, Pattern.compile("(.*\\.)?" + body + "(\\..*)?", Pattern.DOTALL));
        }
        return patterns;
    }

    private void load(String name) {
        if (excluded.values().stream()
                .anyMatch(pattern -> pattern.matcher(name.replace('$', '.')).matches())) {
            return;
        }
        try {
            Class<?> type = Class.forName(name, false, Selection.class.getClassLoader());
            if (standsAlone(type)) {
                // A type that is missing from a signature would otherwise fail the discovery of all classes.
                type.getDeclaredMethods();
                classes.add(type);
            }
        } catch (ClassNotFoundException | LinkageError e) {
            // A helper may well refer to what is only there at compile time. A test must not vanish that way.
            if (name.matches("(.*\\.)?(Test\\w*|\\w*(Test|Tests|TestCase|IT))")
                    && (included.isEmpty() || isIncluded(Collections.singletonList(name.replace('$', '.'))))) {
                unloadable.put(name, e);
            }
        }
    }

    /** Inner classes, and those that JUnit 4's Enclosed runs, are reached through the class around them. */
    private static boolean standsAlone(Class<?> type) {
        if (type.isInterface()
                || Modifier.isAbstract(type.getModifiers())
                || type.isAnonymousClass()
                || type.isLocalClass()
                || type.isSynthetic()) {
            return false;
        }
        Class<?> outer = type.getEnclosingClass();
        return outer == null
                || (Modifier.isStatic(type.getModifiers())
                        && (Modifier.isAbstract(outer.getModifiers())
                                || Arrays.stream(outer.getAnnotations())
                                        .noneMatch(annotation ->
                                                annotation.toString().contains("runners.Enclosed"))));
    }

    /** The test classes that cannot be loaded. Only the first JVM of the first shard reports them. */
    Map<String, Throwable> unloadable() {
        return number("shard") == 0 && number("fork") == 0 ? unloadable : Collections.emptyMap();
    }

    private int number(String key) {
        return Integer.parseInt(job.getProperty(key));
    }

    /** This JVM's request. It reports how many classes have tests in all shards together, and the patterns that match none. */
    LauncherDiscoveryRequest share(Launcher launcher, Events events) {
        TestPlan plan = launcher.discover(request(classes));
        Set<String> found = new TreeSet<>();
        int tops = 0;
        for (TestIdentifier engine : plan.getRoots()) {
            for (TestIdentifier top : plan.getChildren(engine)) {
                tops++;
                found.add(outermost(Recorder.classOf(top.getSource().orElse(null))));
            }
        }
        events.write("found", String.valueOf(tops + unloadable.size()));
        included.keySet().stream()
                .filter(text -> !matched.contains(text))
                .forEach(text -> events.write("unmatched", text));
        int shards = number("shards");
        int forks = number("forks");
        List<String> all = new ArrayList<>(found);
        // If an engine names no class for its tests, all classes are dealt out.
        if (found.contains("")) {
            all = classes.stream()
                    .map(type -> outermost(type.getName()))
                    .distinct()
                    .collect(Collectors.toList());
        }
        Set<String> own = new HashSet<>();
        for (int i = 0; i < all.size(); i++) {
            if (i % shards == number("shard") && i / shards % forks == number("fork")) {
                own.add(all.get(i));
            }
        }
        return request(classes.stream()
                .filter(type -> own.contains(outermost(type.getName())))
                .collect(Collectors.toList()));
    }

    private static String outermost(String className) {
        return className.replaceFirst("(?<=\\w)\\$.*", "");
    }

    private LauncherDiscoveryRequest request(List<Class<?>> selected) {
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request()
                .selectors(
                        selected.stream().map(DiscoverySelectors::selectClass).collect(Collectors.toList()));
        if (!included.isEmpty() || !excluded.isEmpty()) {
            request.filters((PostDiscoveryFilter) test -> FilterResult.includedIf(isWanted(test)));
        }
        if (!list("includeTags").isEmpty()) {
            request.filters(TagFilter.includeTags(list("includeTags")));
        }
        if (!list("excludeTags").isEmpty()) {
            request.filters(TagFilter.excludeTags(list("excludeTags")));
        }
        return request.build();
    }

    /** A test goes by its own name and by those of all that holds it, such as a suite. */
    private boolean isWanted(TestDescriptor test) {
        List<String> names = new ArrayList<>();
        for (TestDescriptor next = test; next != null; next = next.getParent().orElse(null)) {
            TestSource source = next.getSource().orElse(null);
            if (source instanceof MethodSource) {
                names.add((Recorder.classOf(source) + "."
                                + ((MethodSource) source).getMethodName().replaceFirst("\\[.*", ""))
                        .replace('$', '.'));
            } else if (source instanceof ClassSource) {
                names.add(Recorder.classOf(source).replace('$', '.'));
            }
        }
        return (included.isEmpty() || isIncluded(names))
                && excluded.values().stream().noneMatch(pattern -> matches(pattern, names));
    }

    private boolean isIncluded(List<String> names) {
        List<String> matching = included.keySet().stream()
                .filter(text -> matches(included.get(text), names))
                .collect(Collectors.toList());
        matched.addAll(matching);
        return !matching.isEmpty();
    }

    private static boolean matches(Pattern pattern, List<String> names) {
        return names.stream().anyMatch(name -> pattern.matcher(name).matches());
    }
}
