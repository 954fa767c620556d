package kit.jvm.agent;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Finds the project's classes whose static state a test class has changed, by hashing that state when the class's
 * initializer ends and after each test class that used it. A class whose state cannot be hashed has always changed. It
 * takes no lock, since hashing loads classes.
 */
final class StaticState {
    private static final int MOST_OBJECTS = 50_000;
    /** The limit on objects to hash, once hashing has used up its share of the JVM's time. */
    private static final int FEW_OBJECTS = 200;

    private static final long FREE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final int SHARE_OF_TIME = 50;

    private static final class Holder {
        volatile List<Memory.Slot> fields;
        volatile OptionalLong hash = OptionalLong.empty();
        volatile boolean opaque;
    }

    private final Memory memory;
    private final HeapHasher hasher;
    private final ProjectClasses classes;
    private final Map<Integer, Holder> holders = new ConcurrentHashMap<>();
    private final long startNanos = System.nanoTime();
    private volatile long spentNanos;

    StaticState(Memory memory, ProjectClasses classes) throws ReflectiveOperationException {
        this.memory = memory;
        this.classes = classes;
        hasher = new HeapHasher(memory);
    }

    /** Registers a class that has static fields. An {@code opaque} one also keeps state elsewhere. */
    void add(int id, boolean opaque) {
        Holder holder = new Holder();
        holder.opaque = opaque;
        holders.putIfAbsent(id, holder);
    }

    /**
     * Takes the class's first hash. The initializer's writes are no change, since what it used counts wherever the
     * class is used.
     */
    void initialized(Class<?> type) {
        Holder holder = holders.get(classes.idOf(type.getName()).orElse(-1));
        if (holder != null && type.getClassLoader() == ClassLoader.getSystemClassLoader()) {
            refresh(holder, type);
        }
    }

    /** Those of the classes whose state has changed since it was last hashed. */
    BitSet changedAmong(BitSet used) {
        BitSet changed = new BitSet();
        for (int id = used.nextSetBit(0); id >= 0; id = used.nextSetBit(id + 1)) {
            Holder holder = holders.get(id);
            changed.set(id, holder != null && hasChanged(holder, classes.nameOf(id)));
        }
        return changed;
    }

    private boolean hasChanged(Holder holder, String name) {
        try {
            Class<?> type = Class.forName(name, false, ClassLoader.getSystemClassLoader());
            if (holder.opaque || !memory.isInitialized(type)) {
                return holder.opaque;
            }
            OptionalLong before = holder.hash;
            refresh(holder, type);
            return holder.opaque
                    || (before.isPresent() ? !before.equals(holder.hash) : !hasher.areUnset(holder.fields));
        } catch (ReflectiveOperationException | LinkageError e) {
            return true;
        }
    }

    private void refresh(Holder holder, Class<?> type) {
        long start = System.nanoTime();
        boolean inTime = spentNanos < FREE_NANOS + (start - startNanos) / SHARE_OF_TIME;
        try {
            if (holder.fields == null) {
                holder.fields = hasher.staticsOf(type);
            }
            holder.hash = hasher.hash(holder.fields, inTime ? MOST_OBJECTS : FEW_OBJECTS);
        } catch (ReflectiveOperationException | LinkageError | SecurityException e) {
            holder.fields = Collections.emptyList();
            holder.hash = OptionalLong.empty();
        }
        holder.opaque |= !holder.hash.isPresent();
        spentNanos += System.nanoTime() - start;
    }
}
