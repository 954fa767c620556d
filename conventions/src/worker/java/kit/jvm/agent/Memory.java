package kit.jvm.agent;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads any field through the JDK's {@code Unsafe}. Unlike reflection, that initializes no class, and needs no package
 * to be opened to the code that is being observed.
 */
public final class Memory {
    private final Object unsafe;
    private final Map<Class<?>, Method> getters = new HashMap<>();
    private final Method uninitialized;
    private final Method staticBase;
    private final Method staticOffset;
    private final Method offset;

    /** A field, ready to be read. */
    public final class Slot {
        private final Field field;
        private final Object base;
        private final Long position;
        private final Method getter;

        Slot(Field field) throws ReflectiveOperationException {
            this.field = field;
            boolean isStatic = Modifier.isStatic(field.getModifiers());
            base = isStatic ? staticBase.invoke(unsafe, field) : null;
            position = (Long) (isStatic ? staticOffset : offset).invoke(unsafe, field);
            getter = getters.get(isPrimitive() ? field.getType() : Object.class);
        }

        boolean isPrimitive() {
            return field.getType().isPrimitive();
        }

        /** The value, boxed. The owner of a static field is null. */
        public Object get(Object owner) throws ReflectiveOperationException {
            return getter.invoke(unsafe, base == null ? owner : base, position);
        }

        /** Sets a static field that is not final. */
        public void set(Object value) throws ReflectiveOperationException {
            unsafe.getClass()
                    .getMethod(getter.getName().replace("get", "put"), Object.class, long.class, getter.getReturnType())
                    .invoke(unsafe, base, position, value);
        }
    }

    /** Throws if this JDK's {@code Unsafe} is not one of those from Java 8 to 25. */
    public Memory(Instrumentation instrumentation) throws ReflectiveOperationException {
        Class<?> type = Class.forName(Modules.EXIST ? "jdk.internal.misc.Unsafe" : "sun.misc.Unsafe");
        Modules.open(instrumentation, "jdk.internal.misc");
        Field instance = type.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        unsafe = instance.get(null);
        uninitialized = type.getMethod("shouldBeInitialized", Class.class);
        staticBase = type.getMethod("staticFieldBase", Field.class);
        staticOffset = type.getMethod("staticFieldOffset", Field.class);
        offset = type.getMethod("objectFieldOffset", Field.class);
        for (String name : "Boolean Byte Char Short Int Long Float Double".split(" ")) {
            Method getter = type.getMethod("get" + name, Object.class, long.class);
            getters.put(getter.getReturnType(), getter);
        }
        try {
            getters.put(Object.class, type.getMethod("getReference", Object.class, long.class));
        } catch (NoSuchMethodException beforeJava12) {
            getters.put(Object.class, type.getMethod("getObject", Object.class, long.class));
        }
    }

    /** Whether the class's initializer has ended. */
    public boolean isInitialized(Class<?> type) throws ReflectiveOperationException {
        return !(Boolean) uninitialized.invoke(unsafe, type);
    }

    /** The field's place. */
    public Slot slotOf(Field field) throws ReflectiveOperationException {
        return new Slot(field);
    }
}
