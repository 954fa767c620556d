package kit.jvm.agent;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** A set of things that some code used. Classes are held by their numbers. */
final class Uses {
    final BitSet classes = new BitSet();
    final Set<String> resources = new HashSet<>();
    final Set<String> files = new HashSet<>();
    final Set<String> variables = new HashSet<>();

    void addAll(Uses other) {
        classes.or(other.classes);
        resources.addAll(other.resources);
        files.addAll(other.files);
        variables.addAll(other.variables);
    }
}
