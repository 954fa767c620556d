package kit.jvm.compile;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How some classes' APIs changed, and whom that can affect. */
final class ApiChanges {
    private final Set<String> headers = new HashSet<>();
    private final Map<String, Set<Integer>> members = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private final Set<String> recompiled = new HashSet<>();

    /** A summary is null where the class does not exist, or no other file can name it. */
    void add(String className, @Nullable ClassSummary before, @Nullable ClassSummary after) {
        recompiled.add(className);
        if (before == null || after == null) {
            if (before != null || after != null) {
                cameOrWent(className, after == null);
            }
        } else if (before.header() != after.header()) {
            cameOrWent(className, false);
        } else if (!before.members().equals(after.members())) {
            Set<Integer> changed = members.computeIfAbsent(className, unused -> new HashSet<>());
            Stream.concat(before.members().keySet().stream(), after.members().keySet().stream())
                    .filter(name -> !Objects.equals(
                            before.members().get(name), after.members().get(name)))
                    .forEach(changed::add);
        }
    }

    /** Its name may now shadow another class, or no longer; so may it when the class's access changes. */
    void cameOrWent(String className, boolean went) {
        headers.add(className);
        int dot = className.lastIndexOf('.');
        // A dollar sign may start a nested class's name, or be part of a name.
        int start = dot;
        do {
            names.add(className.substring(start + 1));
            start = className.indexOf('$', start + 1);
        } while (start >= 0);
        if (went && dot > 0) {
            names.add(SourceFacts.wholePackage(className.substring(0, dot)));
        }
    }

    boolean affect(SourceFacts source) {
        if (headers.stream().anyMatch(source.uses()::has) || names.stream().anyMatch(source.names()::has)) {
            return true;
        }
        if (source.companions().stream().anyMatch(recompiled::contains)) {
            return true;
        }
        for (Map.Entry<String, Set<Integer>> change : members.entrySet()) {
            if (source.inherits().has(change.getKey())
                    || (source.mayUse(change.getKey())
                            && change.getValue().stream().anyMatch(source.names()::has))) {
                return true;
            }
        }
        return false;
    }
}
