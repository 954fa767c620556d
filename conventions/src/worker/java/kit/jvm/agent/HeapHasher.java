package kit.jvm.agent;

import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Hashes all that a class's static fields lead to, by reading fields alone. None of the objects' code runs. */
final class HeapHasher {
    /** The JDK's classes that hold a program's objects. Its other classes count by identity. */
    private static final Pattern CONTAINERS = Pattern.compile("java\\.util\\.(concurrent\\.(atomic\\.)?|function\\.)?"
            + "(?!(ThreadLocal|Splittable)?Random|Locale|\\w*Calendar|\\w*TimeZone|ForkJoin|\\w*Executor|Timer)[^.]+"
            + "|java\\.lang\\.\\w*StringBu\\w+");

    private static final Pattern OF_THE_JDK = Pattern.compile("(java|javax|jdk|sun|com\\.sun)\\..*");

    /** A logger leads to its whole framework, which changes with every line that is logged. */
    private static final Pattern LOGGING = Pattern.compile(
            "(org\\.slf4j|ch\\.qos\\.logback|org\\.apache\\.(logging|log4j|commons\\.logging)|org\\.jboss\\.logging)\\..*");

    /** The views that the JDK's collections make on first use. */
    private static final Pattern VIEWS =
            Pattern.compile("(keySet|entrySet|values|navigableKeySet|descendingMap)(View)?");

    private static final long PRIME = 0x9E3779B97F4A7C15L;

    private final Memory memory;
    private final Map<Class<?>, List<Memory.Slot>> instanceFields = new ConcurrentHashMap<>();

    private final Memory.Slot referent;
    private final Memory.Slot threadLocals;
    private final Memory.Slot localsTable;
    private final Memory.Slot localValue;

    HeapHasher(Memory memory) throws ReflectiveOperationException {
        this.memory = memory;
        referent = memory.slotOf(Reference.class.getDeclaredField("referent"));
        threadLocals = memory.slotOf(Thread.class.getDeclaredField("threadLocals"));
        String map = "java.lang.ThreadLocal$ThreadLocalMap";
        localsTable = memory.slotOf(Class.forName(map).getDeclaredField("table"));
        localValue = memory.slotOf(Class.forName(map + "$Entry").getDeclaredField("value"));
    }

    /**
     * A {@code ThreadLocal}'s value, read from the thread's map. Calling {@code get} would create the initial value.
     */
    private Object valueOnThisThread(Object local) throws ReflectiveOperationException {
        Object map = threadLocals.get(Thread.currentThread());
        for (Object entry : map == null ? new Object[0] : (Object[]) localsTable.get(map)) {
            if (entry != null && referent.get(entry) == local) {
                return localValue.get(entry);
            }
        }
        return null;
    }

    /** The static fields that can change, or that can lead to something which can. */
    List<Memory.Slot> staticsOf(Class<?> type) throws ReflectiveOperationException {
        List<Memory.Slot> slots = new ArrayList<>();
        for (Field field : type.getDeclaredFields()) {
            int modifiers = field.getModifiers();
            boolean constant =
                    Modifier.isFinal(modifiers) && (field.getType().isPrimitive() || field.getType() == String.class);
            if (Modifier.isStatic(modifiers) && !field.isSynthetic() && !constant) {
                slots.add(memory.slotOf(field));
            }
        }
        return slots;
    }

    /** Empty if the fields lead to more objects than the limit. */
    OptionalLong hash(List<Memory.Slot> statics, int limit) throws ReflectiveOperationException {
        Walk walk = new Walk();
        walk.addFields(null, statics);
        while (!walk.waiting.isEmpty() && walk.met.size() <= limit) {
            walk.enter(walk.waiting.remove());
        }
        return walk.waiting.isEmpty() ? OptionalLong.of(walk.hash) : OptionalLong.empty();
    }

    /** Whether the fields are as they were before any code ran. */
    boolean areUnset(List<Memory.Slot> statics) throws ReflectiveOperationException {
        for (Memory.Slot slot : statics) {
            Object value = slot.get(null);
            if (slot.isPrimitive() ? value.hashCode() != 0 && !value.equals(false) : value != null) {
                return false;
            }
        }
        return true;
    }

    private List<Memory.Slot> fieldsOf(Class<?> type) throws ReflectiveOperationException {
        List<Memory.Slot> slots = instanceFields.get(type);
        if (slots == null) {
            slots = new ArrayList<>();
            for (Class<?> part = type; part != null && isEntered(part); part = part.getSuperclass()) {
                boolean ofJdk = part.getName().startsWith("java.");
                for (Field field : part.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())
                            && !(ofJdk && VIEWS.matcher(field.getName()).matches())) {
                        slots.add(memory.slotOf(field));
                    }
                }
            }
            instanceFields.put(type, slots);
        }
        return slots;
    }

    private static boolean isEntered(Class<?> type) {
        String name = type.getName();
        return OF_THE_JDK.matcher(name).matches()
                ? CONTAINERS.matcher(name).matches()
                : !LOGGING.matcher(name).matches();
    }

    private final class Walk {
        final Set<Object> met = Collections.newSetFromMap(new IdentityHashMap<>());
        final Deque<Object> waiting = new ArrayDeque<>();
        long hash;

        void enter(Object object) throws ReflectiveOperationException {
            if (object instanceof Object[]) {
                for (Object element : (Object[]) object) {
                    addReference(element);
                }
            } else if (object.getClass().isArray()) {
                add(Array.getLength(object));
                add(Arrays.deepHashCode(new Object[] {object}));
            } else {
                addFields(object, fieldsOf(object.getClass()));
            }
            if (object instanceof Reference) {
                addReference(referent.get(object));
            } else if (object instanceof ThreadLocal) {
                addReference(valueOnThisThread(object));
            }
        }

        void addFields(Object owner, List<Memory.Slot> slots) throws ReflectiveOperationException {
            for (Memory.Slot slot : slots) {
                Object value = slot.get(owner);
                if (slot.isPrimitive()) {
                    add(value.hashCode());
                } else {
                    addReference(value);
                }
            }
        }

        private void addReference(Object value) {
            add(System.identityHashCode(value));
            if (value != null && !(value instanceof String) && met.add(value)) {
                waiting.add(value);
            }
        }

        private void add(int part) {
            hash = (hash + part + 1) * PRIME;
            hash ^= hash >>> 32;
        }
    }
}
