package kit.jvm.worker;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Loads the classes of the test sources, and accounts for each that cannot be loaded or that no engine takes. */
final class Candidates {
    private final Filter filter;
    private final List<Class<?>> concrete = new ArrayList<>();
    private final List<Class<?>> selectable = new ArrayList<>();
    private final Map<String, Throwable> unloadable = new TreeMap<>();

    Candidates(List<String> names, Filter filter) {
        this.filter = filter;
        names.stream().filter(name -> !filter.excludesClass(name)).forEach(this::add);
    }

    /** A launcher session may have installed a context class loader for the tests. */
    static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
    }

    private void add(String name) {
        try {
            Class<?> type = load(name);
            if (Modifier.isAbstract(type.getModifiers())
                    || type.isAnonymousClass()
                    || type.isLocalClass()
                    || type.isSynthetic()) {
                return;
            }
            // A type that is missing from a signature would otherwise fail the discovery of all classes.
            type.getMethods();
            for (Class<?> next = type; next != null; next = next.getSuperclass()) {
                next.getDeclaredMethods();
            }
            if (standsAlone(type)) {
                selectable.add(type);
            }
            concrete.add(type);
        } catch (ClassNotFoundException | LinkageError | SecurityException e) {
            unloadable.put(name, e);
        }
    }

    /** Inner classes, and those that JUnit 4's Enclosed runs, are reached through the class around them. */
    private static boolean standsAlone(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return outer == null
                || (Modifier.isStatic(type.getModifiers())
                        && (Modifier.isAbstract(outer.getModifiers())
                                || Arrays.stream(outer.getAnnotations())
                                        .noneMatch(annotation ->
                                                annotation.toString().contains("runners.Enclosed"))));
    }

    /** The classes to offer to the engines. */
    List<Class<?>> selectable() {
        return selectable;
    }

    /** Withdraws a class that made an engine fail. */
    void reject(Class<?> type, Throwable failure) {
        selectable.remove(type);
        concrete.remove(type);
        unloadable.put(type.getName(), failure);
    }

    /**
     * Reports the classes that cannot be loaded or that no engine took. Call it after discovery. Most are helpers; the
     * task reads their class files to tell.
     */
    void reportLeftovers(Events events) {
        Set<String> accounted = new HashSet<>(filter.claimed());
        for (Class<?> type : concrete) {
            if (filter.claimed().contains(type.getName())) {
                for (Class<?> parent = type; parent != null; parent = parent.getSuperclass()) {
                    accounted.add(parent.getName());
                }
            }
        }
        for (Class<?> type : concrete) {
            if (!accounted.contains(type.getName()) && !isInsideExcluded(type)) {
                try {
                    // Some engines pass over a class in silence if these fail.
                    type.getDeclaredConstructors();
                    type.getDeclaredFields();
                    events.write("unclaimed", type.getName());
                } catch (LinkageError e) {
                    unloadable.put(type.getName(), e);
                }
            }
        }
        unloadable.forEach((name, thrown) -> {
            Failure failure = new Failure(thrown);
            events.write("unloadable", name, failure.type(), failure.message(), "", failure.trace());
        });
    }

    private boolean isInsideExcluded(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return !standsAlone(type) && (filter.excludesClass(outer.getName()) || isInsideExcluded(outer));
    }
}
