package kit.jvm.agent;

import java.util.BitSet;

/** What some code used: classes of the project and other things, each by its number. */
final class Uses {
    final BitSet classes = new BitSet();
    final BitSet things = new BitSet();

    void addAll(Uses other) {
        classes.or(other.classes);
        things.or(other.things);
    }
}
