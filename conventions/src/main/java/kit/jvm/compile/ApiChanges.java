package kit.jvm.compile;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How some classes' APIs changed, and which sources that can affect.
 *
 * <ul>
 *   <li>A changed header affects the sources that use the class, or any class whose API leads to it. kit then
 *       need not know which language rule made javac look at the class.
 *   <li>A changed member affects those that use the class and mention or link to the member's name, and those that
 *       inherit from the class.
 *   <li>A class that is added or removed also affects those that mention its simple name.
 * </ul>
 */
final class ApiChanges {
    private final Set<String> headers = new HashSet<>();
    private final Set<String> outdated = new HashSet<>();
    private final Set<String> exposingNames = new HashSet<>();
    private final SetMultimap<String, Integer> members = HashMultimap.create();
    private final Set<String> names = new HashSet<>();
    private final Set<String> recompiled = new HashSet<>();

    /** A summary is null where the class does not exist, or no other file can name it. */
    void add(String className, @Nullable ClassSummary before, @Nullable ClassSummary after) {
        recompiled.add(className);
        if (before == null) {
            if (after != null) {
                addedOrRemoved(className, false);
            }
        } else if (after == null || before.header() != after.header()) {
            addedOrRemoved(className, after == null);
            outdated.add(className);
        } else {
            for (Integer name :
                    Sets.union(before.members().keySet(), after.members().keySet())) {
                if (!Objects.equals(before.members().get(name), after.members().get(name))) {
                    members.put(className, name);
                }
            }
        }
    }

    /** The class's name may now shadow another class, or no longer. The same goes for a class whose access changes. */
    void addedOrRemoved(String className, boolean removed) {
        headers.add(className);
        names.addAll(simpleNamesOf(className));
        if (removed) {
            packageMayBeGone(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
        }
    }

    /** A dollar sign may start a nested class's name, or be part of a name. */
    private static Set<String> simpleNamesOf(String className) {
        Set<String> found = new HashSet<>();
        int start = className.lastIndexOf('.');
        do {
            found.add(className.substring(start + 1));
            start = className.indexOf('$', start + 1);
        } while (start >= 0);
        return found;
    }

    /**
     * Notes that the package may now be empty, and its parents too: for Java 8 they may have existed only through it.
     */
    void packageMayBeGone(String name) {
        for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
            names.add(SourceFacts.wholePackage(name.substring(0, end)));
        }
    }

    /** The classes that were removed, or whose header changed. */
    Set<String> outdated() {
        return outdated;
    }

    /** Every class whose API changed, came or went. */
    Set<String> classes() {
        return Sets.union(headers, members.keySet());
    }

    /** Adds the classes whose APIs lead to an {@link #outdated} one. */
    void addExposing(Collection<String> classNames) {
        headers.addAll(classNames);
        classNames.forEach(name -> exposingNames.addAll(simpleNamesOf(name)));
    }

    boolean affect(SourceFacts source) {
        if (headers.stream().anyMatch(source.uses()::has) || names.stream().anyMatch(source.names()::has)) {
            return true;
        }
        if (source.mayUseAnything() && exposingNames.stream().anyMatch(source.names()::has)) {
            return true;
        }
        // A module declaration depends on members that it does not name, such as a provider() method, even an inherited
        // one.
        if (source.names().has(SourceFacts.PROVIDES) && !classes().isEmpty()) {
            return true;
        }
        if (source.companions().stream().anyMatch(recompiled::contains)) {
            return true;
        }
        for (Map.Entry<String, Collection<Integer>> change : members.asMap().entrySet()) {
            if (source.inherits().has(change.getKey())
                    || (source.mayUse(change.getKey())
                            && change.getValue().stream().anyMatch(source.names()::has))) {
                return true;
            }
        }
        return false;
    }
}
