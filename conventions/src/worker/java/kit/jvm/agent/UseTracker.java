package kit.jvm.agent;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Attributes uses to test classes by time. Probes only set flags. Whenever a test class or a class initializer begins or
 * ends, the flags are moved to everything that is running. Classes that run in parallel therefore share their uses.
 *
 * <ul>
 *   <li>What a class initializer uses counts wherever its class is used.
 *   <li>So does what a test class's constructor or static method uses while no test runs, as when an engine asks for
 *       parameters during discovery.
 *   <li>If a test class changed a class's static state, all that it used counts for the later test classes that use that
 *       class. The same holds for Spring's cache of contexts, which every test class that uses it may have changed.
 *   <li>Anything else that runs outside the test classes counts for all of them.
 * </ul>
 */
final class UseTracker {
    /** A test class, initializer or set-up method that has begun and not ended. */
    private static final class Running {
        final Uses uses;
        int depth;
        /** Whether it began outside the tests, and so receives what would otherwise count for all. */
        boolean outside;

        Running(Uses uses) {
            this.uses = uses;
        }
    }

    /** Set by the probes. */
    final boolean[] executed;
    /** Set by reflection. Discovery reflects on every test class, so outside the tests these flags are dropped. */
    final boolean[] reflected;

    private final Uses shared = new Uses();
    private final Uses forLater = new Uses();
    private final Map<String, Integer> things = new LinkedHashMap<>();
    /** For each class with static state, and for {@link #libraryCache}: what the test classes that changed it used. */
    private final Map<Integer, Uses> fillers = new HashMap<>();
    /** The pseudo class id for a library's cache, which follows the ids of the real classes. */
    private final int libraryCache;

    private final Map<String, Uses> byTest = new HashMap<>();
    private final Map<Integer, Uses> byClass = new HashMap<>();
    private final BitSet enteredOutside = new BitSet();
    private final Map<String, Running> tests = new HashMap<>();
    private final Map<Integer, Running> methods = new HashMap<>();
    /** Whether a class is in {@link #methods}, for a check without the lock. */
    private final boolean[] entered;

    private volatile boolean inTest;

    /** The array has a flag for each class. */
    UseTracker(boolean[] executed) {
        int classes = executed.length;
        this.executed = executed;
        reflected = new boolean[classes];
        entered = new boolean[classes];
        libraryCache = classes;
    }

    synchronized void testStarted(String name) {
        moveFlags();
        // A method that never reported its end has thrown, so later uses were attributed to it by mistake.
        for (Running method : methods.values()) {
            if (method.outside) {
                shared.addAll(method.uses);
                method.outside = false;
            }
        }
        byTest.putIfAbsent(name, new Uses());
        tests.putIfAbsent(name, new Running(byTest.get(name)));
        tests.get(name).depth++;
        inTest = true;
    }

    /** The function is given the classes that the test class used, and returns those whose static state has changed. */
    void testEnded(String name, UnaryOperator<BitSet> changedAmong) {
        BitSet used = inherit(name);
        // Hashing loads classes, so it must run without the lock that their probes need.
        BitSet changed = changedAmong.apply(used);
        changed.set(libraryCache, used.get(libraryCache));
        end(name, changed);
    }

    /**
     * Adds to a test class's uses those of the earlier test classes that changed the static state it found. Returns the
     * classes that it used.
     */
    private synchronized BitSet inherit(String name) {
        moveFlags();
        Uses own = byTest.getOrDefault(name, new Uses());
        own.addAll(forLater);
        Uses all = new Uses();
        all.addAll(own);
        all.addAll(shared);
        close(all);
        BitSet used = (BitSet) all.classes.clone();
        used.stream().filter(fillers::containsKey).forEach(id -> own.addAll(fillers.get(id)));
        return used;
    }

    private synchronized void end(String name, BitSet changed) {
        changed.stream().forEach(id -> {
            fillers.putIfAbsent(id, new Uses());
            tests.values().forEach(running -> fillers.get(id).addAll(running.uses));
        });
        Running test = tests.get(name);
        if (test != null && --test.depth == 0) {
            tests.remove(name);
        }
        inTest = !tests.isEmpty();
    }

    /** Everything that is running uses a library's cache of the project's objects. */
    synchronized void useLibraryCache() {
        receivers().forEach(uses -> uses.classes.set(libraryCache));
    }

    void enterSetUp(int id) {
        if (!inTest || entered[id]) {
            enterInitializer(id);
        }
    }

    synchronized void enterInitializer(int id) {
        moveFlags();
        Running method = methods.get(id);
        if (method == null) {
            method = new Running(usesOf(id));
            method.outside = !inTest;
            enteredOutside.set(id, enteredOutside.get(id) || isOutside());
            methods.put(id, method);
            entered[id] = true;
        }
        method.depth++;
    }

    void leave(int id) {
        if (entered[id]) {
            leaveEntered(id);
        }
    }

    private synchronized void leaveEntered(int id) {
        moveFlags();
        Running method = methods.get(id);
        if (method != null && --method.depth == 0) {
            methods.remove(id);
            entered[id] = false;
        }
    }

    /** Adds a thing to the uses of everything that is running. */
    synchronized void add(String thing) {
        int number = numberOf(thing);
        for (Uses uses : receivers()) {
            uses.things.set(number);
        }
    }

    /** Adds a thing to the uses of every test class that has not ended. */
    synchronized void addForLater(String thing) {
        forLater.things.set(numberOf(thing));
    }

    /** As {@link #addForLater(String)}, for classes. */
    synchronized void addForLater(BitSet classes) {
        forLater.classes.or(classes);
    }

    /** Adds a class to the uses of every test class. */
    synchronized void addForAll(int id) {
        shared.classes.set(id);
    }

    private int numberOf(String thing) {
        things.putIfAbsent(thing, things.size());
        return things.get(thing);
    }

    /** The things, in the order of their numbers. */
    synchronized List<String> things() {
        return new ArrayList<>(things.keySet());
    }

    /** Notes classes that count wherever the given one does. */
    synchronized void imply(int id, BitSet others) {
        usesOf(id).classes.or(others);
    }

    private Uses usesOf(int id) {
        byClass.putIfAbsent(id, new Uses());
        return byClass.get(id);
    }

    private boolean isOutside() {
        for (Running method : methods.values()) {
            if (method.outside) {
                return false;
            }
        }
        return !inTest;
    }

    private List<Uses> receivers() {
        List<Uses> all = new ArrayList<>();
        for (Running test : tests.values()) {
            all.add(test.uses);
        }
        for (Running method : methods.values()) {
            all.add(method.uses);
        }
        if (isOutside()) {
            all.add(shared);
        }
        return all;
    }

    private void moveFlags() {
        BitSet ran = take(executed);
        BitSet seen = take(reflected);
        for (Uses uses : receivers()) {
            uses.classes.or(ran);
            if (uses != shared) {
                uses.classes.or(seen);
            }
        }
    }

    private static BitSet take(boolean[] flags) {
        BitSet set = new BitSet();
        for (int id = 0; id < flags.length; id++) {
            if (flags[id]) {
                flags[id] = false;
                set.set(id);
            }
        }
        return set;
    }

    /** Ends the recording. The set has the classes that belong to a test class, whichever JVM runs it. */
    synchronized void finish(BitSet partsOfTests) {
        testStarted("");
        enteredOutside.andNot(partsOfTests);
        shared.classes.or(enteredOutside);
    }

    /** All that a test class depends on. {@code own} has the class itself and those nested in it. */
    synchronized Uses total(String name, BitSet own) {
        Uses total = new Uses();
        total.classes.or(own);
        total.addAll(shared);
        total.addAll(byTest.getOrDefault(name, shared));
        close(total);
        total.classes.clear(libraryCache);
        return total;
    }

    /** Computes the transitive closure: adds the uses that count wherever one of these classes is used. */
    private void close(Uses total) {
        BitSet done = new BitSet();
        while (!done.equals(total.classes)) {
            BitSet added = (BitSet) total.classes.clone();
            added.andNot(done);
            done.or(added);
            for (int id = added.nextSetBit(0); id >= 0; id = added.nextSetBit(id + 1)) {
                if (byClass.containsKey(id)) {
                    total.addAll(byClass.get(id));
                }
            }
        }
    }
}
