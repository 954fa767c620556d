package kit.runner.storage.cache;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kit.runner.storage.snapshot.Hash;
import kit.runner.storage.snapshot.Hasher;

/**
 * Lets one key have several results, each for another state of the task's observed inputs. The key's own entry is then an
 * index: it has no outputs, and lists the sets of inputs that were observed, each ended by {@code ./end}. A result lies under a key
 * that is made from the first key and the state of its set, so any number of results can share a set.
 */
final class Variants {
    private static final String END = "./end";
    private static final int MOST_SETS = 8;

    private Variants() {}

    static Hash keyOf(Hash key, Hash observedState) {
        return new Hasher().add("variant").add(key).add(observedState).finish();
    }

    /** The sets that the index lists, the most recently used first; none if the manifest is that of a result. */
    static List<List<String>> in(Manifest manifest) {
        List<List<String>> sets = new ArrayList<>();
        List<String> names = manifest.discovered();
        for (int start = 0, end = 0; end < names.size() && sets.size() < MOST_SETS; end++) {
            if (names.get(end).equals(END)) {
                sets.add(names.subList(start, end));
                start = end + 1;
            }
        }
        return sets;
    }

    /** An index of the sets in these lists, in order, without duplicates, and cut off after {@code MOST_SETS}. */
    static Manifest index(Hash key, List<List<List<String>>> lists) {
        List<String> names = new ArrayList<>();
        lists.stream().flatMap(List::stream).distinct().limit(MOST_SETS).forEach(set -> {
            names.addAll(set);
            names.add(END);
        });
        return new Manifest(key, List.of(), Map.of(), names, Hash.NONE, List.of());
    }
}
